package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.exprtree.ExprException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SeqConcurrencyTest {
    private static final int PATIENCE_SECONDS = 30;

    private final ExecutorService pool = Executors.newCachedThreadPool();
    private final Probe probe = new Probe();

    @AfterEach
    void stopThreads() {
        pool.shutdownNow();
    }

    @Test
    void runsAsManyAtOnceAsTheLimitAndKeepsTheOrder() {
        CyclicBarrier three = new CyclicBarrier(3);
        AtomicInteger active = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        Seq<Integer> results = Seq.range(0, 30).selectConcurrent(3, pool, x -> {
            most.accumulateAndGet(active.incrementAndGet(), Math::max);
            unchecked(() -> three.await(PATIENCE_SECONDS, TimeUnit.SECONDS));
            active.decrementAndGet();
            return -x;
        });
        assertThat(results.toList()).isEqualTo(Case.times(30, x -> -x));
        assertThat(most).hasValue(3);
    }

    @Test
    void anEarlyStopInterruptsWorkInProgress() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(3);
        CountDownLatch interrupted = new CountDownLatch(2);
        Seq<Integer> results = probe.naturals().selectConcurrent(3, pool, x -> {
            started.countDown();
            try {
                (x == 0 ? started : new CountDownLatch(1)).await();
            } catch (InterruptedException e) {
                interrupted.countDown();
            }
            return x;
        });
        assertThat(results.first()).contains(0);
        assertThat(interrupted.await(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
        assertThat(probe.closed).isOne();
    }

    @Test
    void anInterruptedCallerKeepsItsFlagAndQueuedWorkNeverRuns() {
        List<Runnable> queued = new ArrayList<>();
        List<Integer> ran = new ArrayList<>();
        Seq<Boolean> results = probe.naturals().selectConcurrent(2, queued::add, ran::add);
        Thread.currentThread().interrupt();
        Throwable thrown = catchThrowable(results::toList);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(thrown).isInstanceOf(ExprException.class);
        queued.forEach(Runnable::run);
        assertThat(queued).hasSize(2);
        assertThat(ran).isEmpty();
    }

    @Test
    void aFailureOfTheSelectorOrTheExecutorComesThroughUnchanged() {
        Seq<Integer> results = probe.naturals().selectConcurrent(2, pool, x -> 1 / (3 - x));
        assertThatThrownBy(results::toList).isInstanceOf(ArithmeticException.class);
        pool.shutdown();
        assertThatThrownBy(results::toList).isInstanceOf(RejectedExecutionException.class);
        assertThat(probe.closed).isEqualTo(2);
    }

    @Test
    void threadsShareOneReadingOfAMemoizedSequence() throws Exception {
        List<Integer> elements = Case.times(20_000, i -> i);
        Seq<Integer> memoized = probe.of(elements).memoize();
        for (Future<List<Integer>> pass :
                pool.invokeAll(Collections.<Callable<List<Integer>>>nCopies(4, memoized::toList))) {
            assertThat(pass.get()).isEqualTo(elements);
        }
        assertThat(probe.read).isEqualTo(elements.size());
    }

    private static void unchecked(Callable<?> work) {
        try {
            work.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
