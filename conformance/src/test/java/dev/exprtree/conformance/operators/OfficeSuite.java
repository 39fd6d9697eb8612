package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.down;

import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the tests on the office tables share. Their expected rows come from plain streams, or are written out. */
abstract class OfficeSuite {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Office.DATA);

    record Pair<A, B>(A left, B right) {}

    /** An order with null keys that differs from the primary key's throughout, so that losing it shows. */
    static Query<Person> oldestFirst(Query<Person> people) {
        return people.orderByDescending(Person::age).thenByDescending(Person::id);
    }

    /** The ids are 12, 6, 9, 1, 10, 5, 4, 3, 8, 11, 7, 2. */
    static Stream<Person> oldestFirst() {
        return all(Person.class).sorted(down(Person::age).thenComparing(down(Person::id)));
    }

    static Stream<Task> tasksOf(Person person) {
        return all(Task.class).filter(t -> Objects.equals(t.personId(), person.id()));
    }

    static Integer teamId(Person person) {
        return person.team() == null ? null : person.team().id();
    }

    /** Unlike {@code Collectors.groupingBy}, takes null keys. */
    static <T, K> Map<K, List<T>> groups(Stream<T> rows, Function<T, K> key) {
        Map<K, List<T>> groups = new LinkedHashMap<>();
        rows.forEachOrdered(row -> groups.computeIfAbsent(key.apply(row), unused -> new ArrayList<>())
                .add(row));
        return groups;
    }

    static <T, K, R> Stream<R> perGroup(Stream<T> rows, Function<T, K> key, BiFunction<K, List<T>, R> result) {
        return groups(rows, key).entrySet().stream().map(group -> result.apply(group.getKey(), group.getValue()));
    }

    static <T, K> Stream<T> firstOfEach(Stream<T> rows, Function<T, K> key) {
        return perGroup(rows, key, (unused, group) -> group.get(0));
    }

    static <T, V> Stream<V> present(List<T> rows, Function<T, V> value) {
        return rows.stream().map(value).filter(Objects::nonNull);
    }

    static <T> BigDecimal total(List<T> rows, Function<T, BigDecimal> value) {
        return present(rows, value).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    static <T> int sum(List<T> rows, Function<T, Integer> value) {
        return present(rows, value).reduce(0, Integer::sum);
    }
}
