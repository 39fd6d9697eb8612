package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn0;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A function's tree is what a call of it does, which an interface may make differ from the lambda's body. */
class DefaultMethodsTest {
    interface Ban<T> extends Pred<T> {
        Ban<Integer> LIFTED = n -> true;

        boolean forbids(T value);

        @Override
        default boolean test(T value) {
            return (Object) this == LIFTED || !forbids(value);
        }
    }

    interface Deny<T> extends Pred<T> {
        boolean denies(T value);

        @Override
        default boolean test(T value) {
            return !denies(value);
        }
    }

    interface Pardon<T> extends Deny<T> {
        @Override
        default boolean test(T value) {
            return !Deny.super.test(value);
        }
    }

    interface Overloaded extends Pred<Integer> {
        boolean test(int value);

        @Override
        default boolean test(Integer value) {
            return test(value + 3);
        }
    }

    interface Narrowed extends Pred<Integer> {
        @Override
        boolean test(Integer value);
    }

    interface Window extends Pred<Integer> {
        boolean holds(long low, long high);

        @Override
        default boolean test(Integer value) {
            return holds(value - 1, value + 1);
        }
    }

    interface Halving extends Pred<Integer> {
        boolean stops(int value);

        @Override
        default boolean test(Integer value) {
            return stops(value) || (value > 0 && test(value / 2));
        }
    }

    interface Looping extends Pred<Integer> {
        boolean hits(int value);

        @Override
        default boolean test(Integer value) {
            for (int i = 0; i < value; i++) {
                if (hits(i)) {
                    return true;
                }
            }
            return false;
        }
    }

    interface Score extends Fn<Integer, Integer>, Pred<Integer> {
        @Override
        default boolean test(Integer value) {
            return apply(value) > 0;
        }
    }

    interface Stubborn extends Pred<Integer> {
        @Override
        default Pred<Integer> negate() {
            return this;
        }
    }

    interface Swapped extends Fn2<Integer, Integer, Integer> {
        int of(int second, int first);

        @Override
        default Integer apply(Integer first, Integer second) {
            return of(second, first);
        }
    }

    interface Apart extends Pred2<Integer, Integer> {
        boolean by(int distance);

        @Override
        default boolean test(Integer first, Integer second) {
            return by(first - second);
        }
    }

    interface Seeded extends Fn0<Integer> {
        int from(int seed);

        @Override
        default Integer get() {
            return from(7);
        }
    }

    private static boolean isOdd(int n) {
        return n % 2 == 1;
    }

    private static List<Integer> matches(Predicate<Integer> condition) {
        return IntStream.range(0, 10).boxed().filter(condition).toList();
    }

    private static void assertSameAsJava(Pred<Integer> condition) {
        assertThat(matches(Expr.predicate(condition).compile())).isEqualTo(matches(condition));
    }

    @Test
    void everyWayToCallAPredicateGivesWhatTestGives() {
        int limit = Integer.parseInt("4");
        List<Pred<Integer>> conditions = List.of(
                (Ban<Integer>) n -> n > limit,
                Ban.LIFTED,
                (Deny<Integer>) DefaultMethodsTest::isOdd,
                (Pardon<Integer>) n -> n > limit,
                (Overloaded) n -> n > limit,
                (Narrowed) n -> n > limit,
                (Window) (low, high) -> low < limit && limit < high + 2,
                (Halving) n -> n == 3,
                (Looping) n -> n == limit,
                (Score) n -> n - limit,
                (Stubborn) n -> n > limit);
        for (Pred<Integer> condition : conditions) {
            assertSameAsJava(condition);
            assertSameAsJava(condition::test);
            assertSameAsJava(condition.negate());
            assertSameAsJava(condition.and(n -> n != 8).or(condition.negate().and(n -> n == 9)));
            assertSameAsJava(n -> condition.test(n + 1));
            assertSameAsJava(n -> condition.negate().test(n));
            assertSameAsJava(n -> Stream.of(n).anyMatch(condition));
        }
    }

    @Test
    void bothMethodsOfACapturedFunctionAreInlined() {
        Deny<Integer> large = n -> n > 4;
        Expr<Predicate<Integer>> both = Expr.predicate(n -> large.test(n) || large.denies(n - 3));

        assertThat(Expr.predicate(large)).hasToString("n -> !(n > 4)");
        assertThat(both.toString()).doesNotContain("test", "denies");
        assertThat(matches(both.compile())).containsExactly(0, 1, 2, 3, 4, 8, 9);
    }

    @Test
    void aNestedLambdaKeepsItsInterface() {
        assertSameAsJava(n -> Stream.of(4).anyMatch((Deny<Integer>) other -> other > n));
        assertSameAsJava(n -> ((Predicate<Integer>) (Deny<Integer>) other -> other > n).test(4));
    }

    @Test
    void aFunctionOfTwoKindsIsCapturedAsTheKindThatIsAskedFor() {
        Score score = n -> n - 4;

        assertThat(Expr.function(score).compile().apply(6)).isEqualTo(2);
        assertThat(Expr.predicate(score).compile()).accepts(5).rejects(4);
    }

    @Test
    void theOtherKindsOfFunctionFollowTheirDefaults() {
        assertThat(Expr.biFunction((Swapped) (a, b) -> a - b).compile().apply(1, 10))
                .isEqualTo(9);
        assertThat(Expr.biPredicate((Apart) d -> d == 2).compile().test(5, 3)).isTrue();
        assertThat(Expr.supplier((Seeded) seed -> seed * 2).compile().get()).isEqualTo(14);
    }

    @Test
    void aHandBuiltLambdaIsAnOperandByItsTest() {
        Parameter n = Nodes.parameter("n", int.class);
        Expr<Deny<Integer>> large = Expr.of(
                Nodes.lambda(Deny.class, List.of(n), Nodes.binary(Binary.Operator.GREATER, n, Nodes.constant(4))));

        assertThat(large.compile().denies(5)).isTrue();
        assertThat(matches(Expr.<Predicate<Integer>>ofClosure(large.closure()).compile()))
                .containsExactly(0, 1, 2, 3, 4);
        assertSameAsJava(large.compile());
        assertSameAsJava(value -> large.compile().test(value));
        assertSameAsJava(value -> large.compile().denies(value));
    }

    @Test
    void aHandBuiltLambdaOfTwoKindsIsNoOperand() {
        Parameter n = Nodes.parameter("n", Integer.class);
        Expr<Score> score = Expr.of(Nodes.lambda(Score.class, List.of(n), n));

        assertSameAsJava(score.compile());
        assertThatThrownBy(score::closure).isInstanceOf(ExprException.class).hasMessageContaining("Pass compile()");
    }
}
