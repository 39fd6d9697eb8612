package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.office.Office.all;
import static java.util.Arrays.asList;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;
import static java.util.Comparator.nullsLast;
import static java.util.Comparator.reverseOrder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.conformance.Rows;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.operators.ToManyTest.Person;
import dev.exprtree.conformance.operators.ToManyTest.Team;
import dev.exprtree.conformance.operators.ToManyTest.Upwards;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Pair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.TestTemplate;

/** Streams that order, cut, flatten or collect.  */
class ToManyStreamTest extends OfficeSuite {

    private static <R> void assertGives(Query<Person> people, Fn<Person, R> value) {
        assertRows(
                Rows.translated(people.orderBy(Person::id).select(value)),
                all(Person.class).map(value));
    }

    private static <R> void assertTeamsGive(Query<Team> teams, Fn<Team, R> value) {
        assertRows(
                Rows.translated(teams.orderBy(Team::id).select(value)),
                all(Team.class).map(value));
    }

    @TestTemplate
    void theFirstElementIsThatOfTheLoadedList(Query<Person> people) {
        assertGives(people, p -> p.tasks().stream().findFirst().map(Task::title).orElse("none"));
        assertGives(
                people, p -> p.tasks().stream().filter(t -> !t.done()).findAny().isPresent());
        assertGives(people, p -> p.tasks().stream().findFirst().orElse(null));
        assertGives(
                people,
                p -> p.tasks().stream().mapToInt(Task::id).skip(1).findFirst().orElse(-1));
        assertGives(
                people,
                p -> p.tasks().stream().map(Task::done).distinct().findFirst().orElse(null));
    }

    @TestTemplate
    void anElementIsReadByItsPosition(Query<Person> people) {
        assertGives(people, p -> p.tasks().isEmpty() ? "none" : p.tasks().get(0).title());
        assertGives(people, p -> p.tasks().size() > 1 ? p.tasks().get(1).id() : 0);
        assertThatThrownBy(() -> people.count(p -> p.tasks().get(0).done()))
                .satisfiesAnyOf(
                        e -> assertThat(e).isInstanceOf(IndexOutOfBoundsException.class),
                        e -> assertThat(e).hasRootCauseInstanceOf(IndexOutOfBoundsException.class));
    }

    @TestTemplate
    void slicesApplyInTheOrderWritten(Query<Person> people) {
        assertGives(
                people,
                p -> p.tasks().stream().skip(1).limit(1).mapToInt(Task::id).sum());
        assertGives(people, p -> p.tasks().stream().limit(2).skip(1).count());
        assertGives(people, p -> p.tasks().stream().limit(1).anyMatch(Task::done));
        assertGives(people, p -> p.tasks().stream().limit(0).findFirst().isEmpty());
    }

