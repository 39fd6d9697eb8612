package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A function is not run on an element while its answer cannot change what is yielded. Zero makes these ones throw. */
class SeqLazinessTest {
    private static final Seq<Integer> NUMBERS = Seq.of(4, 2, 0, 8);

    @Test
    void takeUntilTestsAnElementWhenTheNextIsAskedFor() {
        assertThat(NUMBERS.takeUntil(x -> 8 / x == 1).limit(3).toList()).containsExactly(4, 2, 0);
        assertThat(NUMBERS.select(x -> 8 / x).takeUntil(x -> x == 4).toList()).containsExactly(2, 4);
        assertThatThrownBy(() -> NUMBERS.takeUntil(x -> 8 / x == 1).toList()).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void fillForwardTestsNothingUntilItCouldFill() {
        assertThat(NUMBERS.fillForward(x -> 8 / x > 1).limit(3).toList()).containsExactly(4, 2, 0);
    }

    @Test
    void foldsAndWalksStepOnlyWhenAsked() {
        assertThat(NUMBERS.scan(8, (total, x) -> total / x).limit(3).toList()).containsExactly(8, 2, 1);
        assertThat(NUMBERS.preScan(8, (total, x) -> total / x).limit(3).toList())
                .containsExactly(8, 2, 1);
        assertThat(Seq.generate(9, x -> 8 / x).limit(2).toList()).containsExactly(9, 0);
        assertThat(NUMBERS.selectMany(x -> List.of(8 / x)).limit(2).toList()).containsExactly(2, 4);
        assertThat(NUMBERS.skipUntil(x -> 8 / x == 4).toList()).containsExactly(0, 8);
    }
}
