package dev.exprtree.conformance.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Follows cursors to the end. A walk that goes on for ever fails. */
public final class Walks {
    private Walks() {}

    public static <T> List<T> walk(Query<T> query, int size) {
        return follow(cursor -> query.pageAfter(cursor, size), size, false);
    }

    /** From the last page to the first; the rows are in the query's order. */
    public static <T> List<T> walkBack(Query<T> query, int size) {
        return follow(cursor -> query.pageBefore(cursor, size), size, true);
    }

    static <T> List<T> follow(Function<String, CursorPage<T>> pages, int size, boolean backwards) {
        List<T> rows = new ArrayList<>();
        String cursor = null;
        do {
            CursorPage<T> page = pages.apply(cursor);
            cursor = page.next().orElse(null);
            assertThat(page.rows().size()).isBetween(cursor == null ? 1 : size, size);
            rows.addAll(backwards ? 0 : rows.size(), page.rows());
            assertThat(rows).as("rows so far").hasSizeLessThan(200);
        } while (cursor != null);
        return rows;
    }
}
