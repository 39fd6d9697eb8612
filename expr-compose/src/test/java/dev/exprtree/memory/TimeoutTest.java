package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Seq;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TimeoutTest {
    private static final Duration SHORT = Duration.ofMillis(50);
    private static final List<Integer> MANY =
            IntStream.range(0, 300_000).boxed().toList();
    private static final List<Integer> FEW = MANY.subList(0, 1_000);

    private static void pause(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        while (System.nanoTime() - end < 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    /** Stands for the application's costly code. */
    static final class Work {
        int calls;
        private final Consumer<Integer> action;

        Work(Consumer<Integer> action) {
            this.action = action;
        }

        int on(int row) {
            action.accept(++calls);
            return row;
        }
    }

    record Slow(int number, Work work) implements Comparable<Slow> {
        @Override
        public int compareTo(Slow other) {
            return Integer.compare(work.on(number), other.number);
        }
    }

    interface Use {
        Object run(Query<Integer> rows, Work work);
    }

    private static final Map<String, Use> COSTLY_ROWS = Map.ofEntries(
            Map.entry("filter", (rows, work) -> rows.count(n -> work.on(n) < 0)),
            Map.entry("late rows", (rows, work) -> rows.count(n -> n > 500 && work.on(n) < 0)),
            Map.entry(
                    "stream",
                    (rows, work) -> rows.where(n -> work.on(n) < 0).stream().findFirst()),
            Map.entry(
                    "each row of a stream",
                    (rows, work) -> rows.select(n -> work.on(n)).stream().toList()),
            Map.entry("sort key", (rows, work) -> rows.orderBy(n -> work.on(n)).toList()),
            Map.entry(
                    "comparison",
                    (rows, work) ->
                            rows.orderBy(n -> new Slow(n * 7919 % 1000, work)).toList()),
            Map.entry(
                    "group result",
                    (rows, work) ->
                            rows.groupBy(n -> n).select((n, g) -> work.on(n)).toList()),
            Map.entry(
                    "join condition",
                    (rows, work) -> rows.join(rows, (a, b) -> work.on(a + b) < 0, (a, b) -> a)
                            .count()),
            Map.entry(
                    "right side of a join",
                    (rows, work) -> rows.join(rows.where(n -> work.on(n) >= 0), (a, b) -> a.equals(b), (a, b) -> a)
                            .count()),
            Map.entry("subquery", (rows, work) -> rows.count(a -> rows.any(b -> work.on(a - b) > 5_000))),
            Map.entry(
                    "page",
                    (rows, work) ->
                            rows.where(n -> work.on(n) < 0).orderBy(n -> n).pageAfter(null, 5)));

    private static void assertTimesOut(Supplier<?> query) {
        assertThatThrownBy(query::get)
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("timed out after PT0.05S")
                .hasCauseInstanceOf(TimeoutException.class);
    }

    @TestFactory
    Stream<DynamicTest> costlyRowsStopAtTheRowThatRunsOutOfTime() {
        return COSTLY_ROWS.entrySet().stream()
                .map(use -> DynamicTest.dynamicTest(use.getKey(), () -> {
                    Work work = new Work(call -> pause(SHORT.dividedBy(5)));
                    assertTimesOut(() -> use.getValue().run(InMemory.from(FEW).withTimeout(SHORT), work));
                    assertThat(work.calls).isLessThanOrEqualTo(6);
                }));
    }

    @TestFactory
    Stream<DynamicTest> anInterruptStopsAQueryAndStaysSet() {
        return COSTLY_ROWS.entrySet().stream()
                .map(use -> DynamicTest.dynamicTest(use.getKey(), () -> {
                    Work work = new Work(call -> {
                        if (call == 20) {
                            Thread.currentThread().interrupt();
                        }
                    });
                    try {
                        assertThatThrownBy(() -> use.getValue().run(InMemory.from(FEW), work))
                                .isInstanceOf(ExprException.class)
                                .hasCauseInstanceOf(InterruptedException.class);
                    } finally {
                        assertThat(Thread.interrupted()).isTrue();
                    }
                    assertThat(work.calls).isBetween(20, 21);
                }));
    }

    /** Each of these would take hours. */
    @Test
    void cheapRowsInNestedLoopsStop() {
        Query<Integer> many = InMemory.from(MANY).withTimeout(SHORT);
        assertTimesOut(() -> many.join(many, (a, b) -> a + b >= 0, (a, b) -> a - b)
                .join(many, (a, b) -> a + b < -MANY.size(), (a, b) -> a)
                .count());
        assertTimesOut(() -> many.count(a -> many.any(b -> many.any(c -> a + b + c < 0))));
        assertTimesOut(
                () -> many.selectMany(a -> FEW).selectMany(a -> FEW).selectMany(a -> FEW).where(a -> a < 0).stream()
                        .findAny());
    }

    @Test
    void anInterruptFromAnotherThreadStopsCheapRows() {
        Query<Integer> many = InMemory.from(MANY);
        Query<Integer> huge = InMemory.from(Collections.nCopies(Integer.MAX_VALUE, 1));
        List<Runnable> queries = List.of(
                () -> many.join(many, (a, b) -> a + b >= 0, (a, b) -> a - b)
                        .join(many, (a, b) -> a + b < -300_000, (a, b) -> a)
                        .count(),
                () -> many.count(a -> many.any(b -> many.any(c -> a + b + c < 0))),
                () -> huge.concat(huge).concat(huge).distinct().count());
        for (Runnable query : queries) {
            Thread own = Thread.currentThread();
            CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(own::interrupt);
            assertThatThrownBy(query::run).hasCauseInstanceOf(InterruptedException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aSlowSourceWithoutEndStopsAndIsClosed() {
        List<String> events = new ArrayList<>();
        Work work = new Work(call -> pause(SHORT.dividedBy(5)));
        Query<Integer> endless =
                InMemory.from(Seq.using(() -> Stream.generate(() -> work.on(1)).onClose(() -> events.add("closed"))));
        assertTimesOut(() -> endless.withTimeout(SHORT).count());
        assertThat(work.calls).isLessThanOrEqualTo(6);
        assertThat(events).containsExactly("closed");
    }

    @Test
    void theReadersPausesDoNotCount() {
        Duration limit = Duration.ofMillis(400);
        Query<Integer> query = InMemory.from(FEW).where(n -> n < 3).withTimeout(limit);
        List<Integer> read = new ArrayList<>();
        try (Stream<Integer> rows = query.stream()) {
            rows.forEach(row -> {
                pause(limit.dividedBy(2));
                read.add(row);
            });
        }
        assertThat(read).containsExactly(0, 1, 2);
    }

    @Test
    void anyPositiveTimeIsALimit() {
        Query<Integer> rows = InMemory.from(MANY);
        assertThat(rows.withTimeout(Duration.ofSeconds(Long.MAX_VALUE)).count(n -> n % 2 == 0))
                .isEqualTo(150_000);
        assertThatThrownBy(() -> rows.withTimeout(Duration.ZERO))
                .isInstanceOf(ExprException.class)
                .hasMessage("The timeout must be positive, but is PT0S");
    }
}
