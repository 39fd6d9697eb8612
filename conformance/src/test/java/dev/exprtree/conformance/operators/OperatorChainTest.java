package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every operator after every other on sorted rows, and expects the rows and the order of plain streams. */
class OperatorChainTest extends OfficeSuite {
    /** An operator on a query, given also the whole table, and the same operator on a list. */
    private record Step(
            String name,
            BiFunction<Query<Task>, Query<Task>, Query<Task>> onQuery,
            Function<List<Task>, Stream<Task>> onList) {}

    private record Chain(Step first, Step second) {
        @Override
        public String toString() {
            return first.name() + ", then " + second.name();
        }
    }

    private static Task withHours(Task task, Integer hours) {
        return new Task(task.id(), task.personId(), task.title(), hours, task.done());
    }

    private static Stream<Task> indexed(List<Task> rows, IntFunction<Integer> hours) {
        return IntStream.range(0, rows.size()).mapToObj(i -> withHours(rows.get(i), hours.apply(i)));
    }

    private static List<Step> steps() {
        List<Task> table = all(Task.class).toList();
        Fn<Task, Task> coarse = t -> new Task(t.id() / 3, null, t.done() ? "done" : null, 1, true);
        return List.of(
                new Step(
                        "where",
                        (q, all) -> q.where(t -> !"test".equals(t.title())),
                        rows -> rows.stream().filter(t -> !"test".equals(t.title()))),
                new Step(
                        "select",
                        (q, all) -> q.select(coarse),
                        rows -> rows.stream().map(coarse)),
                new Step(
                        "slice",
                        (q, all) -> q.skip(1).limit(7),
                        rows -> rows.stream().skip(1).limit(7)),
                new Step(
                        "distinct",
                        (q, all) -> q.distinct(),
                        rows -> rows.stream().distinct()),
                new Step(
                        "distinctBy",
                        (q, all) -> q.distinctBy(Task::title),
                        rows -> firstOfEach(rows.stream(), Task::title)),
                new Step(
                        "concat",
                        (q, all) -> q.concat(q.limit(2)),
                        rows -> Stream.concat(rows.stream(), rows.stream().limit(2))),
                new Step(
                        "union",
                        (q, all) -> q.union(all.orderBy(Task::id)),
                        rows -> Stream.concat(rows.stream(), table.stream()).distinct()),
                new Step(
                        "except",
                        (q, all) -> q.except(all.where(t -> t.id() == 6)),
                        rows -> rows.stream().distinct().filter(t -> !t.equals(table.get(5)))),
                new Step(
                        "intersectBy",
                        (q, all) -> q.intersectBy(all.where(t -> t.id() > 2), Task::personId),
                        rows -> firstOfEach(rows.stream(), Task::personId)),
                new Step(
                        "leftJoin",
                        (q, all) -> q.leftJoin(
                                all, (t, next) -> next.id() == t.id() + 1, (t, next) -> withHours(t, next.hours())),
                        rows -> rows.stream()
                                .map(t -> withHours(
                                        t,
                                        t.id() < table.size()
                                                ? table.get(t.id()).hours()
                                                : null))),
                new Step(
                        "subquery",
                        (q, all) -> q.where(t -> q.count(other -> other.id() > t.id()) > 0),
                        rows -> rows.stream().filter(t -> rows.stream().anyMatch(other -> other.id() > t.id()))),
                new Step(
                        "index",
                        (q, all) -> q.index((t, i) -> withHours(t, i.intValue())),
                        rows -> indexed(rows, i -> i)),
                new Step(
                        "lag",
                        (q, all) -> q.lag(1, Task::hours, OperatorChainTest::withHours),
                        rows -> indexed(
                                rows, i -> i == 0 ? null : rows.get(i - 1).hours())),
                new Step(
                        "runningSum",
                        (q, all) -> q.runningSum(Task::hours, OperatorChainTest::withHours),
                        rows -> indexed(rows, i -> sum(rows.subList(0, i + 1), Task::hours))),
                new Step(
                        "top",
                        (q, all) -> q.partitionBy(Task::done).top(3),
                        rows -> IntStream.range(0, rows.size())
                                .filter(i -> rows.subList(0, i).stream()
                                                .filter(t ->
                                                        t.done() == rows.get(i).done())
                                                .count()
                                        < 3)
                                .mapToObj(rows::get)),
                new Step(
                        "maxItemsBy",
                        (q, all) -> q.maxItemsBy(t -> t.id() % 2),
                        rows -> rows.stream()
                                .filter(t -> rows.stream().allMatch(other -> other.id() % 2 <= t.id() % 2))),
                new Step(
                        "group and sort",
                        (q, all) -> q.groupBy(Task::title)
                                .select((title, g) ->
                                        new Task(g.max(Task::id), null, title, g.sum(Task::hours), g.all(Task::done)))
                                .orderByDescending(Task::title),
                        rows -> perGroup(
                                        rows.stream(),
                                        Task::title,
                                        (title, g) -> new Task(
                                                present(g, Task::id).reduce(0, Math::max),
                                                null,
                                                title,
                                                sum(g, Task::hours),
                                                g.stream().allMatch(Task::done)))
                                .sorted(down(Task::title))));
    }

    @TestFactory
    Stream<DynamicTest> rowsAndOrderSurviveEveryPairOfOperators() {
        List<Chain> chains = steps().stream()
                .flatMap(first -> steps().stream().map(second -> new Chain(first, second)))
                .toList();
        return EveryEngine.cases(Office.DATA, chains, (store, chain) -> {
            Query<Task> table = store.from(Task.class);
            Query<Task> query = table.orderByDescending(Task::hours).thenByDescending(Task::id);
            List<Task> expected = all(Task.class)
                    .sorted(down(Task::hours).thenComparing(down(Task::id)))
                    .toList();
            for (Step step : List.of(chain.first(), chain.second())) {
                query = step.onQuery().apply(query, table);
                expected = step.onList().apply(expected).toList();
            }
            assertThat(query.toList()).isNotEmpty().isEqualTo(expected);
        });
    }
}
