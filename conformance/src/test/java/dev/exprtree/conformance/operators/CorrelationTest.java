package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;

import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

/** Subqueries that need a derived table, which on some engines cannot read the outer row. */
class CorrelationTest extends OfficeSuite {
    private static void assertForEach(Query<Person> people, Fn<Person, Long> subquery, Function<Person, Long> java) {
        assertRows(
                people.orderBy(Person::id).select(subquery),
                Office.all(Person.class).map(java));
    }

    private static Stream<Task> longerThan(Integer hours) {
        return Office.all(Task.class).filter(t -> hours != null && t.hours() != null && t.hours() > hours);
    }

    @TestTemplate
    void rowsChosenByAnInequalityAreMadeDistinctSlicedAndGrouped(Query<Person> people, Query<Task> tasks) {
        assertForEach(
                people,
                p -> tasks.where(t -> t.hours() > p.level())
                        .select(Task::title)
                        .distinct()
                        .count(),
                p -> longerThan(p.level()).map(Task::title).distinct().count());
        assertForEach(
                people,
                p -> tasks.where(t -> t.hours() > p.level())
                        .orderBy(Task::hours)
                        .skip(1)
                        .limit(2)
                        .sum(t -> (long) t.hours()),
                p -> longerThan(p.level())
                        .mapToLong(Task::hours)
                        .sorted()
                        .skip(1)
                        .limit(2)
                        .sum());
        assertForEach(
                people,
                p -> tasks.where(t -> t.hours() > p.level())
                        .countBy(Task::hours)
                        .count(),
                p -> longerThan(p.level()).map(Task::hours).distinct().count());
    }

    @TestTemplate
    void theOuterValueMayBeTextOrBelongToAMissingRow(Query<Person> people, Query<Task> tasks) {
        assertForEach(
                people,
                p -> tasks.where(t -> !Objects.equals(t.title(), p.name()))
                        .limit(20)
                        .count(),
                p -> Office.all(Task.class)
                        .filter(t -> !Objects.equals(t.title(), p.name()))
                        .count());
        assertForEach(
                people,
                p -> tasks.where(t ->
                                p.team().budget() == null || t.id() > p.team().id())
                        .limit(20)
                        .count(),
                p -> Office.all(Task.class)
                        .filter(t -> p.team() == null
                                || p.team().budget() == null
                                || t.id() > p.team().id())
                        .count());
    }

    @TestTemplate
    void theSidesOfAConcatenationAreEachTiedToTheOuterRow(Query<Person> people, Query<Task> tasks) {
        Function<Person, Long> own = p -> Office.all(Task.class)
                .filter(t -> Objects.equals(t.personId(), p.id()))
                .count();
        assertForEach(
                people,
                p -> tasks.where(t -> t.personId() == p.id())
                        .concat(tasks.where(t -> t.id() == p.id()))
                        .count(),
                p -> own.apply(p) + (p.id() <= 10 ? 1 : 0));
        assertForEach(
                people,
                p -> tasks.where(t -> t.personId() == p.id())
                        .concat(tasks.where(t -> t.hours() > p.level()))
                        .count(),
                p -> own.apply(p) + longerThan(p.level()).count());
        assertForEach(
                people,
                p -> tasks.where(t -> t.personId() == p.id())
                        .concat(tasks)
                        .limit(12)
                        .count(),
                p -> Math.min(12, own.apply(p) + 10));
    }

    @TestTemplate
    void eachRowIsExpandedToASliceOfAQuery(Query<Person> people, Query<Task> tasks) {
        assertRows(
                people.orderBy(Person::id)
                        .selectMany(p -> tasks.where(t -> t.hours() > p.level()).orderBy(Task::hours).limit(2).stream()
                                .toList())
                        .select(Task::id),
                Office.all(Person.class)
                        .flatMap(p -> longerThan(p.level())
                                .sorted(Comparator.comparing(Task::hours))
                                .limit(2))
                        .map(Task::id));
    }

    @TestTemplate
    void aGuardInAGroupsResultHolds(Query<Person> people) {
        assertRows(
                people.groupBy(Person::level)
                        .select((level, g) -> g.min(Person::level) > 0 ? 6 / level : 0)
                        .orderBy(n -> n),
                List.of(0, 2, 3, 6));
    }
}
