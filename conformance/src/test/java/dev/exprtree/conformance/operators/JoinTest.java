package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.up;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.office.Office.Team;
import dev.exprtree.conformance.office.Office.Visit;
import dev.exprtree.function.Pred2;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

class JoinTest extends OfficeSuite {
    private static Stream<Pair<Person, Task>> matches(BiPredicate<Person, Task> condition) {
        return all(Person.class)
                .flatMap(p -> all(Task.class).filter(t -> condition.test(p, t)).map(t -> new Pair<>(p, t)));
    }

    private static Stream<Pair<Person, Task>> leftMatches(BiPredicate<Person, Task> condition) {
        return Stream.concat(
                matches(condition),
                all(Person.class)
                        .filter(p -> all(Task.class).noneMatch(t -> condition.test(p, t)))
                        .map(p -> new Pair<>(p, null)));
    }

    private static Stream<Pair<Person, Task>> fullMatches(BiPredicate<Person, Task> condition) {
        return Stream.concat(
                leftMatches(condition),
                all(Task.class)
                        .filter(t -> all(Person.class).noneMatch(p -> condition.test(p, t)))
                        .map(t -> new Pair<>(null, t)));
    }

    private static boolean owns(Person person, Task task) {
        return task.personId() != null && task.personId() == person.id();
    }

    @TestTemplate
    void anUnboxedNullKeyMatchesNothing(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(people.join(tasks, (p, t) -> p.id() == t.personId(), Pair::new), matches(JoinTest::owns));
    }

    @TestTemplate
    void nullKeysMatchUnderObjectsEquals(Query<Person> people, Query<Task> tasks) {
        Pred2<Person, Task> sameText = (p, t) -> Objects.equals(p.name(), t.title());
        assertRowsInAnyOrder(people.join(tasks, sameText, Pair::new), matches(sameText));
    }

