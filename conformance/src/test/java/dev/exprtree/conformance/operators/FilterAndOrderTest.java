package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static dev.exprtree.conformance.office.OrderingCase.up;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.office.FilterCase;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.OrderingCase;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;

class FilterAndOrderTest extends OfficeSuite {
    @TestFactory
    Stream<DynamicTest> filtersKeepTheRowsThatJavaKeeps() {
        return EveryEngine.cases(
                Office.DATA,
                FilterCase.all(),
                (store, item) -> assertRowsInAnyOrder(
                        store.from(Person.class).where(item.filter()).select(Person::id), item.ids()));
    }

    @TestFactory
    Stream<DynamicTest> orderingsSortAsAComparatorDoes() {
        return EveryEngine.cases(
                Office.DATA,
                OrderingCase.all(),
                (store, item) -> assertRows(
                        store.from(Person.class).orderBy(item.ordering()).select(Person::id), item.ids()));
    }

    @Test
    void anOrderingsComparatorSortsAsItsQueryDoes() {
        for (OrderingCase item : OrderingCase.all()) {
            assertThat(all(Person.class).sorted(item.ordering().comparator()).map(Person::id))
                    .as(item.name())
                    .containsExactlyElementsOf(item.ids());
        }
    }

    @TestTemplate
    void aSecondOrderReplacesTheFirst(Query<Person> people) {
        assertRows(
                oldestFirst(people).orderBy(Person::level).limit(12),
                all(Person.class).sorted(up(Person::level)));
    }

    @TestTemplate
    void anOrderingWithNoKeysChangesNothing(Query<Person> people) {
        assertRows(oldestFirst(people).orderBy(Ordering.none()), oldestFirst());
    }

    @TestTemplate
    void thenByTakesAnOrdering(Query<Person> people) {
        assertRows(
                people.orderBy(Person::active).thenBy(Ordering.byDescending(Person::id)),
                all(Person.class).sorted(up(Person::active).thenComparing(down(Person::id))));
    }

    @TestTemplate
    void aConstantKeyIsNotAColumnNumber(Query<Person> people) {
        int captured = 2;
        assertRows(
                people.orderBy(p -> 1).thenBy(p -> captured).thenByDescending(Person::id),
                all(Person.class).sorted(down(Person::id)));
    }

    @TestTemplate
    void aSortedQueryCanBeCounted(Query<Person> people) {
        assertThat(people.orderBy(p -> p.address().city()).count()).isEqualTo(12);
    }

    @TestTemplate
    void anOrderSurvivesWhereAndSelect(Query<Person> people) {
        assertRows(
                oldestFirst(people).where(Person::active).select(Person::name).where(n -> n != null),
                oldestFirst().filter(Person::active).map(Person::name).filter(Objects::nonNull));
    }

    @TestTemplate
    void slicesBreakTiesByKey(Query<Person> people) {
        assertRows(
                people.orderByDescending(Person::level).skip(2).limit(6),
                all(Person.class).sorted(down(Person::level)).skip(2).limit(6));
        assertRows(people.skip(9), all(Person.class).skip(9));
    }

    @TestTemplate
    void slicesApplyInTheOrderWritten(Query<Person> people) {
        assertRows(oldestFirst(people).limit(7).skip(2), oldestFirst().limit(7).skip(2));
        assertRows(
                oldestFirst(people).skip(1).skip(2).limit(8).limit(3).limit(5),
                oldestFirst().skip(3).limit(3));
        assertRows(
                oldestFirst(people).skip(4).limit(Long.MAX_VALUE).skip(1),
                oldestFirst().skip(5));
    }

    @TestTemplate
    void slicesMayBeEmpty(Query<Person> people) {
        assertNoRows(people.limit(0));
        assertNoRows(oldestFirst(people).skip(12));
        assertNoRows(oldestFirst(people).limit(3).skip(5));
        assertNoRows(people.skip(Long.MAX_VALUE).skip(Long.MAX_VALUE));
    }

    @TestTemplate
    void oneShapeServesEverySliceSize(Query<Person> people) {
        for (int size = 1; size < 4; size++) {
            assertRows(
                    oldestFirst(people).skip(size).limit(size),
                    oldestFirst().skip(size).limit(size));
        }
    }

    @TestTemplate
    void aWhereAfterALimitFiltersTheLimitedRows(Query<Person> people) {
        assertRows(
                oldestFirst(people)
                        .limit(6)
                        .where(p -> p.address().country().equals("UK"))
                        .select(Person::id),
                List.of(12, 6, 9));
    }

    @TestTemplate
    void aSortAfterALimitSortsTheLimitedRows(Query<Person> people) {
        assertRows(
                oldestFirst(people).limit(6).orderBy(Person::name).limit(4),
                oldestFirst().limit(6).sorted(up(Person::name)).limit(4));
    }

    @TestTemplate
    void tiesOfASortAfterALimitKeepTheEarlierOrder(Query<Person> people) {
        assertRows(
                oldestFirst(people).limit(9).orderBy(Person::level).limit(7),
                oldestFirst().limit(9).sorted(up(Person::level)).limit(7));
    }

    @TestTemplate
    void aProjectionCanBeSortedByWhatItComputed(Query<Person> people) {
        assertRows(
                people.select(p -> new Pair<>(p.id(), p.id() % 5))
                        .orderBy(Pair::right)
                        .thenByDescending(Pair::left),
                all(Person.class)
                        .sorted(up((Person p) -> p.id() % 5).thenComparing(down(Person::id)))
                        .map(p -> new Pair<>(p.id(), p.id() % 5)));
    }

    @TestTemplate
    void aNegativeCountIsRefusedAtOnce(Query<Person> people) {
        assertRefused(() -> people.limit(-1)).hasMessageContaining("-1");
        assertRefused(() -> people.skip(-1)).hasMessageContaining("-1");
    }

    @TestTemplate
    void thenByWithNoOrderIsRefused(Query<Person> people) {
        assertRefused(() -> people.thenBy(Person::age).toList()).hasMessageContaining("orderBy");
    }
}
