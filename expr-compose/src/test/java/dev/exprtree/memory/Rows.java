package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.query.Query;
import java.util.List;
import java.util.stream.Stream;

/** Checks a query both ways, since a list and a stream run different code. */
final class Rows {
    private Rows() {}

    static void assertRows(Query<?> query, Stream<?> expected) {
        List<?> rows = expected.toList();
        assertThat(rows).isNotEmpty();
        assertThat(query.toList()).isEqualTo(rows);
        assertThat(query.stream().toList()).isEqualTo(rows);
    }
}
