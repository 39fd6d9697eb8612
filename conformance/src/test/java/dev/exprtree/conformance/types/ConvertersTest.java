package dev.exprtree.conformance.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The application's own value types, and its own methods as SQL functions. */
class ConvertersTest {
    record Sku(String code) implements Comparable<Sku> {
        @Override
        public int compareTo(Sku other) {
            return code.compareTo(other.code);
        }
    }

    record Stock(int id, Sku sku, YearMonth due, int change) {}

    private static final List<Stock> STOCK = IntStream.range(0, 24)
            .mapToObj(id -> new Stock(
                    id,
                    id == 5 ? null : new Sku((id % 2 == 0 ? "a" : "A") + id % 12),
                    id == 7 ? null : YearMonth.of(2023, 6).plusMonths(id * 5L % 11),
                    id - 12))
            .toList();

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("converters", () -> {
        Table.Builder table = Table.named("stock")
                .key("id", ColumnType.INT)
                .nullable("sku", ColumnType.text(10))
                .nullable("due", ColumnType.DATE)
                .required("change", ColumnType.INT);
        STOCK.forEach(row -> table.row(
                row.id, row.sku == null ? null : row.sku.code, row.due == null ? null : row.due.atDay(1), row.change));
        return List.of(table.build());
    }));

    private static Database database(JdbcStore store) {
        return store.database()
                .withConverter(Sku.class, String.class, Sku::code, Sku::new)
                .withConverter(YearMonth.class, LocalDate.class, month -> month.atDay(1), YearMonth::from);
    }

    private static Query<Stock> stock(JdbcStore store) {
        return database(store).from(Stock.class).orderBy(Stock::id);
    }

    private static void assertFilters(Query<Stock> stock, Pred<Stock> condition) {
        assertThat(stock.where(condition).toList())
                .isNotEmpty()
                .isEqualTo(STOCK.stream().filter(condition).toList());
    }

    @TestTemplate
    void convertedValuesAreReadAndCompared(JdbcStore store) {
        Sku sku = new Sku("A1");
        YearMonth month = YearMonth.of(2023, 12);
        assertThat(stock(store).toList()).isEqualTo(STOCK);
        assertFilters(stock(store), row -> sku.equals(row.sku()));
        assertFilters(stock(store), row -> !month.equals(row.due()));
        assertFilters(stock(store), row -> row.due() != null && row.due().isBefore(month));
        assertFilters(stock(store), row -> row.sku() != null && row.sku().compareTo(sku) > 0);
    }

    @TestTemplate
    void convertedValuesAreSortedAndGrouped(JdbcStore store) {
        assertThat(stock(store).orderBy(Stock::sku).select(Stock::sku).toList())
                .isEqualTo(STOCK.stream()
                        .map(Stock::sku)
                        .sorted(Comparator.nullsLast(Comparator.naturalOrder()))
                        .toList());
        assertThat(stock(store).max(Stock::due)).isEqualTo(YearMonth.of(2024, 4));
        assertThat(stock(store)
                        .groupBy(Stock::due)
                        .select((month, rows) -> month)
                        .toList())
                .containsExactlyInAnyOrderElementsOf(
                        STOCK.stream().map(Stock::due).distinct().toList());
    }

    @TestTemplate
    void convertedValuesAreFoundInLists(JdbcStore store) {
        for (int size : new int[] {2, 50}) {
            List<Sku> skus = IntStream.range(0, size)
                    .mapToObj(i -> new Sku("a" + i))
                    .collect(Collectors.toCollection(ArrayList::new));
            assertFilters(stock(store), row -> skus.contains(row.sku()));
        }
    }

    @TestTemplate
    void lookingInsideAConvertedValueIsRefused(JdbcStore store) {
        assertThatThrownBy(() ->
                        stock(store).where(row -> row.due().getYear() == 2024).toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("ConvertersTest.java");
    }

    /** A loop, which no translation could inline. */
    static int magnitude(int number) {
        int steps = 0;
        for (int rest = number; rest != 0; rest -= Integer.signum(rest)) {
            steps++;
        }
        return steps;
    }

    static Integer unless(int number, int unwanted) {
        return number == unwanted ? null : number;
    }

    @TestTemplate
    void aMappedMethodBecomesItsFunction(JdbcStore store) {
        Database mapped = database(store)
                .withFunction(ConvertersTest::magnitude, "abs")
                .withFunction(ConvertersTest::unless, "nullif");
        Query<Stock> stock = mapped.from(Stock.class).orderBy(Stock::id);
        assertFilters(stock, row -> magnitude(row.change()) == 3);
        assertFilters(stock, row -> unless(row.change(), 2) == null);
        assertThat(mapped.sql(stock.select(row -> unless(row.change(), 2))).text())
                .contains("nullif(");
        assertThatThrownBy(() ->
                        stock(store).where(row -> magnitude(row.change()) == 3).toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("magnitude");
    }
}