    @TestTemplate
    void sortsAreStable(Query<Person> people) {
        assertGives(
                people,
                p -> p.tasks().stream()
                        .map(Task::title)
                        .filter(Objects::nonNull)
                        .sorted()
                        .findFirst()
                        .orElse(""));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .sorted(comparing(Task::done).reversed())
                        .limit(2)
                        .mapToInt(Task::id)
                        .sum());
        assertGives(
                people,
                p -> p.tasks().stream()
                        .sorted(comparingInt(t -> -t.id()))
                        .sorted(comparing(Task::done))
                        .map(Task::id)
                        .findFirst()
                        .orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .map(Task::id)
                        .sorted(reverseOrder())
                        .skip(1)
                        .findFirst()
                        .orElse(0));
    }

    @TestTemplate
    void theFirstOfSeveralExtremesWins(Query<Person> people) {
        assertGives(
                people,
                p -> p.tasks().stream().max(comparing(Task::done)).map(Task::id).orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream().min(comparing(Task::done)).map(Task::id).orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .max(comparing(Task::done).thenComparingInt(Task::id))
                        .map(Task::id)
                        .orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .min(comparingInt(t -> Math.abs(t.id() - 2 * p.id())))
                        .map(Task::id)
                        .orElse(0));
    }

    @TestTemplate
    void aComparatorPlacesNullsAndItsReverseMovesThem(Query<Person> people) {
        assertGives(
                people,
                p -> p.tasks().stream()
                        .min(comparing(Task::hours, nullsFirst(naturalOrder())))
                        .map(Task::id)
                        .orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .max(comparing(Task::hours, nullsFirst(naturalOrder())))
                        .map(Task::id)
                        .orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .max(comparing(Task::hours, nullsLast(reverseOrder())))
                        .map(Task::id)
                        .orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .min(comparing(Task::title, nullsFirst(comparing(String::length))))
                        .map(Task::id)
                        .orElse(0));
    }

    @TestTemplate
    void aComparatorMayBeALambda(Query<Person> people) {
        assertGives(
                people,
                p -> p.tasks().stream().map(Task::id).max(Integer::compare).orElse(0));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .map(Task::title)
                        .filter(Objects::nonNull)
                        .min(String::compareTo)
                        .orElse(""));
        assertGives(
                people,
                p -> p.tasks().stream()
                        .min((a, b) -> Integer.compare(b.id(), a.id()))
                        .map(Task::id)
                        .orElse(0));
    }

    @TestTemplate
    void aComparatorThatShowsNoKeysIsRefused(Query<Person> people, Engine engine) {
        Pred<Person> condition = p -> p.tasks().stream()
                .min((a, b) -> Integer.compare(a.id(), -b.id()))
                .isPresent();
        if (engine.is("memory")) {
            assertThat(people.count(condition))
                    .isEqualTo(all(Person.class).filter(condition).count());
        } else {
            assertThatThrownBy(() -> people.count(condition))
                    .hasMessageContaining("comparator of Stream.min(Comparator)");
        }
    }

    @TestTemplate
    void flatMapKeepsBothOrders(Query<Team> teams) {
        assertTeamsGive(
                teams,
                t -> t.members().stream().flatMap(p -> p.tasks().stream()).count());
        assertTeamsGive(
                teams,
                t -> t.members().stream()
                        .map(Person::tasks)
                        .flatMap(List::stream)
                        .anyMatch(Task::done));
        assertTeamsGive(
                teams,
                t -> t.members().stream()
                        .flatMapToInt(p -> p.tasks().stream()
                                .filter(k -> k.id() > p.level())
                                .mapToInt(Task::id))
                        .sum());
        assertTeamsGive(
                teams,
                t -> t.members().stream()
                        .flatMap(p -> p.tasks().stream())
                        .skip(1)
                        .map(Task::id)
                        .findFirst()
                        .orElse(0));
        assertTeamsGive(
                teams,
                t -> t.members().stream()
                        .flatMap(p -> p.tasks().stream().limit(1))
                        .mapToInt(Task::id)
                        .sum());
    }

    @TestTemplate
    void collectorsEndInOneValue(Query<Person> people) {
        assertGives(people, p -> p.tasks().stream().collect(Collectors.counting()));
        assertGives(people, p -> p.tasks().stream().collect(Collectors.summingInt(t -> t.id() * p.level())));
        assertGives(people, p -> p.tasks().stream().collect(Collectors.summingLong(Task::id)));
        assertGives(people, p -> p.tasks().stream().collect(Collectors.summingDouble(Task::id)));
        assertGives(people, p -> p.tasks().stream().collect(Collectors.averagingInt(Task::id)));
    }

    @TestTemplate
    void aCollectedListOrSetIsAsked(Query<Person> people) {
        assertGives(
                people,
                p -> p.tasks().stream()
                        .map(Task::hours)
                        .collect(Collectors.toList())
                        .size());
        assertGives(
                people,
                p -> p.tasks().stream()
                        .map(Task::hours)
                        .collect(Collectors.toSet())
                        .size());
        assertGives(
                people,
                p -> p.tasks().stream()
                        .map(Task::title)
                        .collect(Collectors.toSet())
                        .contains("test"));
        assertGives(people, p -> p.tasks().stream().filter(Task::done).toList().isEmpty());
    }

    @TestTemplate
    void collectionsAreComparedWithEachOther(Query<Person> people) {
        for (List<String> titles : List.of(asList("plan", "build"), asList("test", null), List.<String>of())) {
            assertGives(
                    people, p -> p.tasks().stream().map(Task::title).toList().containsAll(titles));
            assertGives(
                    people,
                    p -> new ArrayList<>(titles)
                            .containsAll(p.tasks().stream().map(Task::title).toList()));
            assertGives(
                    people,
                    p -> Collections.disjoint(
                            p.tasks().stream().map(Task::title).toList(), new HashSet<>(titles)));
        }
        assertGives(people, p -> p.tasks().stream().filter(Task::done).toList().containsAll(p.tasks()));
        assertGives(
                people,
                p -> Collections.disjoint(p.tasks().stream().map(Task::id).toList(), List.of(p.id(), p.level())));
    }

    @TestTemplate
    void aQueryIsStreamedInItsOrder(Query<Person> people, Query<Task> tasks) {
        assertRows(
                people.select(p -> new Pair<>(
                                p.id(),
                                tasks
                                        .where(t -> Objects.equals(t.personId(), p.id()))
                                        .orderByDescending(Task::id)
                                        .stream()
                                        .sorted(comparing(Task::done))
                                        .skip(1)
                                        .map(Task::id)
                                        .findFirst()
                                        .orElse(0)))
                        .orderBy(Pair::left)
                        .select(Pair::right),
                all(Person.class)
                        .map(p -> p.tasks().stream()
                                .sorted(comparing(Task::done).thenComparing(Task::id, reverseOrder()))
                                .skip(1)
                                .map(Task::id)
                                .findFirst()
                                .orElse(0)));
    }

    @TestTemplate
    void whatIsPickedFromANullCollectionIsNull(Query<Upwards.Task> tasks) {
        Query<Upwards.Task> ownerless = tasks.where(t -> t.id() == 4);
        assertThat(ownerless.count()).isEqualTo(1);
        assertThat(ownerless.count(t -> t.person().tasks().stream().findFirst().isEmpty()))
                .isZero();
        assertThat(ownerless.count(t -> t.person().tasks().containsAll(List.of())))
                .isZero();
    }
}
