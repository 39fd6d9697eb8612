package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.Store;
import dev.exprtree.query.Aggregate;
import dev.exprtree.query.Query;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Groups a bean with 99 text and 99 nullable decimal properties, whose class is compiled here. */
class WideBeanTest {
    private static final int WIDTH = 99;
    private static final DataSet DATA = new DataSet("wide", () -> List.of(table()));

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(DATA);

    private static URLClassLoader loader;
    private static Class<Object> wide;
    private static List<Expr<Function<Object, String>>> texts;
    private static List<Expr<Function<Object, BigDecimal>>> amounts;

    record Line(String lastText, BigDecimal sum, long count) {}

    /** Rows come in threes. Each three differs from the first in one text alone: by case, or by being null. */
    private static Table table() {
        Table.Builder table = Table.named("wide").key("id", ColumnType.INT);
        IntStream.range(0, WIDTH).forEach(i -> table.nullable("text" + i, ColumnType.text(8)));
        IntStream.range(0, WIDTH).forEach(i -> table.nullable("amount" + i, ColumnType.decimal(10, 2)));
        for (int id = 0; id < 30; id++) {
            List<Object> row = new ArrayList<>(List.of(id));
            int group = id / 3;
            for (int i = 0; i < WIDTH; i++) {
                row.add(group == 0 || i != group * 11 - 1 ? "t" + i : group % 2 == 0 ? null : "T" + i);
            }
            for (int i = 0; i < WIDTH; i++) {
                row.add(i == group || (i + id) % 7 == 0 ? null : BigDecimal.valueOf(id * 101L + i, 2));
            }
            table.row(row.toArray());
        }
        return table.build();
    }

    @BeforeAll
    @SuppressWarnings("unchecked") // The class exists only at run time.
    static void compileTheBean(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(
                folder.resolve("Wide.java"),
                "public class Wide {" + properties("String", "Text") + properties("java.math.BigDecimal", "Amount")
                        + "}");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, WideBeanTest.class.getClassLoader());
        wide = (Class<Object>) loader.loadClass("Wide");
        texts = (List<Expr<Function<Object, String>>>)
                wide.getMethod("everyText").invoke(null);
        amounts = (List<Expr<Function<Object, BigDecimal>>>)
                wide.getMethod("everyAmount").invoke(null);
    }

    private static String properties(String type, String name) {
        StringBuilder members = new StringBuilder();
        StringJoiner getters = new StringJoiner(", ");
        for (int i = 0; i < WIDTH; i++) {
            members.append("""
                    private %1$s %3$s;
                    public %1$s get%2$s() { return %3$s; }
                    public void set%2$s(%1$s value) { %3$s = value; }
                    """.formatted(type, name + i, name.toLowerCase(Locale.ROOT) + i));
            getters.add("dev.exprtree.Expr.function(Wide::get" + name + i + ")");
        }
        return members + "public static Object every" + name + "() { return java.util.List.of(" + getters + "); }";
    }

    @AfterAll
    static void closeTheLoader() throws IOException {
        loader.close();
    }

    /** Adds up each run of three rows, giving the 198 values of a merged row. */
    private static List<List<Object>> merged() {
        List<Object[]> rows = DATA.table("wide").rows();
        List<List<Object>> merged = new ArrayList<>();
        for (int first = 0; first < rows.size(); first += 3) {
            List<Object> values = new ArrayList<>(asList(rows.get(first)).subList(1, WIDTH + 1));
            for (int i = 0; i < WIDTH; i++) {
                int column = 1 + WIDTH + i;
                values.add(OfficeSuite.total(rows.subList(first, first + 3), row -> (BigDecimal) row[column]));
            }
            merged.add(values);
        }
        return merged;
    }

    @TestTemplate
    void collapseSumsEveryAmount(Store store) {
        List<Aggregate<Object>> sums = amounts.stream().map(Aggregate::sum).toList();
        assertThat(store.from(wide).collapse(sums).toList())
                .map(bean -> Stream.<Object>concat(
                                texts.stream().map(text -> text.compile().apply(bean)),
                                amounts.stream().map(amount -> amount.compile().apply(bean)))
                        .toList())
                .containsExactlyInAnyOrderElementsOf(merged());
    }

    @TestTemplate
    void groupByExceptGroupsByEveryText(Store store) {
        Expr<Function<Object, String>> lastText = texts.get(WIDTH - 1);
        Expr<Function<Object, BigDecimal>> firstAmount = amounts.get(0);
        assertRowsInAnyOrder(
                store.from(wide)
                        .groupByExcept(amounts)
                        .select((key, g) -> new Line(lastText.compile().apply(key), g.sum(firstAmount), g.count())),
                merged().stream()
                        .map(values -> new Line((String) values.get(WIDTH - 1), (BigDecimal) values.get(WIDTH), 3)));
    }

    @TestTemplate
    void aKeyHoldsAllButOneOfTheProperties(Store store) {
        Query<Object> rows = store.from(wide);
        assertRows(
                rows.concat(rows).groupByExcept(amounts.get(5)).select((key, g) -> g.count()),
                Collections.nCopies(30, 2L));
    }
}
