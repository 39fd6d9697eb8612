package dev.exprtree.query;

import dev.exprtree.paging.CursorSeal;
import dev.exprtree.paging.PageReader;
import dev.exprtree.relation.Operator;
import dev.exprtree.types.Arguments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a page beside a cursor. */
final class KeysetPaging {
    private KeysetPaging() {}

    @SuppressWarnings("unchecked")
    static <T> CursorPage<T> page(
            Query<T> query, CursorSeal seal, @Nullable String cursor, int size, boolean backwards) {
        Arguments.required(query, "query");
        Arguments.atLeast(1, size, "size");
        PageReader.Result page = new PageReader(
                        query.backend,
                        query.closure(),
                        request -> query.then(Operator.PAGE_AFTER, Inputs.value(request)),
                        seal,
                        cursor,
                        size)
                .page(backwards);
        return new CursorPage<>((List<T>) page.rows(), page.next());
    }
}