    @TestTemplate
    void callingEqualsOnANullKeyMatchesNothing(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                people.join(tasks, (p, t) -> p.name().equals(t.title()), Pair::new),
                matches((p, t) -> p.name() != null && p.name().equals(t.title())));
    }

    @TestTemplate
    void textKeysKeepTheirCase(Query<Task> tasks) {
        assertRowsInAnyOrder(
                tasks.join(
                        tasks,
                        (a, b) -> a.title().equals(b.title()) && a.id() < b.id(),
                        (a, b) -> a.id() * 100 + b.id()),
                List.of(110, 208, 506));
    }

    @TestTemplate
    void keysOfDifferentWidthsMatch(Query<Person> people, Query<Task> tasks) {
        Pred2<Person, Task> widened = (p, t) -> p.level() + 1L == t.id() && p.id() * 0.5 >= t.id();
        assertRowsInAnyOrder(people.join(tasks, widened, Pair::new), matches(widened));
    }

    @TestTemplate
    void anyConditionJoins(Query<Person> people, Query<Task> tasks) {
        Pred2<Person, Task> loose = (p, t) -> p.level() > t.id() || p.id() == t.id();
        assertRowsInAnyOrder(people.join(tasks, loose, Pair::new), matches(loose));
        assertThat(people.join(tasks, (p, t) -> true, Pair::new).count()).isEqualTo(120);
    }

    @TestTemplate
    void aConditionFollowsReferencesOnBothSides(Query<Person> people) {
        assertRowsInAnyOrder(
                people.leftJoin(
                                people,
                                (a, b) -> a.address().city().equals(b.address().city()) && a.id() < b.id(),
                                (a, b) -> new Pair<>(a.id(), b.team().name()))
                        .where(x -> x.left() < 5),
                List.of(
                        new Pair<>(1, null),
                        new Pair<>(2, null),
                        new Pair<>(3, "Core"),
                        new Pair<>(3, null),
                        new Pair<>(4, null)));
    }

    @TestTemplate
    void aReferenceIsComparedWithARow(Query<Person> people, Query<Team> teams) {
        assertRowsInAnyOrder(
                people.join(teams, (p, t) -> t.equals(p.team()), (p, t) -> new Pair<>(p.id(), t.id())),
                all(Person.class).filter(p -> p.team() != null).map(p -> new Pair<>(p.id(), teamId(p))));
    }

    @TestTemplate
    void aLeftJoinPairsUnmatchedRowsWithNull(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(people.leftJoin(tasks, JoinTest::owns, Pair::new), leftMatches(JoinTest::owns));
    }

    @TestTemplate
    void aLeftJoinsConditionNeverDropsALeftRow(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                people.leftJoin(tasks.where(Task::done), (p, t) -> owns(p, t) && p.level() == 3, Pair::new),
                leftMatches((p, t) -> owns(p, t) && t.done() && p.level() == 3));
    }

    @TestTemplate
    void aWhereAfterALeftJoinFindsTheUnmatched(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                people.leftJoin(tasks, JoinTest::owns, Pair::new)
                        .where(x -> x.right() == null)
                        .select(x -> x.left().id()),
                List.of(2, 4, 5, 8, 9, 10, 11));
    }

    @TestTemplate
    void whatTheRightSideComputesIsNullWhenUnmatched(Query<Team> teams, Query<Task> tasks) {
        Query<Pair<Integer, String>> labels = tasks.where(t -> t.id() > 6)
                .select(t -> new Pair<>(t.personId(), t.title() == null ? "untitled" : "titled"));
        assertRowsInAnyOrder(
                teams.leftJoin(labels, (t, label) -> t.id() + 3 == label.left(), (t, label) -> label.right()),
                asList(null, null, "untitled", "titled"));
        assertRowsInAnyOrder(
                teams.leftJoin(tasks.select(t -> 4).distinct(), (t, four) -> t.id() == four, (t, four) -> four),
                asList(null, null, null, 4));
    }

    @TestTemplate
    void aMatchedRowOfNullsIsNotAMissingRow(Query<Team> teams, Query<Visit> visits) {
        assertRows(
                teams.where(t -> t.id() < 3)
                        .orderBy(Team::id)
                        .leftJoin(
                                visits, (t, v) -> t.id() == 1 && v.page() == null && v.seconds() == null, (t, v) -> v),
                asList(new Visit(null, null), null));
    }

    @TestTemplate
    void aFullJoinKeepsTheUnmatchedOfBothSides(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                people.fullJoin(tasks, (p, t) -> p.id() == t.personId(), Pair::new), fullMatches(JoinTest::owns));
    }

    @TestTemplate
    void aFullJoinTakesAnyCondition(Query<Person> people, Query<Task> tasks) {
        Pred2<Person, Task> loose = (p, t) -> p.level() > t.id() || Objects.equals(p.name(), t.title());
        assertRowsInAnyOrder(people.fullJoin(tasks, loose, Pair::new), fullMatches(loose));
    }

    @TestTemplate
    void aFullJoinKeepsEqualRows(Query<Visit> visits, Query<Team> teams) {
        assertRowsInAnyOrder(
                teams.fullJoin(visits, (t, v) -> t.id() == v.seconds(), (t, v) -> new Pair<>(t.id(), v.page()))
                        .where(x -> x.left() == null)
                        .select(Pair::right),
                asList("home", "Home", "home", "cart", null, "cart", "home"));
    }

    @TestTemplate
    void aJoinKeepsTheLeftOrder(Query<Person> people, Query<Task> tasks) {
        assertRows(
                oldestFirst(people).join(tasks, JoinTest::owns, (p, t) -> p.id()),
                oldestFirst().flatMap(p -> tasksOf(p).map(t -> p.id())));
        assertRows(
                oldestFirst(people).leftJoin(tasks, JoinTest::owns, (p, t) -> p.id()),
                List.of(12, 6, 6, 9, 1, 1, 10, 5, 4, 3, 3, 3, 8, 11, 7, 2));
    }

    @TestTemplate
    void aSliceOfAJoinBreaksTiesByBothKeys(Query<Person> people, Query<Task> tasks) {
        assertRows(
                people.join(tasks, JoinTest::owns, Pair::new)
                        .orderBy(x -> x.right().done())
                        .skip(1)
                        .limit(6),
                matches(JoinTest::owns)
                        .sorted(up(x -> x.right().done()))
                        .skip(1)
                        .limit(6));
    }

    @TestTemplate
    void eachSideIsSlicedBeforeItIsJoined(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                oldestFirst(people)
                        .limit(4)
                        .join(tasks.orderByDescending(Task::id).limit(5), JoinTest::owns, (p, t) -> t.id()),
                List.of(6, 7, 10));
    }

    @TestTemplate
    void aGroupedQueryIsJoined(Query<Person> people, Query<Task> tasks) {
        assertRows(
                oldestFirst(people)
                        .leftJoin(
                                tasks.countBy(Task::personId),
                                (p, c) -> p.id() == c.key(),
                                (p, c) -> c == null ? 0 : c.count()),
                oldestFirst().map(p -> tasksOf(p).count()));
    }

    @TestTemplate
    void aJoinIsTheRightSideOfALeftJoin(Query<Team> teams, Query<Person> people, Query<Task> tasks) {
        Query<Pair<Person, Task>> open = people.join(tasks.where(t -> !t.done()), JoinTest::owns, Pair::new);
        assertRowsInAnyOrder(
                teams.leftJoin(
                        open,
                        (t, x) -> t.id() == x.left().team().id(),
                        (t, x) -> new Pair<>(t.id(), x.right().id())),
                List.of(
                        new Pair<>(1, 2),
                        new Pair<>(1, 7),
                        new Pair<>(2, null),
                        new Pair<>(3, 9),
                        new Pair<>(3, 10),
                        new Pair<>(4, null)));
    }
}
