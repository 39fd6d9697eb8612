package dev.exprtree.paging;

import dev.exprtree.backend.Backend;
import dev.exprtree.paging.PageRequest.Bound;
import dev.exprtree.paging.PageRequest.Reading;
import dev.exprtree.plan.Planned;
import dev.exprtree.plan.Plans;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Closure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the statements of one page. The first one finds the keys, and so opens the cursor.
 *
 * @param <P> the back end's plan
 */
final class KeyedRows<P> {
    private final Backend<P> backend;
    private final Closure query;
    private final Function<Object, Closure> paged;
    private final @Nullable PageCursor cursor;
    private @Nullable Start start;

    record Keyed(@Nullable Object row, List<@Nullable Object> keys) {
        boolean has(@Nullable List<@Nullable Object> others) {
            return ValueEquality.equal(keys, others);
        }

        long fingerprint() {
            return Fingerprint.of(
                    "keys", keys.stream().mapToLong(CapturedValues::plain).toArray());
        }

        int hash() {
            return Long.hashCode(fingerprint());
        }
    }

    /** The cursor, opened. Without one, there are no keys and no bounds. */
    record Start(KeyLayout layout, long order, @Nullable List<@Nullable Object> keys, long ties) {
        /** Starts with the ties that were read, which are to be skipped. */
        @Nullable
        Bound after() {
            return keys == null ? null : new Bound(keys, ties > 0);
        }

        /** Ends before the ties that were read, which are to be added. */
        @Nullable
        Bound before() {
            return keys == null ? null : new Bound(keys, ties == 0);
        }

        boolean onlyCounts() {
            return keys != null && keys.size() < layout.size();
        }
    }

    KeyedRows(Backend<P> backend, Closure query, Function<Object, Closure> paged, @Nullable PageCursor cursor) {
        this.backend = backend;
        this.query = query;
        this.paged = paged;
        this.cursor = cursor;
    }

    boolean areInMemory() {
        return backend.runsJava();
    }

    /** Moves the start behind all the rows that have its keys. */
    void passTies() {
        start = new Start(start().layout, start().order, start().keys, 0);
    }

    long count(@Nullable Bound from, @Nullable Bound to) {
        Planned<KeysetPlanner.Plan<P>> planned = plan(unused -> new PageRequest(Reading.COUNT, from, to, 0, 0));
        return (Long) Objects.requireNonNull(backend.value(planned.plan().rows(), planned.values()));
    }

    List<Keyed> read(Function<Start, PageRequest> request) {
        Planned<KeysetPlanner.Plan<P>> planned = plan(request);
        List<Keyed> rows = new ArrayList<>();
        for (Object row : backend.list(planned.plan().rows(), planned.values())) {
            List<@Nullable Object> values = ((Row) Objects.requireNonNull(row)).values();
            rows.add(new Keyed(values.get(0), values.subList(1, values.size())));
        }
        return rows;
    }

    private Planned<KeysetPlanner.Plan<P>> plan(Function<Start, PageRequest> request) {
        PageRequest.ForLayout asked = layout -> request.apply(open(layout));
        return Plans.resolve(paged.apply(asked), new KeysetPlanner<>(backend));
    }

    private Start open(KeyLayout layout) {
        if (start == null) {
            long order = layout.order(query);
            start = cursor == null
                    ? new Start(layout, order, null, 0)
                    : new Start(layout, order, layout.open(cursor, order, backend.runsJava()), cursor.ties());
        }
        return start;
    }

    Start start() {
        return Objects.requireNonNull(start);
    }
}
