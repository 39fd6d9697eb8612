package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RefusalsTest {
    private int calls;

    private static void assertRefused(String construct, int line, Fn<int[], Integer> lambda) {
        assertThatThrownBy(() -> Expr.function(lambda))
                .isInstanceOf(ExprException.class)
                .hasMessageStartingWith("RefusalsTest.java:" + line + ": ")
                .hasMessageContaining(construct);
        assertThat(Lambdas.tryCapture(lambda)).isNull();
    }

    private static int linesBelow(int count) {
        return new Throwable().getStackTrace()[1].getLineNumber() + count;
    }

    @Test
    void aLoopIsRefusedAtItsLine() {
        assertRefused("a loop", linesBelow(2), values -> {
            int sum = 0;
            for (int value : values) {
                sum += value;
            }
            return sum;
        });
    }

    @Test
    void aTryStatementIsRefusedAtItsFirstLine() {
        assertRefused("a try statement", linesBelow(2), values -> {
            try {
                return 1 / values[0];
            } catch (ArithmeticException e) {
                return 0;
            }
        });
    }

    @Test
    void writesAreRefused() {
        assertRefused("a write to the field calls", linesBelow(0), values -> calls++);
        assertRefused("a write to an array element", linesBelow(0), values -> values[0]++);
    }

    @Test
    void aSynchronizedBlockIsRefused() {
        assertRefused("a synchronized block", linesBelow(1), values -> {
            synchronized (this) {
                return calls;
            }
        });
    }

    @Test
    void aNestedLambdaIsRefusedAtItsOwnLine() {
        assertRefused("a write to the field calls", linesBelow(2), values -> {
            IntStream all = Arrays.stream(values);
            return all.map(value -> calls += value).sum();
        });
    }

    @Test
    void whatIsNoSerializableLambdaHasNoTree() {
        Pred<String> anonymous = new Pred<>() {
            private static final long serialVersionUID = 1L;

            @Override
            public boolean test(String text) {
                return text.isEmpty();
            }
        };
        Predicate<String> plain = String::isEmpty;

        assertThatThrownBy(() -> Expr.predicate(anonymous))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("not a lambda");
        assertThatThrownBy(() -> Lambdas.captureBody(plain))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("not serializable");
        assertThatThrownBy(() -> Expr.predicate(null))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("is null");
        assertThat(Stream.of(anonymous, plain, Comparator.comparing(String::length), null)
                        .map(Lambdas::tryCapture))
                .containsOnlyNulls();
    }
}
