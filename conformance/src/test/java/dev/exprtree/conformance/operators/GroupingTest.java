package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static java.util.Comparator.naturalOrder;

import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Role;
import dev.exprtree.conformance.office.Office.Sale;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Aggregate;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Counted;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.TestTemplate;

class GroupingTest extends OfficeSuite {
    record Summary(
            Role role,
            long count,
            long active,
            long names,
            BigDecimal pay,
            Integer youngest,
            String last,
            boolean anyOld,
            boolean allAdult) {}

    @TestTemplate
    void everyAggregateWorksOnAGroup(Query<Person> people) {
        assertRowsInAnyOrder(
                people.groupBy(Person::role)
                        .select((role, g) -> new Summary(
                                role,
                                g.count(),
                                g.count(Person::active),
                                g.countDistinct(Person::name),
                                g.sum(Person::salary),
                                g.min(Person::age),
                                g.max(Person::name),
                                g.any(p -> p.age() > 50),
                                g.all(p -> p.age() >= 18))),
                perGroup(
                        all(Person.class),
                        Person::role,
                        (role, g) -> new Summary(
                                role,
                                g.size(),
                                g.stream().filter(Person::active).count(),
                                present(g, Person::name).distinct().count(),
                                total(g, Person::salary),
                                present(g, Person::age).min(naturalOrder()).orElse(null),
                                present(g, Person::name).max(naturalOrder()).orElse(null),
                                present(g, Person::age).anyMatch(age -> age > 50),
                                g.stream().allMatch(p -> p.age() != null))));
    }

    @TestTemplate
    void aGroupOfNullsHasAZeroSumAndNoAverage(Query<Task> tasks) {
        assertRowsInAnyOrder(
                tasks.where(t -> t.personId() > 1)
                        .groupBy(Task::personId)
                        .select((id, g) -> new Pair<>(g.sum(Task::hours), g.average(Task::hours))),
                List.of(new Pair<>(18, 6.0), new Pair<>(9, 9.0), new Pair<>(0, null), new Pair<>(3, 3.0)));
    }

    @TestTemplate
    void textKeysKeepCaseSpacesAccentsAndNull(Query<Person> people) {
        assertRowsInAnyOrder(
                people.countBy(Person::name),
                perGroup(all(Person.class), Person::name, (name, g) -> new Counted<>(name, g.size())));
    }

    @TestTemplate
    void aRecordIsAKeyOfSeveralValues(Query<Person> people) {
        Fn<Person, Pair<Integer, Boolean>> key = p -> new Pair<>(p.age(), p.level() > 1);
        assertRowsInAnyOrder(
                people.countBy(key), perGroup(all(Person.class), key, (k, g) -> new Counted<>(k, g.size())));
    }

    @TestTemplate
    void aReferenceIsAKey(Query<Person> people) {
        assertRowsInAnyOrder(
                people.countBy(Person::team),
                perGroup(all(Person.class), Person::team, (team, g) -> new Counted<>(team, g.size())));
        assertRowsInAnyOrder(
                people.groupBy(Person::team)
                        .having((team, g) -> team.budget().signum() > 0)
                        .select((team, g) -> new Pair<>(team.name(), g.count())),
                List.of(new Pair<>("Core", 4L), new Pair<>(null, 2L)));
    }

    @TestTemplate
    void aKeyMayHoldACapturedValue(Query<Person> people) {
        for (int width : new int[] {10, 25}) {
            assertRowsInAnyOrder(
                    people.groupBy(p -> p.age() / width)
                            .having((band, g) -> band != null)
                            .select((band, g) -> new Counted<>(band * width, g.count())),
                    perGroup(
                            all(Person.class).filter(p -> p.age() != null),
                            p -> p.age() / width * width,
                            (band, g) -> new Counted<>(band, g.size())));
        }
    }

    @TestTemplate
    void aConstantKeyMakesOneGroupOrNone(Query<Person> people) {
        assertRows(people.countBy(p -> "all"), List.of(new Counted<>("all", 12)));
        assertNoRows(people.where(p -> p.id() < 0).countBy(p -> 1));
    }

    @TestTemplate
    void decimalKeysAreEqualAtAnyScale(Query<Person> people) {
        BigDecimal shorter = new BigDecimal("2.5");
        BigDecimal longer = new BigDecimal("2.500");
        assertRows(people.countBy(p -> p.active() ? shorter : longer), List.of(new Counted<>(shorter, 12)));
        assertRows(
                people.select(p -> new Pair<>(p.active() ? shorter : longer, 1)).distinct(),
                List.of(new Pair<>(shorter, 1)));
    }

