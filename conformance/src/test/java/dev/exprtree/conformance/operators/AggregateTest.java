package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertValue;
import static dev.exprtree.conformance.office.Office.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exprtree.conformance.office.Office.Extreme;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Role;
import dev.exprtree.conformance.office.Office.Visit;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.TestTemplate;

class AggregateTest extends OfficeSuite {
    private static final List<Person> PEOPLE = all(Person.class).toList();

    @TestTemplate
    void countsSkipNullConditionsAndValues(Query<Person> people) {
        assertThat(people.count(p -> p.age() > 35)).isEqualTo(4);
        assertThat(people.count(p -> p.age() <= 35)).isEqualTo(5);
        assertThat(people.countDistinct(Person::name))
                .isEqualTo(present(PEOPLE, Person::name).distinct().count());
        assertThat(people.countDistinct(Person::salary))
                .isEqualTo(present(PEOPLE, Person::salary).distinct().count());
    }

    @TestTemplate
    void recordsAndReferencesAreCountedDistinctly(Query<Person> people) {
        assertThat(people.countDistinct(p -> new Pair<>(p.age(), p.active())))
                .isEqualTo(present(PEOPLE, p -> new Pair<>(p.age(), p.active()))
                        .distinct()
                        .count());
        assertThat(people.countDistinct(Person::team)).isEqualTo(3);
    }

    @TestTemplate
    void aNullConditionDoesNotMatchInAnyOrAll(Query<Person> people) {
        assertThat(people.any(p -> p.age() > 60)).isTrue();
        assertThat(people.any(p -> p.age() > 70)).isFalse();
        assertThat(people.all(p -> p.age() > 0)).isFalse();
        assertThat(people.all(p -> p.age() == null || p.age() > 0)).isTrue();
    }

    @TestTemplate
    void aSumHasTheTypeOfItsValues(Query<Person> people) {
        assertValue(people.sum(Person::age), sum(PEOPLE, Person::age));
        assertValue(people.sum(p -> p.level() * 3_000_000_000L), sum(PEOPLE, Person::level) * 3_000_000_000L);
        assertValue(people.sum(p -> p.level() / 4.0), sum(PEOPLE, Person::level) / 4.0);
        assertValue(people.sum(Person::salary), total(PEOPLE, Person::salary));
    }

    @TestTemplate
    void anAverageIsNotRoundedToItsValuesType(Query<Person> people) {
        assertThat(people.average(Person::age)).isEqualTo(sum(PEOPLE, Person::age) / 9.0);
        assertThat(people.average(Person::salary))
                .isCloseTo(total(PEOPLE, Person::salary).doubleValue() / 10, within(1e-9));
    }

    @TestTemplate
    void extremesFollowCompareTo(Query<Person> people) {
        assertThat(people.min(Person::age)).isEqualTo(23);
        assertThat(people.max(Person::name)).isEqualTo("Émile");
        assertThat(people.where(p -> p.id() != 4).min(Person::nick)).isEqualTo("100%");
        assertThat(people.where(p -> p.id() > 7).min(Person::nick)).isEqualTo("Zed");
        assertThat(people.min(Person::salary)).isEqualByComparingTo("-50.25");
        assertThat(people.max(Person::hired)).isEqualTo(LocalDate.of(2023, 5, 5));
        assertValue(people.max(p -> p.address().city()), "london");
    }

    @TestTemplate
    void enumsAndBooleansHaveExtremes(Query<Person> people) {
        assertThat(people.min(Person::role)).isEqualTo(Role.TESTER);
        assertThat(people.max(Person::role)).isEqualTo(Role.MANAGER);
        assertThat(people.min(Person::active)).isFalse();
        assertThat(people.max(Person::active)).isTrue();
    }

    @TestTemplate
    void noRowsAndOnlyNullsGiveZeroOrNull(Query<Person> people) {
        for (Query<Person> none : List.of(people.where(p -> p.id() < 0), people.where(p -> p.id() == 2))) {
            assertValue(none.sum(Person::age), 0);
            assertValue(none.sum(Person::salary), BigDecimal.ZERO);
            assertThat(none.average(Person::age)).isNull();
            assertThat(none.min(Person::age)).isNull();
            assertThat(none.max(Person::salary)).isNull();
            assertThat(none.countDistinct(Person::age)).isZero();
            assertThat(none.minBy(Person::age)).isEmpty();
        }
        assertThat(people.where(p -> p.id() < 0).all(p -> false)).isTrue();
    }

    @TestTemplate
    void aSumThatOverflowsIsAnError(Query<Extreme> extremes) {
        assertRefused(() -> extremes.where(e -> e.a() > 0).sum(Extreme::a));
        assertRefused(() -> extremes.where(e -> e.a() > 0).sum(e -> e.a() * 4_000_000_000L));
        assertRefused(() ->
                extremes.groupBy(Extreme::a).select((a, g) -> g.sum(Extreme::a)).toList());
    }

    @TestTemplate
    void onlyTheTotalMustFit(Query<Extreme> extremes) {
        assertValue(extremes.sum(Extreme::a), -5);
        assertThat(extremes.where(e -> e.a() > 1).average(Extreme::a)).isEqualTo((double) Integer.MAX_VALUE);
    }

    @TestTemplate
    void aggregatesSeeOnlyTheSlice(Query<Person> people) {
        Query<Person> middle = oldestFirst(people).skip(1).limit(3);
        assertValue(middle.sum(Person::age), 52 + 41 + 41);
        assertThat(middle.max(Person::age)).isEqualTo(52);
        assertThat(middle.all(Person::active)).isTrue();
        assertThat(middle.count(p -> p.level() == 3)).isEqualTo(2);
        assertValue(people.select(Person::age).distinct().sum(age -> age), 23 + 29 + 35 + 41 + 52 + 64);
    }

    @TestTemplate
    void minByAndMaxByTakeTheFirstInTheCurrentOrder(Query<Person> people) {
        assertThat(people.maxBy(Person::level).map(Person::id)).contains(1);
        assertThat(oldestFirst(people).maxBy(Person::level).map(Person::id)).contains(12);
        assertThat(oldestFirst(people).minBy(Person::level).map(Person::id)).contains(10);
        assertThat(people.minBy(Person::salary).map(Person::id)).contains(11);
    }

    @TestTemplate
    void containsComparesValuesAndNull(Query<Person> people) {
        assertThat(people.select(Person::name).contains("dave")).isTrue();
        assertThat(people.select(Person::name).contains("DAVE")).isFalse();
        assertThat(people.select(Person::name).contains(null)).isTrue();
        assertThat(people.select(Person::level).contains(null)).isFalse();
        assertThat(people.select(Person::salary).contains(new BigDecimal("5E+3")))
                .isTrue();
    }

    @TestTemplate
    void containsComparesRowsByTheirProperties(Query<Visit> visits) {
        assertThat(visits.contains(new Visit("cart", null))).isTrue();
        assertThat(visits.contains(new Visit("Home", 1))).isFalse();
    }
}
