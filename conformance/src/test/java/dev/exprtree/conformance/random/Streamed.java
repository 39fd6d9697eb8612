package dev.exprtree.conformance.random;

import dev.exprtree.Expr;
import dev.exprtree.conformance.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A relation that plain Java answers: compiled lambdas on streams, which throw where Java does. */
record Streamed(Supplier<List<Object>> rows) implements Relation {
    private Relation then(UnaryOperator<Stream<Object>> step) {
        return new Streamed(() -> step.apply(rows.get().stream()).toList());
    }

    @Override
    public Relation where(Expr<Predicate<Object>> condition) {
        return then(stream -> stream.filter(condition.compile()));
    }

    @Override
    public Relation select(Expr<Function<Object, Object>> result) {
        return then(stream -> stream.map(result.compile()));
    }

    @Override
    public Relation orderBy(List<SortKey> keys) {
        Comparator<Object> comparator = Comparator.comparingInt(row -> 0);
        for (SortKey key : keys) {
            Comparator<Object> order =
                    key.descending() ? StreamAggregates.NATURAL.reversed() : StreamAggregates.NATURAL;
            comparator = comparator.thenComparing(
                    key.key().compile(), key.nullsFirst() ? Comparator.nullsFirst(order) : Comparator.nullsLast(order));
        }
        Comparator<Object> whole = comparator;
        return then(stream -> stream.sorted(whole));
    }

    @Override
    public Relation slice(int skip, int limit) {
        return then(stream -> stream.skip(skip).limit(limit));
    }

    @Override
    public Relation distinct() {
        return then(stream -> groups(stream, row -> row).map(group -> group.get(0)));
    }

    @Override
    public Relation distinctBy(Expr<Function<Object, Object>> key) {
        return then(stream -> groups(stream, key.compile()).map(group -> group.get(0)));
    }

    @Override
    public Relation join(
            Relation other,
            boolean isOuter,
            Expr<BiPredicate<Object, Object>> condition,
            Expr<BiFunction<Object, Object, Object>> result) {
        BiPredicate<Object, Object> matches = condition.compile();
        BiFunction<Object, Object, Object> combine = result.compile();
        return then(stream -> {
            List<Object> rights = other.toList();
            return stream.flatMap(left -> {
                List<Object> found = rights.stream()
                        .filter(right -> matches.test(left, right))
                        .toList();
                return (isOuter && found.isEmpty() ? Collections.singletonList(null) : found)
                        .stream().map(right -> combine.apply(left, right));
            });
        });
    }

    @Override
    public Relation groupBy(
            Expr<Function<Object, Object>> key,
            Expr<BiPredicate<Object, Object>> having,
            Expr<BiFunction<Object, Object, Object>> result) {
        Function<Object, Object> keyOf = key.compile();
        BiPredicate<Object, Object> keeps = having.compile();
        BiFunction<Object, Object, Object> summary = result.compile();
        return then(stream -> groups(stream, keyOf)
                .filter(group -> keeps.test(keyOf.apply(group.get(0)), new StreamAggregates(() -> group)))
                .map(group -> summary.apply(keyOf.apply(group.get(0)), new StreamAggregates(() -> group))));
    }

    @Override
    public Relation combine(Combination combination, Relation other) {
        Relation both = then(stream -> Stream.concat(stream, other.toList().stream()));
        return switch (combination) {
            case CONCAT -> both;
            case UNION -> both.distinct();
            case INTERSECT, EXCEPT ->
                then(stream -> {
                            Set<Object> others =
                                    other.toList().stream().map(Rows::asKey).collect(Collectors.toSet());
                            return stream.filter(
                                    row -> others.contains(Rows.asKey(row)) == (combination == Combination.INTERSECT));
                        })
                        .distinct();
        };
    }

    private static Stream<List<Object>> groups(Stream<Object> stream, Function<Object, Object> key) {
        Map<Object, List<Object>> groups = new LinkedHashMap<>();
        stream.forEach(row -> groups.computeIfAbsent(Rows.asKey(key.apply(row)), unused -> new ArrayList<>())
                .add(row));
        return groups.values().stream();
    }

    @Override
    public Object subquery() {
        return new StreamAggregates(rows);
    }

    @Override
    public Class<?> groupClass() {
        return StreamAggregates.class;
    }

    @Override
    public List<Object> toList() {
        return rows.get();
    }
}
