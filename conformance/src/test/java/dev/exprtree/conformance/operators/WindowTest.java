package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static dev.exprtree.conformance.office.OrderingCase.up;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.office.Office.Extreme;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.query.Partitions;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Counted;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

class WindowTest extends OfficeSuite {
    /** Pairs each id, oldest first, with a value computed from the rows of its partition and its place among them. */
    private static <V> Stream<Pair<Integer, V>> window(
            Function<Person, ?> partition, BiFunction<List<Person>, Integer, V> value) {
        return oldestFirst().map(p -> {
            List<Person> peers = oldestFirst()
                    .filter(other -> Objects.equals(partition.apply(other), partition.apply(p)))
                    .toList();
            return new Pair<>(p.id(), value.apply(peers, peers.indexOf(p)));
        });
    }

    private static <V> V at(List<Person> rows, int index, Function<Person, V> value) {
        return index < 0 || index >= rows.size() ? null : value.apply(rows.get(index));
    }

    private static <V> Pair<Integer, V> withId(Person person, V value) {
        return new Pair<>(person.id(), value);
    }

    @TestTemplate
    void aKeyThatCanFailDoesSoOnlyWhereJavaWould(Query<Person> people) {
        Query<Person> nicknamed = oldestFirst(people).where(p -> p.nick() != null);
        assertRows(
                nicknamed
                        .distinctBy(p -> p.nick().length() < 3 ? "" : p.nick().substring(3))
                        .select(Person::id),
                Stream.of(12, 7, 2));
        assertThatThrownBy(() -> nicknamed
                        .distinctBy(p -> p.nick().substring(3))
                        .select(Person::id)
                        .toList())
                .hasStackTraceContaining("StringIndexOutOfBoundsException");
    }

    @TestTemplate
    void indexCountsFromZeroInTheCurrentOrder(Query<Person> people) {
        assertRows(oldestFirst(people).index(WindowTest::withId), window(p -> 0, (rows, i) -> (long) i));
        assertRows(
                oldestFirst(people).partitionBy(Person::role).index(WindowTest::withId),
                window(Person::role, (rows, i) -> (long) i));
    }

    @TestTemplate
    void indexBreaksTiesByKey(Query<Person> people) {
        assertRowsInAnyOrder(people.index((p, i) -> p.id() - i), Collections.nCopies(12, 1L));
        assertRowsInAnyOrder(
                people.orderBy(Person::active).index(WindowTest::withId).where(x -> x.right() < 5),
                List.of(
                        new Pair<>(2, 0L),
                        new Pair<>(5, 1L),
                        new Pair<>(8, 2L),
                        new Pair<>(10, 3L),
                        new Pair<>(1, 4L)));
    }

    @TestTemplate
    void aWindowAppliesWhereItIsWritten(Query<Person> people) {
        assertRows(
                oldestFirst(people)
                        .index(Pair::new)
                        .where(x -> !x.left().active())
                        .select(Pair::right),
                List.of(4L, 5L, 8L, 11L));
        assertRows(oldestFirst(people).where(p -> !p.active()).index((p, i) -> i), List.of(0L, 1L, 2L, 3L));
        assertRows(
                oldestFirst(people).skip(10).index(WindowTest::withId), List.of(new Pair<>(7, 0L), new Pair<>(2, 1L)));
        assertRows(
                oldestFirst(people).index(WindowTest::withId).skip(10),
                List.of(new Pair<>(7, 10L), new Pair<>(2, 11L)));
    }

    @TestTemplate
    void aLaterSortLeavesTheIndexAlone(Query<Person> people) {
        assertRows(
                oldestFirst(people).index(WindowTest::withId).orderBy(Pair::left),
                window(p -> 0, (rows, i) -> (long) i).sorted(up(Pair::left)));
    }

    @TestTemplate
    void ranksSortAndShareAPlaceAmongTies(Query<Person> people) {
        assertRows(
                people.rankBy(Person::age, (p, rank) -> rank),
                List.of(1L, 2L, 2L, 4L, 4L, 6L, 6L, 8L, 9L, 10L, 10L, 10L));
        assertRows(
                people.denseRankBy(Person::age, (p, rank) -> rank),
                List.of(1L, 2L, 2L, 3L, 3L, 4L, 4L, 5L, 6L, 7L, 7L, 7L));
    }

    @TestTemplate
    void ranksCompareTextExactly(Query<Task> tasks) {
        assertRows(
                tasks.denseRankBy(Task::title, (t, rank) -> t.title() + rank).limit(5),
                List.of("Dave1", "Plan2", "build3", "build3", "plan4"));
    }

    @TestTemplate
    void ranksFollowAnyOrderingWithinPartitions(Query<Person> people) {
        Ordering<Person> bestPaid = Ordering.byDescending(Person::salary);
        Comparator<Person> order = down(Person::salary);
        assertRowsInAnyOrder(
                people.partitionBy(Person::active).rankBy(bestPaid, WindowTest::withId),
                window(
                        Person::active,
                        (rows, i) -> 1
                                + rows.stream()
                                        .filter(p -> order.compare(p, rows.get(i)) < 0)
                                        .count()));
        assertRowsInAnyOrder(
                people.partitionBy(Person::active).denseRankBy(bestPaid, WindowTest::withId),
                window(
                        Person::active,
                        (rows, i) -> 1
                                + rows.stream()
                                        .filter(p -> order.compare(p, rows.get(i)) < 0)
                                        .map(Person::salary)
                                        .distinct()
                                        .count()));
    }

