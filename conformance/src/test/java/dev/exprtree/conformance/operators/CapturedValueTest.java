package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.ExprException;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.conformance.office.Office.Extreme;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Team;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

class CapturedValueTest extends OfficeSuite {
    @TestTemplate
    void aRowIndependentPartIsEvaluatedOncePerExecution(Query<Person> people) {
        AtomicInteger calls = new AtomicInteger();
        Query<Integer> ids =
                people.where(p -> p.id() == calls.incrementAndGet()).select(Person::id);
        assertThat(calls).hasValue(0);
        assertThat(ids.toList()).containsExactly(1);
        assertThat(ids.toList()).containsExactly(2);
    }

    @TestTemplate
    void aCapturedListIsReadAtEachExecution(Query<Person> people) {
        List<Integer> wanted = new ArrayList<>();
        Query<Integer> ids = people.where(p -> wanted.contains(p.id())).select(Person::id);
        assertNoRows(ids);
        wanted.add(3);
        assertRows(ids, List.of(3));
        wanted.addAll(asList(null, 5, 3));
        assertRowsInAnyOrder(ids, List.of(3, 5));
    }

    @TestTemplate
    void aPartThatShortCircuitsSkipCannotFail(Query<Person> people) {
        List<Integer> none = List.of();
        int zero = none.size();
        assertThat(people.count(p -> none.isEmpty() || p.id() == none.get(0))).isEqualTo(12);
        assertThat(people.count(p -> p.id() > 0 || p.level() == 1 / zero)).isEqualTo(12);
        assertThat(people.count(p -> p.id() < 0 && p.level() == none.get(0))).isZero();
    }

    @TestTemplate
    void aFailingPartThatIsReachedFailsTheQuery(Query<Person> people) {
        List<Integer> none = List.of();
        assertRefused(() -> people.count(p -> p.id() > 5 && p.level() == none.get(0)))
                .hasRootCauseInstanceOf(IndexOutOfBoundsException.class);
    }

    @TestTemplate
    void dereferencingACapturedNullGivesNull(Query<Person> people) {
        Person nobody = people.where(p -> p.id() < 0).first().orElse(null);
        assertRowsInAnyOrder(
                people.where(p -> p.level() == nobody.level() || p.id() == 4).select(Person::id), List.of(4));
    }

    @TestTemplate
    void aCapturedRowIsComparedWithAReference(Query<Person> people) {
        Team web = all(Team.class).toList().get(1);
        assertRowsInAnyOrder(people.where(p -> web.equals(p.team())).select(Person::id), List.of(3, 5, 9));
    }

    @TestTemplate
    void divisionByZeroIsAnError(Query<Person> people) {
        assertRefused(() -> people.count(p -> p.id() / p.level() > 1));
        assertRefused(() -> people.select(p -> p.id() % p.level()).toList());
    }

    @TestTemplate
    void aWhereGuardsTheDivisionsAfterIt(Query<Person> people) {
        assertRowsInAnyOrder(
                people.where(p -> p.level() != 0)
                        .select(p -> p.id() / p.level())
                        .where(q -> q > 2),
                all(Person.class)
                        .filter(p -> p.level() != 0)
                        .map(p -> p.id() / p.level())
                        .filter(q -> q > 2));
    }

    /** Arithmetic gives Java's value or an error, but never the answer of {@code a > b}. */
    @TestTemplate
    void aDifferenceAtTheIntLimitsWrapsOrFails(Query<Extreme> extremes) {
        Pred<Extreme> positive = e -> e.a() - e.b() > 0;
        Query<Extreme> small = extremes.where(e -> e.a() >= 0 && e.b() >= 0);
        assertRowsInAnyOrder(small.where(positive), all(Extreme.class).filter(e -> e.a() > e.b() && e.b() >= 0));
        try {
            assertRowsInAnyOrder(extremes.where(positive), all(Extreme.class).filter(positive));
        } catch (ExprException overflow) {
            assertThat(overflow).hasStackTraceContaining("SELECT").hasCauseInstanceOf(Exception.class);
        }
    }

    @TestTemplate
    void twoLargeListsFitInOneQuery(Query<Person> people) {
        List<Integer> even = IntStream.range(0, 100_000).mapToObj(i -> i * 2).toList();
        List<String> names = Stream.concat(
                        IntStream.range(0, 100_000).mapToObj(i -> "n" + i), Stream.of("Bob", "Dave", null))
                .toList();
        assertThat(people.where(p -> even.contains(p.id()) && !names.contains(p.name()))
                        .select(Person::id)
                        .toList())
                .containsExactlyInAnyOrder(4, 6, 8, 10, 12);
    }

    @TestTemplate
    void tenThousandEqualitiesAreOneFilter(Query<Person> people) {
        PredicateBuilder<Person> any = PredicateBuilder.of(Person.class);
        for (int i = 0; i < 10_000; i++) {
            int id = i * 5;
            any = any.or(p -> p.id() == id);
        }
        assertThat(people.where(any.build()).select(Person::id).toList()).containsExactlyInAnyOrder(5, 10);
    }

    @TestTemplate
    void tenThousandOrsThatMakeNoListAreOneFilter(Query<Person> people) {
        PredicateBuilder<Person> any = PredicateBuilder.of(Person.class);
        for (int i = 0; i < 10_000; i++) {
            int limit = 10_010 - i;
            any = any.or(p -> p.id() >= limit);
        }
        assertThat(people.where(any.build()).select(Person::id).toList()).containsExactlyInAnyOrder(11, 12);
    }
}
