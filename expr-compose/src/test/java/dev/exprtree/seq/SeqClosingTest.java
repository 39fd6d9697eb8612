package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeqClosingTest {
    private final Probe probe = new Probe();

    @Test
    void aLoopOverAnOpenedPassMayBreak() {
        try (Pass<Integer> pass = probe.naturals().open()) {
            for (int x : pass) {
                if (x == 2) {
                    break;
                }
            }
            assertThat(pass.iterator().next()).isEqualTo(3);
        }
        assertThat(probe.closed).isOne();
    }

    @Test
    void anAbandonedIteratorIsClosedWhenItIsCollected() throws InterruptedException {
        CountDownLatch closed = new CountDownLatch(1);
        assertThat(Seq.using(() -> Stream.of(1, 2).onClose(closed::countDown))
                        .iterator()
                        .next())
                .isOne();
        for (int attempt = 0; attempt < 100 && !closed.await(100, TimeUnit.MILLISECONDS); attempt++) {
            System.gc();
        }
        assertThat(closed.getCount()).isZero();
    }

    @Test
    void aStreamClosesWithItsBlockOrOnAFailure() {
        try (Stream<Integer> stream = probe.naturals().stream()) {
            assertThat(stream.findFirst()).contains(0);
        }
        assertThatThrownBy(() -> assertThat(probe.naturals().stream().anyMatch(x -> 1 / x > 0))
                        .isTrue())
                .isInstanceOf(ArithmeticException.class);
        assertThat(probe.closed).isEqualTo(2);
    }

    @Test
    void anIteratorThatHasEndedStaysEnded() {
        Iterator<Integer> iterator = probe.of(List.of()).iterator();
        assertThat(iterator.hasNext()).isFalse();
        assertThatThrownBy(iterator::next).isInstanceOf(NoSuchElementException.class);
        assertThat(probe.opened).isOne();
    }

    @Test
    void aSourceThatFailsToCloseNeitherHidesAFailureNorKeepsOthersOpen() {
        RuntimeException stuck = new IllegalStateException("cannot close");
        Seq<Integer> bad = Seq.using(() -> Stream.of(1, 2).onClose(() -> {
            throw stuck;
        }));
        assertThatThrownBy(() -> bad.interleave(probe.naturals()).elementAt(1)).isSameAs(stuck);
        assertThatThrownBy(() -> probe.naturals().zip(bad, (x, y) -> y / x).toList())
                .isInstanceOf(ArithmeticException.class)
                .hasSuppressedException(stuck);
        assertThat(probe.closed).isEqualTo(2);
    }

    @Test
    void onlyOneCursorIsOpenAtATimeInAConcatOrAJoin() {
        Probe other = new Probe();
        Seq<Integer> afterwards =
                other.of(List.of(0, 1)).peek(x -> assertThat(probe.isOpen()).isFalse());
        assertThat(probe.naturals().limit(1).concat(afterwards)).containsExactly(0, 0, 1);
        assertThat(afterwards.join(probe.naturals().limit(1), x -> x, x -> x, Integer::sum))
                .containsExactly(0);
    }

    @Test
    void anIntersectionOfAnInfiniteSourceEndsAtTheLastMatch() {
        assertThat(probe.naturals().intersect(List.of(5, 2))).containsExactly(2, 5);
    }

    @Test
    void aFallbackIsNotAskedForUnlessItIsNeeded() {
        assertThat(Seq.of(1).fallbackIfEmpty(() -> {
                    throw probe.failure;
                }))
                .containsExactly(1);
    }

    @Test
    void onErrorResumeNextKeepsWhatCameBeforeEachFailure() {
        assertThat(probe.failingAt(2).onErrorResumeNext(probe.failingAt(1))).containsExactly(0, 1, 0);
        assertThat(probe.closed).isEqualTo(2);
    }

    @Test
    void memoizeGoesOnWhereTheLastPassStoppedUntilItIsClosed() {
        MemoizedSeq<Integer> memoized = probe.naturals().memoize();
        try (memoized) {
            assertThat(memoized.limit(2).toList()).containsExactly(0, 1);
            assertThat(memoized.limit(3).toList()).containsExactly(0, 1, 2);
        }
        assertThat(List.of(probe.opened, probe.read, probe.closed)).containsExactly(1, 3, 1);
        assertThat(memoized.elementAt(2)).contains(2);
        assertThatThrownBy(memoized::toList).isInstanceOf(ExprException.class).hasMessageContaining("closed after 3");
    }

    @Test
    void memoizeReplaysAFailureInsteadOfEndingEarly() {
        Seq<Integer> memoized = probe.failingAt(2).memoize();
        assertThatThrownBy(memoized::toList).isSameAs(probe.failure);
        assertThatThrownBy(memoized::toList).isSameAs(probe.failure);
        assertThat(List.of(probe.opened, probe.closed)).containsExactly(1, 1);
    }
}
