package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.up;
import static java.util.Arrays.asList;

import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Role;
import dev.exprtree.conformance.office.Office.Sale;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.office.Office.Visit;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

class SetOperatorTest extends OfficeSuite {
    @TestTemplate
    void distinctKeepsCaseAndOneRowOfNulls(Query<Visit> visits, Query<Sale> sales) {
        assertRowsInAnyOrder(visits.distinct(), all(Visit.class).distinct());
        assertRowsInAnyOrder(sales.distinct(), all(Sale.class).distinct());
    }

    @TestTemplate
    void aCapturedRecordEqualsOneThatIsBuilt(Query<Person> people) {
        Pair<String, Integer> dave = new Pair<>("Dave", 41);
        Pair<String, Integer> nobody = new Pair<>(null, 7);
        Fn<Person, Pair<String, Integer>> built = p -> new Pair<>(p.name(), p.age());
        Fn<Person, Pair<String, Integer>> mixed = p -> p.id() > 9 ? dave : p.id() > 7 ? null : built.apply(p);
        assertRowsInAnyOrder(
                people.select(mixed).distinct(), all(Person.class).map(mixed).distinct());
        assertRowsInAnyOrder(
                people.select(built).union(people.select(p -> nobody)),
                Stream.concat(all(Person.class).map(built), Stream.of(nobody)).distinct());
    }

    @TestTemplate
    void distinctReferencesAreWholeRows(Query<Person> people) {
        assertRowsInAnyOrder(
                people.select(Person::address).distinct(),
                all(Person.class).map(Person::address).distinct());
    }

    @TestTemplate
    void distinctKeepsAnOrderByAnotherProperty(Query<Person> people) {
        assertRows(
                oldestFirst(people).select(Person::level).distinct(),
                oldestFirst().map(Person::level).distinct());
        assertRows(
                oldestFirst(people).select(Person::name).distinct().skip(2).limit(5),
                oldestFirst().map(Person::name).distinct().skip(2).limit(5));
    }

    @TestTemplate
    void distinctAppliesWhereItIsWritten(Query<Person> people) {
        assertRows(oldestFirst(people).select(Person::level).limit(4).distinct(), List.of(3, 2));
        assertRowsInAnyOrder(people.select(Person::level).distinct().select(level -> level / 2), List.of(0, 0, 1, 1));
        assertRows(
                people.select(Person::name).distinct().orderBy(name -> name).limit(4),
                List.of("Alice", "Bob", "Bob ", "Dave"));
    }

    @TestTemplate
    void distinctByKeepsTheFirstInTheCurrentOrder(Query<Person> people) {
        assertRows(oldestFirst(people).distinctBy(Person::role), firstOfEach(oldestFirst(), Person::role));
        assertRows(oldestFirst(people).distinctBy(Person::team), firstOfEach(oldestFirst(), Person::team));
        assertRowsInAnyOrder(people.distinctBy(Person::name), firstOfEach(all(Person.class), Person::name));
    }

    @TestTemplate
    void distinctByTakesARecordKey(Query<Person> people) {
        Fn<Person, Pair<Boolean, Role>> key = p -> new Pair<>(p.active(), p.role());
        assertRows(
                oldestFirst(people).distinctBy(key).where(p -> p.level() < 3),
                firstOfEach(oldestFirst(), key).filter(p -> p.level() < 3));
    }

    @TestTemplate
    void anEarlierOrderStillPicksTheRowsWhenALaterOneSortsThem(Query<Person> people) {
        assertRows(
                oldestFirst(people)
                        .distinctBy(Person::level)
                        .orderBy(Person::id)
                        .select(Person::id),
                List.of(8, 9, 10, 12));
    }

