package dev.exprtree.query;

import dev.exprtree.backend.Backend;
import dev.exprtree.plan.Planned;
import dev.exprtree.plan.Plans;
import dev.exprtree.shape.Closure;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a query on its back end. */
final class QueryExecution {
    private QueryExecution() {}

    @SuppressWarnings("unchecked")
    static <P, T> List<T> list(Backend<P> backend, Closure query) {
        Planned<P> planned = Plans.resolve(query, backend);
        return (List<T>) backend.list(planned.plan(), planned.values());
    }

    @SuppressWarnings("unchecked")
    static <P, T> Stream<T> stream(Backend<P> backend, Closure query) {
        Planned<P> planned = Plans.resolve(query, backend);
        return (Stream<T>) backend.stream(planned.plan(), planned.values());
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <P, V> @Nullable V nullable(Backend<P> backend, Closure query) {
        Planned<P> planned = Plans.resolve(query, backend);
        return (V) backend.value(planned.plan(), planned.values());
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    static <V> V value(Backend<?> backend, Closure query) {
        return Objects.requireNonNull(QueryExecution.nullable(backend, query));
    }

    static <T> Optional<T> first(Backend<?> backend, Closure query) {
        List<T> rows = list(backend, query);
        return rows.isEmpty() ? Optional.empty() : Optional.ofNullable(rows.get(0));
    }
}
