package dev.exprtree.conformance.chinook;

import static java.util.Arrays.asList;
import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.Rows;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Timestamp;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Compares queries with hand-written SQL, which always runs on H2: it compares and sorts text as Java does. */
abstract class ChinookSuite {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Chinook.DATA);

    record Named<V>(String name, V value) {}

    static void assertSameRows(Query<?> query, String sql) {
        Comparator<Object> byText = comparing(String::valueOf);
        assertThat(flat(query.toList()).sorted(byText).toList())
                .isEqualTo(expected(sql).sorted(byText).toList());
    }

    static void assertSameRowsInOrder(Query<?> query, String sql) {
        assertThat(flat(query.toList()).toList()).isEqualTo(expected(sql).toList());
    }

    /** Compares single values with the one row of the SQL. */
    static void assertSameValues(String sql, Object... values) {
        assertThat(flat(List.of(asList(values))).toList())
                .isEqualTo(expected(sql).toList());
    }

    private static Stream<List<Object>> expected(String sql) {
        List<List<Object>> rows = Engines.H2.jdbc(Chinook.DATA).rows(sql);
        assertThat(rows).as("An empty answer proves little").isNotEmpty();
        return flat(rows);
    }

    private static Stream<List<Object>> flat(List<?> rows) {
        return rows.stream().map(row -> cells(row).toList());
    }

    /** SQL's number types are not Java's, and a quotient's last digits depend on its type. */
    private static Stream<Object> cells(Object value) {
        if (value instanceof Record record) {
            return cells(Rows.components(record));
        }
        if (value instanceof List<?> values) {
            return values.stream().flatMap(ChinookSuite::cells);
        }
        if (value instanceof Number number) {
            return Stream.of(Rows.asKey(new BigDecimal(number.toString(), new MathContext(14))));
        }
        return Stream.of(value instanceof Timestamp timestamp ? timestamp.toLocalDateTime() : value);
    }
}