    @TestTemplate
    void concatKeepsEqualRows(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                people.select(Person::name).concat(tasks.select(Task::title)),
                Stream.concat(
                        all(Person.class).map(Person::name), all(Task.class).map(Task::title)));
    }

    @TestTemplate
    void concatKeepsTheOrderOfEachSide(Query<Person> people) {
        assertRows(
                oldestFirst(people)
                        .where(Person::active)
                        .concat(people.orderBy(Person::nick).limit(4)),
                Stream.concat(
                        oldestFirst().filter(Person::active),
                        all(Person.class).sorted(up(Person::nick)).limit(4)));
    }

    @TestTemplate
    void aSliceSpansAConcatenation(Query<Person> people, Query<Task> tasks) {
        assertRows(
                people.select(Person::id)
                        .concat(tasks.orderByDescending(Task::id).select(Task::id))
                        .skip(10)
                        .limit(4),
                List.of(11, 12, 10, 9));
    }

    @TestTemplate
    void referencesAreFollowedAfterAConcatenation(Query<Person> people) {
        assertRowsInAnyOrder(
                people.where(p -> p.id() < 4)
                        .concat(people.where(p -> p.id() > 9))
                        .where(p -> p.team().name().equals("Core"))
                        .select(Person::id),
                List.of(1, 2, 10));
    }

    @TestTemplate
    void tableRowsAndBuiltRowsAreConcatenated(Query<Visit> visits, Query<Task> tasks) {
        Fn<Task, Visit> asVisit = t -> new Visit(t.title(), null);
        assertRowsInAnyOrder(
                visits.concat(tasks.select(asVisit)).concat(visits),
                Stream.of(all(Visit.class), all(Task.class).map(asVisit), all(Visit.class))
                        .flatMap(rows -> rows));
    }

    @TestTemplate
    void setOperatorsCompareTextExactlyAndNullsAsEqual(Query<Person> people, Query<Task> tasks) {
        Query<String> names = people.select(Person::name);
        Query<String> titles = tasks.select(Task::title);
        assertRowsInAnyOrder(
                names.union(titles),
                Stream.concat(
                                all(Person.class).map(Person::name),
                                all(Task.class).map(Task::title))
                        .distinct());
        assertRowsInAnyOrder(names.intersect(titles), asList("Dave", null));
        assertRowsInAnyOrder(titles.except(names), List.of("plan", "Plan", "build", "spare", "test"));
    }

    @TestTemplate
    void setOperatorsCompareWholeRows(Query<Visit> visits) {
        Query<Visit> others = visits.where(v -> v.seconds() == null || "Home".equals(v.page()));
        assertRowsInAnyOrder(
                visits.intersect(others),
                List.of(new Visit("Home", 5), new Visit("cart", null), new Visit(null, null)));
        assertRowsInAnyOrder(
                visits.except(others), List.of(new Visit("home", 5), new Visit(null, 2), new Visit("home", 1)));
        assertNoRows(others.except(visits));
    }

    @TestTemplate
    void setOperatorsKeepTheLeftOrder(Query<Person> people) {
        Query<Person> active = people.where(Person::active);
        assertRows(oldestFirst(people).intersect(active), oldestFirst().filter(Person::active));
        assertRows(oldestFirst(people).except(active), oldestFirst().filter(p -> !p.active()));
        assertRows(
                oldestFirst(people)
                        .limit(3)
                        .union(active.orderByDescending(Person::id))
                        .select(Person::id),
                List.of(12, 6, 9, 11, 7, 4, 3, 1));
    }

    @TestTemplate
    void setOperatorsApplyLeftToRight(Query<Person> people) {
        Query<Integer> low = people.select(Person::id).where(id -> id < 4);
        Query<Integer> high = people.select(Person::id).where(id -> id > 9);
        Query<Integer> even = people.select(Person::id).where(id -> id % 2 == 0);
        assertRowsInAnyOrder(low.union(high).intersect(even), List.of(2, 10, 12));
        assertRowsInAnyOrder(low.union(high.intersect(even)), List.of(1, 2, 3, 10, 12));
        assertRowsInAnyOrder(even.except(low.except(high)).except(high), List.of(4, 6, 8));
    }

    @TestTemplate
    void keyedSetOperatorsKeepTheFirstRowOfEachKey(Query<Person> people) {
        Query<Person> inactive = people.where(p -> !p.active());
        assertRows(oldestFirst(people).intersectBy(inactive, Person::age).select(Person::id), List.of(10, 8, 11));
        assertRows(oldestFirst(people).exceptBy(inactive, Person::age).select(Person::id), List.of(12, 6, 9, 4));
        assertRows(
                oldestFirst(inactive).unionBy(oldestFirst(people), Person::age).select(Person::id),
                List.of(10, 8, 2, 12, 6, 9, 4));
    }

    @TestTemplate
    void keyedSetOperatorsOnUnsortedRowsFollowTheKey(Query<Person> people) {
        Query<Person> inactive = people.where(p -> !p.active());
        assertRowsInAnyOrder(inactive.unionBy(people, Person::level).select(Person::id), List.of(2, 5, 1, 3));
        assertRowsInAnyOrder(
                people.exceptBy(inactive, p -> new Pair<>(p.role(), p.team())).select(Person::id),
                List.of(1, 3, 4, 7, 11, 12));
    }
}