    @TestTemplate
    void havingDropsGroupsWhoseConditionIsNull(Query<Task> tasks) {
        assertRowsInAnyOrder(
                tasks.groupBy(Task::personId)
                        .having((id, g) -> g.max(Task::hours) < 9)
                        .having((id, g) -> id != 3)
                        .select((id, g) -> id),
                List.of(1, 12));
    }

    @TestTemplate
    void aggregatesCombineAndReadTheKey(Query<Person> people) {
        assertRowsInAnyOrder(
                people.groupBy(Person::level)
                        .select((level, g) ->
                                g.max(Person::id) - g.min(Person::id) + g.count(p -> p.id() > level * 3) * 100),
                perGroup(
                        all(Person.class),
                        Person::level,
                        (level, g) -> g.get(g.size() - 1).id()
                                - g.get(0).id()
                                + g.stream().filter(p -> p.id() > level * 3).count() * 100));
    }

    @TestTemplate
    void groupsCanBeFilteredSortedAndSliced(Query<Person> people) {
        assertRows(
                people.countBy(p -> p.address().country())
                        .where(c -> c.count() > 1)
                        .orderByDescending(Counted::count)
                        .thenBy(Counted::key)
                        .skip(1)
                        .limit(2),
                List.of(new Counted<>(null, 4), new Counted<>("DE", 2)));
    }

    @TestTemplate
    void groupsCanBeGroupedAgain(Query<Person> people) {
        assertRowsInAnyOrder(
                people.countBy(Person::age).countBy(Counted::count),
                List.of(new Counted<>(1L, 3), new Counted<>(2L, 3), new Counted<>(3L, 1)));
    }

    @TestTemplate
    void groupingSeesOnlyTheSlice(Query<Person> people) {
        assertRowsInAnyOrder(
                oldestFirst(people).limit(5).countBy(Person::level),
                List.of(new Counted<>(3, 3), new Counted<>(2, 1), new Counted<>(0, 1)));
    }

    @TestTemplate
    void groupByExceptGroupsByTheOtherProperties(Query<Sale> sales) {
        assertRowsInAnyOrder(
                sales.groupByExcept(Sale::amount, Sale::units)
                        .select((key, g) ->
                                new Sale(key.product(), key.region(), g.sum(Sale::amount), g.sum(Sale::units))),
                perGroup(
                        all(Sale.class),
                        s -> new Pair<>(s.product(), s.region()),
                        (key, g) -> new Sale(key.left(), key.right(), total(g, Sale::amount), sum(g, Sale::units))));
    }

    @TestTemplate
    void readingAnExceptedPropertyIsAnErrorThatNamesIt(Query<Sale> sales) {
        assertRefused(() -> sales.groupByExcept(Sale::amount, Sale::units)
                        .select((key, g) -> key.units())
                        .toList())
                .hasMessageContaining("units");
    }

    @TestTemplate
    void onlyAPropertyCanBeExcepted(Query<Sale> sales) {
        assertRefused(() -> sales.groupByExcept(s -> s.units() + 1)
                        .select((key, g) -> g.count())
                        .toList())
                .hasMessageContaining("propert");
    }

    @TestTemplate
    void collapseGivesRowsOfTheSameType(Query<Sale> sales) {
        assertRowsInAnyOrder(
                sales.collapse(Aggregate.sum(Sale::amount), Aggregate.max(Sale::units)),
                perGroup(
                        all(Sale.class),
                        s -> new Pair<>(s.product(), s.region()),
                        (key, g) -> new Sale(
                                key.left(),
                                key.right(),
                                total(g, Sale::amount),
                                present(g, Sale::units).max(naturalOrder()).orElse(null))));
    }

    @TestTemplate
    void collapsedRowsCanBeQueriedFurther(Query<Sale> sales) {
        assertRows(
                sales.collapse(Aggregate.min(Sale::amount), Aggregate.sum(Sale::units), Aggregate.max(Sale::region))
                        .where(s -> s.units() > 2)
                        .orderByDescending(Sale::units)
                        .select(Sale::product),
                List.of("tea", "jam ", "jam"));
    }

    @TestTemplate
    void collapseAveragesADoubleProperty(Query<Task> tasks) {
        record Effort(boolean done, Double hours) {}
        assertRowsInAnyOrder(
                tasks.select(t -> new Effort(t.done(), t.hours() * 1.0)).collapse(Aggregate.average(Effort::hours)),
                List.of(new Effort(true, 23 / 4.0), new Effort(false, 4.0)));
    }
}
