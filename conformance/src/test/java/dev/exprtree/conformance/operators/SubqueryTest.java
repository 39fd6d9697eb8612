package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.Rows.assertValue;
import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static java.util.Arrays.asList;
import static java.util.Comparator.naturalOrder;

import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.office.Office.Team;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Counted;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

class SubqueryTest extends OfficeSuite {
    private static Query<Task> sharedTasks;

    private record Repository(Query<Person> people, Query<Task> tasks) {
        Query<Person> busy() {
            return people.where(p -> assignedTo(p).any(t -> !t.done()));
        }

        Query<Task> assignedTo(Person person) {
            return tasks.where(t -> t.personId() == person.id());
        }
    }

    private static void assertPeople(Query<Person> people, Integer... ids) {
        assertRowsInAnyOrder(people.select(Person::id), List.of(ids));
    }

    @TestTemplate
    void anyNeverDuplicatesTheOuterRow(Query<Person> people, Query<Task> tasks) {
        assertPeople(people.where(p -> tasks.any(t -> t.personId() == p.id())), 1, 3, 6, 7, 12);
        assertPeople(
                people.where(p -> !tasks.any(t -> t.personId() == p.id() && t.hours() > p.level())),
                2,
                4,
                5,
                7,
                8,
                9,
                10,
                11,
                12);
    }

    @TestTemplate
    void selectManyTakesTheRowsOfACorrelatedQuery(Query<Person> people, Query<Task> tasks) {
        Query<Person> owners = oldestFirst(people);
        assertRowsInAnyOrder(
                owners.selectMany(p -> tasks.where(t -> t.personId() == p.id()).toList()),
                oldestFirst().flatMap(p -> tasksOf(p)).toList());
        assertRows(
                owners.selectMany(
                        p -> tasks.where(t -> t.personId() == p.id())
                                .orderByDescending(Task::id)
                                .limit(2)
                                .toList(),
                        (p, t) -> new Pair<>(p.id(), t.id())),
                oldestFirst()
                        .flatMap(p -> tasksOf(p).sorted(down(Task::id)).limit(2).map(t -> new Pair<>(p.id(), t.id())))
                        .toList());
        assertRows(
                owners.selectMany(p -> tasks.where(t -> t.id() > p.id())
                        .orderBy(Task::id)
                        .skip(1)
                        .limit(2)
                        .select(t -> t.id() * 100 + p.id())
                        .toList()),
                oldestFirst()
                        .flatMap(p -> all(Task.class)
                                .map(Task::id)
                                .filter(id -> id > p.id())
                                .sorted()
                                .skip(1)
                                .limit(2)
                                .map(id -> id * 100 + p.id()))
                        .toList());
        assertRowsInAnyOrder(
                owners.selectMany(
                        p -> tasks.where(t -> t.personId() == p.id())
                                .countBy(Task::done)
                                .toList(),
                        (p, n) -> p.id() + " " + n.key() + " " + n.count()),
                oldestFirst()
                        .flatMap(p ->
                                perGroup(tasksOf(p), Task::done, (done, own) -> p.id() + " " + done + " " + own.size()))
                        .toList());
        assertRowsInAnyOrder(
                owners.selectMany(p -> tasks.where(t -> t.personId() == p.id())
                        .select(t -> t.id() % 3)
                        .union(tasks.where(t -> t.id() == p.id()).select(t -> t.id() % 2))
                        .toList()),
                oldestFirst()
                        .flatMap(p -> Stream.concat(
                                        tasksOf(p).map(t -> t.id() % 3),
                                        all(Task.class)
                                                .filter(t -> t.id() == p.id())
                                                .map(t -> t.id() % 2))
                                .distinct())
                        .toList());
        assertRows(
                owners.select(
                        p -> tasks.where(t -> t.personId() == p.id()).toList().size()),
                oldestFirst().map(p -> (int) tasksOf(p).count()).toList());
    }

    @TestTemplate
    void allFailsOnANullAndHoldsOverNoRows(Query<Person> people, Query<Task> tasks) {
        assertPeople(
                people.where(p -> tasks.where(t -> t.personId() == p.id()).all(t -> t.hours() > 2)),
                1,
                2,
                4,
                5,
                8,
                9,
                10,
                11,
                12);
    }

    @TestTemplate
    void containsIsTwoValuedAmongNulls(Query<Person> people, Query<Task> tasks) {
        Query<Integer> owners = tasks.select(Task::personId);
        assertPeople(people.where(p -> !owners.contains(p.id())), 2, 4, 5, 8, 9, 10, 11);
        assertPeople(people.where(p -> tasks.select(Task::title).contains(p.name())), 1, 3, 5, 11);
    }

    @TestTemplate
    void containsSeesOnlyTheSlice(Query<Person> people, Query<Task> tasks) {
        Query<Integer> longest = tasks.orderByDescending(Task::hours).limit(2).select(Task::personId);
        assertPeople(people.where(p -> longest.contains(p.id())), 3, 6);
    }

    @TestTemplate
    void correlatedAggregatesAreValues(Query<Person> people, Query<Task> tasks) {
        record Load(long count, long titles, int hours, Integer longest, boolean any) {}
        assertRows(
                oldestFirst(people).select(p -> {
                    Query<Task> own = tasks.where(t -> t.personId() == p.id());
                    return new Load(
                            own.count(),
                            own.countDistinct(Task::title),
                            own.sum(Task::hours),
                            own.max(Task::hours),
                            own.any());
                }),
                oldestFirst()
                        .map(p -> tasksOf(p).toList())
                        .map(own -> new Load(
                                own.size(),
                                present(own, Task::title).distinct().count(),
                                sum(own, Task::hours),
                                present(own, Task::hours).max(naturalOrder()).orElse(null),
                                !own.isEmpty())));
    }