    @TestTemplate
    void lagAndLeadReadNeighbours(Query<Person> people) {
        for (int offset : new int[] {0, 1, 3, 20}) {
            assertRows(
                    oldestFirst(people).lag(offset, Person::name, WindowTest::withId),
                    window(p -> 0, (rows, i) -> at(rows, i - offset, Person::name)));
            assertRows(
                    oldestFirst(people).lead(offset, Person::level, WindowTest::withId),
                    window(p -> 0, (rows, i) -> at(rows, i + offset, Person::level)));
        }
    }

    @TestTemplate
    void lagAndLeadStopAtAPartitionsEdge(Query<Person> people) {
        Partitions<Person> byTeam = oldestFirst(people).partitionBy(Person::team);
        assertRows(
                byTeam.lag(1, Person::hired, WindowTest::withId),
                window(Person::team, (rows, i) -> at(rows, i - 1, Person::hired)));
        assertRows(
                byTeam.lead(1, Person::role, WindowTest::withId),
                window(Person::team, (rows, i) -> at(rows, i + 1, Person::role)));
    }

    @TestTemplate
    void lagReadsAWholeRow(Query<Person> people) {
        assertRows(
                oldestFirst(people).lag(1, p -> p, WindowTest::withId),
                window(p -> 0, (rows, i) -> at(rows, i - 1, p -> p)));
    }

    @TestTemplate
    void arithmeticOnAMissingNeighbourIsNull(Query<Person> people) {
        assertRows(
                oldestFirst(people)
                        .lag(1, Person::age, (p, older) -> older - p.age())
                        .limit(4),
                asList(null, 12, 11, 0));
    }

    @TestTemplate
    void aRunningSumSkipsNulls(Query<Person> people) {
        assertRows(
                oldestFirst(people).runningSum(Person::salary, WindowTest::withId),
                window(p -> 0, (rows, i) -> total(rows.subList(0, i + 1), Person::salary)));
        assertRows(
                oldestFirst(people).partitionBy(Person::name).runningSum(Person::age, WindowTest::withId),
                window(Person::name, (rows, i) -> sum(rows.subList(0, i + 1), Person::age)));
    }

    @TestTemplate
    void aRunningSumAddsTiedRowsOneAtATime(Query<Person> people) {
        assertRowsInAnyOrder(
                people.orderBy(Person::active).runningSum(p -> 1, (p, sum) -> sum),
                IntStream.rangeClosed(1, 12).boxed());
    }

    @TestTemplate
    void aRunningSumThatOverflowsIsAnError(Query<Extreme> extremes) {
        assertRefused(() -> extremes.runningSum(Extreme::a, (e, sum) -> sum).toList());
    }

    @TestTemplate
    void topKeepsTheFirstRowsOfEachPartition(Query<Person> people) {
        assertRows(
                oldestFirst(people).partitionBy(Person::role).top(2).select(Person::id),
                window(Person::role, (rows, i) -> i).filter(x -> x.right() < 2).map(Pair::left));
        assertRowsInAnyOrder(
                people.partitionBy(p -> new Pair<>(p.active(), p.level() > 0))
                        .top(1)
                        .select(Person::id),
                List.of(1, 2, 5));
        assertNoRows(people.partitionBy(Person::role).top(0));
    }

    @TestTemplate
    void extremeItemsKeepAllTiesInTheCurrentOrder(Query<Person> people) {
        assertRows(oldestFirst(people).maxItemsBy(Person::level).select(Person::id), List.of(12, 6, 1));
        assertRows(oldestFirst(people).minItemsBy(Person::level).select(Person::id), List.of(10, 5));
        assertNoRows(people.where(p -> p.age() == null).minItemsBy(Person::age));
    }

    @TestTemplate
    void extremeItemsAreFoundInEachPartition(Query<Task> tasks) {
        assertRowsInAnyOrder(
                tasks.partitionBy(Task::personId).maxItemsBy(Task::hours).select(Task::id), List.of(1, 3, 4, 6, 7, 10));
        assertRowsInAnyOrder(
                tasks.partitionBy(Task::personId).minItemsBy(Task::title).select(Task::id), List.of(2, 3, 4, 5, 9, 10));
    }

    @TestTemplate
    void windowsRunOverGroupsAndOverEachOther(Query<Person> people) {
        assertRows(
                people.countBy(Person::level)
                        .orderByDescending(Counted::key)
                        .runningSum(Counted::count, (c, sum) -> sum)
                        .lag(1, sum -> sum, Pair::new),
                List.of(new Pair<>(3L, null), new Pair<>(7L, 3L), new Pair<>(10L, 7L), new Pair<>(12L, 10L)));
    }
}
