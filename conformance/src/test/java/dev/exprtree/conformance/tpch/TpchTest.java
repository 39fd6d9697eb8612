package dev.exprtree.conformance.tpch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exprtree.conformance.Rows;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.tpch.Tpch.LineItem;
import dev.exprtree.conformance.tpch.Tpch.Nation;
import dev.exprtree.conformance.tpch.Tpch.Part;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

class TpchTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Tpch.PUBLISHED);

    @TestFactory
    Stream<DynamicTest> everyQueryGivesThePublishedAnswer() {
        return EveryEngine.cases(
                Tpch.PUBLISHED,
                IntStream.rangeClosed(1, TpchQueries.COUNT).boxed().toList(),
                (store, number) -> {
                    List<? extends Record> rows = new TpchQueries(store).run(number);
                    List<String> published = published(number);
                    assertThat(rows).hasSameSizeAs(published);
                    for (int i = 0; i < rows.size(); i++) {
                        List<Object> actual = Rows.components(rows.get(i));
                        List<String> expected = List.of(published.get(i).split("\\|", 0));
                        assertThat(actual).hasSameSizeAs(expected);
                        for (int column = 0; column < actual.size(); column++) {
                            assertCell(actual.get(column), expected.get(column), "row " + i + ", column " + column);
                        }
                    }
                });
    }

    /** The published answer at this scale is an empty sum, which a wrong query would give too. */
    @TestTemplate
    void query17SumsTheSmallOrdersOfPartsThatExist(Store store) {
        Part part = Tpch.PUBLISHED.objects(Part.class).get(0);
        double expected = 0;
        for (Part alike : Tpch.PUBLISHED.objects(Part.class)) {
            if (alike.brand().equals(part.brand()) && alike.container().equals(part.container())) {
                List<LineItem> lines = Tpch.PUBLISHED.objects(LineItem.class).stream()
                        .filter(l -> l.partId() == alike.id())
                        .toList();
                double small = 0.2
                        * lines.stream().mapToInt(LineItem::quantity).average().orElseThrow();
                expected += lines.stream()
                        .filter(l -> l.quantity() < small)
                        .mapToDouble(l -> l.price().doubleValue() / 7)
                        .sum();
            }
        }
        Number actual = new RevenueQueries(store)
                .smallQuantityRevenue(part.brand(), part.container())
                .get(0)
                .value();
        assertThat(actual.doubleValue()).isPositive().isCloseTo(expected, within(1e-6));
    }

    /** Brazil's published share at this scale is zero, so this also checks the shares that are not. */
    @Test
    void query8GivesSharesThatAddUpToOne() {
        RevenueQueries queries = new RevenueQueries(Engines.MEMORY.store(Tpch.PUBLISHED));
        double total = Tpch.PUBLISHED.objects(Nation.class).stream()
                .mapToDouble(nation ->
                        queries.nationalMarketShare(nation.name()).get(0).share())
                .sum();
        assertThat(total).isCloseTo(1, within(1e-12));
    }

    /** Decimals must be exact. Quotients are published rounded: averages to two places, the rest to 15 digits. */
    private static void assertCell(Object actual, String expected, String where) {
        if (actual instanceof Double quotient) {
            BigDecimal published = expected.equals("null") ? BigDecimal.ZERO : new BigDecimal(expected);
            int places = published.signum() == 0 ? 12 : Math.max(2, Math.min(12, published.scale()));
            assertThat(BigDecimal.valueOf(quotient).setScale(places, RoundingMode.HALF_UP))
                    .as(where)
                    .isEqualByComparingTo(published.setScale(places, RoundingMode.HALF_UP));
        } else if (actual instanceof Number) {
            assertThat(new BigDecimal(actual.toString())).as(where).isEqualByComparingTo(expected);
        } else {
            assertThat(actual.toString()).as(where).isEqualTo(expected);
        }
    }

    private static List<String> published(int number) throws IOException {
        try (InputStream in = TpchTable.class.getResourceAsStream("queries/q" + number + ".result")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("--"))
                    .toList();
        }
    }
}
