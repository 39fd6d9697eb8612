package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.Rows.assertValue;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Sale;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.query.Aggregate;
import dev.exprtree.query.Group;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Counted;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.TestTemplate;

/** An operator that takes a lambda also takes an {@code Expr}. */
class ExprOverloadTest extends OfficeSuite {
    private final Expr<Function<Person, Integer>> id = Expr.function(Person::id);
    private final Expr<Function<Person, Integer>> level = Expr.function(Person::level);
    private final Expr<Function<Person, Integer>> age = Expr.function(Person::age);
    private final Expr<Predicate<Person>> active = Expr.predicate(Person::active);

    @TestTemplate
    void sortsAndKeys(Query<Person> people) {
        assertRows(people.orderBy(level).thenByDescending(id).limit(3).select(id), List.of(10, 5, 8));
        assertRows(people.orderByDescending(level).thenBy(age).distinctBy(level).select(id), List.of(1, 3, 8, 5));
        assertThat(people.minBy(age).map(Person::id)).contains(8);
        assertThat(people.maxBy(age).map(Person::id)).contains(12);
    }

    @TestTemplate
    void aggregates(Query<Person> people) {
        assertValue(
                asList(
                        people.count(active),
                        people.countDistinct(age),
                        people.any(active),
                        people.all(active),
                        people.sum(level),
                        people.average(level),
                        people.min(age),
                        people.max(age)),
                asList(8L, 6L, true, false, 20, 20 / 12.0, 23, 64));
    }

    @TestTemplate
    void groups(Query<Person> people) {
        Expr<BiPredicate<Integer, Group<Person>>> large = Expr.biPredicate((key, g) -> g.count(active) > 2);
        Expr<BiFunction<Integer, Group<Person>, Integer>> ages = Expr.biFunction((key, g) -> g.sum(age));
        assertRowsInAnyOrder(people.groupBy(level).having(large).select(ages), List.of(41 + 52 + 64, 29 + 29 + 41));
        assertRows(people.countBy(level).orderBy(Counted::key).select(Counted::count), List.of(2L, 3L, 4L, 3L));
    }

    @TestTemplate
    void collapsing(Query<Sale> sales) {
        Query<Sale> merged =
                sales.collapse(Aggregate.max(Expr.function(Sale::amount)), Aggregate.min(Expr.function(Sale::units)));
        assertRows(
                merged.where(s -> "tea".equals(s.product()) && s.region() != null),
                List.of(new Sale("tea", "north", new BigDecimal("2.20"), 1)));
    }

    @TestTemplate
    void joins(Query<Person> people, Query<Task> tasks) {
        Expr<BiPredicate<Person, Task>> owns = Expr.biPredicate((p, t) -> p.id() == t.personId());
        Expr<BiFunction<Person, Task, Integer>> hours = Expr.biFunction((p, t) -> t.hours());
        assertThat(people.join(tasks, owns, hours).count()).isEqualTo(9);
        assertThat(people.leftJoin(tasks, owns, hours).count()).isEqualTo(16);
        assertThat(people.fullJoin(tasks, owns, hours).count()).isEqualTo(17);
    }

    @TestTemplate
    void flattening(Query<ToManyTest.Person> people) {
        Expr<Function<ToManyTest.Person, List<Task>>> tasks = Expr.function(ToManyTest.Person::tasks);
        Expr<BiFunction<ToManyTest.Person, Task, Integer>> both = Expr.biFunction((p, t) -> p.id() * 100 + t.id());
        assertThat(people.selectMany(tasks).count()).isEqualTo(9);
        assertRowsInAnyOrder(people.where(p -> p.id() > 5).selectMany(tasks, both), List.of(605, 607, 709, 1210));
    }

    @TestTemplate
    void keyedSets(Query<Person> people) {
        Query<Person> few = people.where(p -> p.id() == 4 || p.id() == 6);
        assertRowsInAnyOrder(few.unionBy(people, level).select(id), List.of(4, 6, 2, 5));
        assertRowsInAnyOrder(people.intersectBy(few, level).select(id), List.of(1, 3));
        assertRowsInAnyOrder(people.exceptBy(few, level).select(id), List.of(2, 5));
    }

    @TestTemplate
    void windows(Query<Person> people) {
        Query<Person> five = oldestFirst(people).limit(5);
        Expr<BiFunction<Person, Long, Long>> place = Expr.biFunction((p, n) -> n);
        Expr<BiFunction<Person, Integer, Integer>> value = Expr.biFunction((p, n) -> n);
        assertRows(five.partitionBy(level).index(place), List.of(0L, 1L, 0L, 2L, 0L));
        assertRows(five.rankBy(age, place), List.of(1L, 2L, 2L, 4L, 5L));
        assertRows(five.denseRankBy(age, place), List.of(1L, 2L, 2L, 3L, 4L));
        assertRows(five.rankBy(Ordering.byDescending(age), place), List.of(1L, 2L, 3L, 3L, 5L));
        assertRows(five.denseRankBy(Ordering.byDescending(age), place), List.of(1L, 2L, 3L, 3L, 4L));
        assertRows(five.lag(1, id, value), asList(null, 12, 6, 9, 1));
        assertRows(five.lead(1, id, value), asList(6, 9, 1, 10, null));
        assertRows(five.runningSum(level, value), List.of(3, 6, 8, 11, 11));
        assertRows(five.minItemsBy(level).select(id), List.of(10));
        assertRows(five.maxItemsBy(level).select(id), List.of(12, 6, 1));
    }
}
