package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static java.util.Arrays.asList;

import dev.exprtree.conformance.Rows;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Pair;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.TestTemplate;

class ToManyTest extends OfficeSuite {
    record Person(int id, String name, int level, List<Task> tasks) {}

    record Team(int id, String name, List<Person> members) {}

    static class Upwards {
        record Task(int id, Person person) {}
    }

    /** The lambda has an answer for every row, so it is its own oracle. */
    private static <R> void assertSelects(Query<Person> people, Fn<Person, R> result) {
        assertRows(
                Rows.translated(people.orderBy(Person::id).select(result)),
                all(Person.class).map(result));
    }

    @TestTemplate
    void collectionsAreLoadedAtEveryLevel(Query<Team> teams) {
        assertRowsInAnyOrder(teams, all(Team.class));
    }

    @TestTemplate
    void aSliceCountsOwnersAndLoadsAllTheirElements(Query<Person> people) {
        assertRows(
                people.orderByDescending(Person::level).skip(1).limit(3),
                all(Person.class).sorted(down(Person::level)).skip(1).limit(3));
    }

    @TestTemplate
    void aCollectionIsPartOfAResult(Query<Person> people) {
        assertSelects(people, p -> new Pair<>(p.name(), p.tasks()));
    }

    @TestTemplate
    void anOwnerThatIsReachedManyTimesHasItsElementsOnce(Query<Upwards.Task> tasks) {
        assertRowsInAnyOrder(tasks, all(Upwards.Task.class));
    }

    @TestTemplate
    void sizeAndEmptinessAreSubqueries(Query<Person> people) {
        assertSelects(people, p -> new Pair<>(p.tasks().size(), p.tasks().isEmpty()));
    }

    @TestTemplate
    void matchesAreSubqueries(Query<Person> people) {
        assertSelects(people, p -> p.tasks().stream().anyMatch(t -> t.done() && t.id() > p.level()));
        assertSelects(people, p -> p.tasks().stream().allMatch(Task::done));
        assertSelects(people, p -> p.tasks().stream().noneMatch(t -> "plan".equals(t.title())));
    }

    @TestTemplate
    void streamsFilterMapAndCount(Query<Person> people) {
        assertSelects(people, p -> p.tasks().stream().filter(Task::done).count());
        assertSelects(
                people,
                p -> p.tasks().stream()
                        .map(Task::hours)
                        .filter(Objects::nonNull)
                        .anyMatch(hours -> hours > 5));
        assertSelects(people, p -> p.tasks().stream().mapToInt(Task::id).sum());
    }

    @TestTemplate
    void aCorrelatedStreamIsMadeDistinct(Query<Person> people) {
        assertSelects(
                people, p -> p.tasks().stream().map(Task::hours).distinct().count());
    }

    @TestTemplate
    void allOverACollectionWithANullDoesNotHold(Query<Person> people) {
        assertRowsInAnyOrder(
                people.where(p -> !p.tasks().stream().allMatch(t -> t.hours() > 0))
                        .select(Person::id),
                List.of(6, 7));
    }

    @TestTemplate
    void theCollectionOfANullOwnerIsNull(Query<Upwards.Task> tasks) {
        assertRows(
                tasks.orderBy(Upwards.Task::id)
                        .limit(4)
                        .select(t -> t.person().tasks().size()),
                asList(3, 2, 3, null));
        assertNoRows(tasks.where(t -> t.person().tasks().isEmpty()));
    }

    @TestTemplate
    void streamsNest(Query<Team> teams) {
        Fn<Team, Long> busy = team -> team.members().stream()
                .filter(p -> p.tasks().stream().anyMatch(t -> t.id() > team.id() * 3))
                .count();
        assertRows(teams.orderBy(Team::id).select(busy), all(Team.class).map(busy));
    }

    @TestTemplate
    void selectManyFlattens(Query<Team> teams) {
        assertRowsInAnyOrder(
                teams.selectMany(Team::members).where(p -> p.level() > 1).selectMany(Person::tasks),
                all(Team.class)
                        .flatMap(t -> t.members().stream())
                        .filter(p -> p.level() > 1)
                        .flatMap(p -> p.tasks().stream()));
    }

    @TestTemplate
    void selectManyKeepsTheOwnersOrder(Query<Person> people) {
        assertRows(
                people.orderByDescending(Person::id)
                        .selectMany(Person::tasks, (p, t) -> new Pair<>(p.name(), t.id()))
                        .limit(7),
                all(Person.class)
                        .sorted(down(Person::id))
                        .flatMap(p -> p.tasks().stream().map(t -> new Pair<>(p.name(), t.id())))
                        .limit(7));
    }

    @TestTemplate
    void selectManyTakesAFilteredCollection(Query<Person> people) {
        assertRowsInAnyOrder(
                people.selectMany(p -> p.tasks().stream()
                                .filter(t -> t.hours() > p.level())
                                .toList())
                        .select(Task::id),
                List.of(1, 3, 6, 7));
    }

    @TestTemplate
    void selectManySkipsANullCollection(Query<Upwards.Task> tasks) {
        assertRowsInAnyOrder(
                tasks.where(t -> t.id() == 2 || t.id() == 4)
                        .selectMany(t -> t.person().tasks())
                        .select(Task::id),
                List.of(2, 6));
    }
}