    @TestTemplate
    void anAggregateOfTheOuterRowAloneStillRunsOverTheInnerRows(Query<Person> people, Query<Team> teams) {
        assertRows(
                oldestFirst(people).select(p -> teams.sum(t -> p.level())),
                oldestFirst().map(p -> 4 * p.level()));
    }

    @TestTemplate
    void anUncorrelatedAggregateIsComparedWith(Query<Person> people) {
        assertPeople(people.where(p -> p.age() > people.average(Person::age)), 1, 6, 9, 12);
        assertNoRows(people.where(
                p -> p.age() > people.where(other -> other.id() < 0).max(Person::age)));
    }

    @TestTemplate
    void aCorrelationNeedNotBeAnEquality(Query<Person> people) {
        assertRows(
                oldestFirst(people).select(p -> people.count(other -> other.age() < p.age())),
                List.of(8L, 7L, 5L, 5L, 3L, 3L, 1L, 1L, 0L, 0L, 0L, 0L));
    }

    @TestTemplate
    void aCorrelationFollowsReferencesAndMayMatchNulls(Query<Person> people) {
        assertRows(
                oldestFirst(people)
                        .select(p -> people.count(other ->
                                Objects.equals(other.team().name(), p.team().name()))),
                List.of(5L, 4L, 3L, 4L, 4L, 3L, 5L, 3L, 5L, 5L, 5L, 4L));
    }

    @TestTemplate
    void theFirstOfACorrelatedQueryIsAValue(Query<Person> people, Query<Task> tasks) {
        assertRows(
                oldestFirst(people)
                        .select(p -> tasks.where(t -> t.personId() == p.id())
                                .orderByDescending(Task::hours)
                                .select(Task::id)
                                .first()
                                .orElse(-1)),
                oldestFirst()
                        .map(p -> tasksOf(p)
                                .sorted(down(Task::hours))
                                .map(Task::id)
                                .findFirst()
                                .orElse(-1)));
    }

    @TestTemplate
    void subqueriesNestAndReadEveryOuterRow(Query<Team> teams, Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                teams.where(team -> people.any(p -> p.team().id() == team.id()
                                && tasks.any(t -> t.personId() == p.id() && t.hours() > team.id() * 4)))
                        .select(Team::id),
                List.of(1));
    }

    @TestTemplate
    void aSubqueryIsASortKeyAndAGroupKey(Query<Person> people, Query<Task> tasks) {
        Fn<Person, Long> load = p -> tasks.count(t -> t.personId() == p.id());
        assertRows(people.orderByDescending(load).limit(5).select(Person::id), List.of(3, 1, 6, 7, 12));
        assertRowsInAnyOrder(
                people.countBy(load),
                List.of(new Counted<>(0L, 7), new Counted<>(1L, 2), new Counted<>(2L, 2), new Counted<>(3L, 1)));
    }

    @TestTemplate
    void aSubqueryIsAggregated(Query<Person> people, Query<Task> tasks) {
        assertValue(people.max(p -> tasks.count(t -> t.personId() == p.id())), 3L);
    }

    @TestTemplate
    void aSubqueryReadsAGroupsKeyAndAggregates(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                people.groupBy(Person::level)
                        .having((level, g) -> tasks.any(t -> level.equals(t.hours()) && t.id() > g.count()))
                        .select((level, g) -> level),
                List.of(1, 2, 3));
        assertRowsInAnyOrder(
                people.groupBy(Person::level).select((level, g) -> tasks.count(t -> t.id() <= g.count()) * 10 + level),
                List.of(20L, 31L, 42L, 33L));
    }

    @TestTemplate
    void aSubqueryIsPartOfAJoinCondition(Query<Team> teams, Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                teams.leftJoin(
                        people,
                        (team, p) -> p.team().id() == team.id() && tasks.any(t -> t.personId() == p.id() && t.done()),
                        (team, p) -> p.id()),
                asList(1, 6, 3, null, null));
    }

    @TestTemplate
    void aSubqueryKeepsItsOwnCapturedValues(Query<Person> people, Query<Task> tasks) {
        Function<String, Query<Task>> titled = title -> tasks.where(t -> title.equals(t.title()));
        Query<Task> builds = titled.apply("build");
        Query<Task> tests = titled.apply("test");
        assertPeople(
                people.where(p -> builds.any(t -> t.personId() == p.id()) && !tests.any(t -> t.personId() == p.id())),
                3);
    }

    @TestTemplate
    void oneLambdaServesSubqueriesOfDifferentShapes(Query<Person> people, Query<Task> tasks) {
        Function<Query<Task>, Query<Person>> owners = some -> people.where(p -> some.any(t -> t.personId() == p.id()));
        assertPeople(owners.apply(tasks.where(Task::done)), 1, 3, 6);
        assertPeople(owners.apply(tasks.skip(8)), 7, 12);
    }

    @TestTemplate
    void aSubqueryIsReachedThroughFieldsAndMethodsOfThis(Query<Person> people, Query<Task> tasks) {
        assertPeople(new Repository(people, tasks).busy(), 1, 6, 7, 12);
        assertPeople(new Repository(people, tasks.limit(5)).busy(), 1);
    }

    @TestTemplate
    void aSubqueryIsReachedThroughAStaticField(Query<Person> people, Query<Task> tasks) {
        Supplier<Query<Person>> owners = () -> people.where(p -> sharedTasks.any(t -> t.personId() == p.id()));
        sharedTasks = tasks.where(Task::done);
        assertPeople(owners.get(), 1, 3, 6);
        sharedTasks = tasks.skip(8);
        assertPeople(owners.get(), 7, 12);
    }
}
