package dev.exprtree.query;

import dev.exprtree.backend.Backend;
import dev.exprtree.paging.KeysetPlanner;
import dev.exprtree.paging.PageCursor;
import dev.exprtree.paging.PageRequest;
import dev.exprtree.plan.Planned;
import dev.exprtree.plan.Plans;
import dev.exprtree.prepare.Operator;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Closure;
import dev.exprtree.types.Arguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a page after a cursor. */
final class KeysetPaging {
    private KeysetPaging() {}

    static <T> CursorPage<T> page(Query<T> query, @Nullable String text, int size) {
        PageCursor after = text == null ? null : PageCursor.decode(text);
        // One row more tells whether there is a next page, and whether it starts among ties.
        PageRequest request = new PageRequest(after, Arguments.atLeast(1, size, "size") + 1);
        return read(query.backend, query.then(Operator.PAGE_AFTER, Inputs.value(request)), after, size);
    }

    @SuppressWarnings("unchecked")
    private static <P, T> CursorPage<T> read(Backend<P> backend, Closure page, @Nullable PageCursor after, int size) {
        Planned<KeysetPlanner.Plan<P>> planned = Plans.resolve(page, new KeysetPlanner<>(backend));
        List<T> rows = new ArrayList<>();
        List<List<@Nullable Object>> keys = new ArrayList<>();
        for (Object row : backend.list(planned.plan().rows(), planned.values())) {
            List<@Nullable Object> values = ((Row) Objects.requireNonNull(row)).values();
            if (rows.size() < size) {
                rows.add((T) values.get(0));
            }
            keys.add(values.subList(1, values.size()));
        }
        if (keys.size() <= size) {
            return new CursorPage<>(rows, Optional.empty());
        }
        List<@Nullable Object> last = keys.get(size - 1);
        long ties = 0;
        if (ValueEquality.equal(last, keys.get(size))) {
            ties = keys.subList(0, size).stream()
                    .filter(key -> ValueEquality.equal(key, last))
                    .count();
            ties += (after != null && after.tiesWith(last)) ? after.ties() : 0;
        }
        return new CursorPage<>(
                rows,
                Optional.of(
                        PageCursor.at(planned.plan().signature(), last, ties).encode()));
    }
}
