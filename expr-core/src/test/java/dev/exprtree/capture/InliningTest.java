package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** A call of a captured function that has a tree leaves no call behind. */
class InliningTest {
    record Order(int total, List<Order> parts) {}

    private static final Order SMALL = new Order(1, List.of());
    private static final Order LARGE = new Order(20, List.of(SMALL));

    private static Pred<Order> over(int floor) {
        return o -> o.total() > floor;
    }

    @Test
    void aLambdaWithTheSameParameterNameIsInlinedTwoLevelsDeep() {
        Pred<Order> inner = over(0);
        Pred<Order> middle = o -> o.parts().stream().anyMatch(p -> inner.test(p) && p.total() < o.total());
        Expr<Predicate<Order>> outer =
                Expr.predicate(p -> p.parts().stream().anyMatch(o -> middle.test(o) && middle.test(p)));

        assertThat(outer.toString()).doesNotContain("test");
        assertThat(outer.compile()).accepts(new Order(30, List.of(LARGE))).rejects(LARGE, new Order(5, List.of(LARGE)));
    }

    @Test
    void aCapturedExpressionAndItsCompiledFormAreInlined() {
        Expr<Function<Order, Integer>> total = Expr.function(Order::total);
        Predicate<Order> compiled = Expr.predicate(over(5)).compile();

        Expr<Predicate<Order>> both = Expr.predicate(o -> total.compile().apply(o) < 30 && compiled.test(o));

        assertThat(both).hasToString("o -> o.total() < 30 && o.total() > 5");
        assertThat(both.compile()).accepts(LARGE).rejects(SMALL);
    }

    @Test
    void theCombinationsOfPredAndFnAreInlined() {
        Fn<Order, Integer> total = Order::total;

        assertThat(Expr.predicate(over(1).and(over(2)).negate())).hasToString("o -> !(o.total() > 1 && o.total() > 2)");
        assertThat(Expr.function(total.andThen(sum -> sum + 1))).hasToString("o -> o.total() + 1");
        assertThat(Expr.function(total.compose((Order whole) -> whole.parts().get(0))))
                .hasToString("whole -> whole.parts().get(0).total()");
    }

    @Test
    void referencesToAFunctionAreInlined() {
        Pred<Order> large = over(5);

        assertThat(Expr.<Order>predicate(large::test)).hasToString("o -> o.total() > 5");
    }

    @Test
    void anArgumentThatIsUsedTwiceIsEvaluatedOnce() {
        Fn<Integer, Integer> square = x -> x * x;
        AtomicInteger counter = new AtomicInteger(2);

        assertThat(Expr.supplier(() -> square.apply(counter.incrementAndGet()))
                        .compile()
                        .get())
                .isEqualTo(9);
    }

    @Test
    void aFunctionWithNoTreeStaysACall() {
        Predicate<Order> plain = o -> o.total() > 5;
        Pred<Order> looping = o -> {
            for (Order part : o.parts()) {
                if (part.total() > 0) {
                    return true;
                }
            }
            return false;
        };

        assertThat(Expr.<Order>predicate(o -> plain.test(o)).compile())
                .accepts(LARGE)
                .rejects(SMALL);
        assertThat(Expr.predicate(over(0).and(looping)).compile())
                .accepts(LARGE)
                .rejects(SMALL);
    }

    @Test
    void aNullFunctionFailsOnlyWhenItIsCalled() {
        Predicate<Order> compiled = Expr.predicate(over(5).or(null)).compile();

        assertThat(compiled).accepts(LARGE);
        assertThatThrownBy(() -> compiled.test(SMALL)).isInstanceOf(NullPointerException.class);
    }

    @Test
    @SuppressWarnings("unchecked")
    void aGuardedCastIsNotMovedBeforeItsGuard() {
        Pred<Object> unchecked = (Pred<Object>) (Pred<?>) over(5);

        assertThat(Expr.predicate(x -> x instanceof Order && unchecked.test(x)).compile())
                .accepts(LARGE)
                .rejects("text");
    }

    @Test
    void aLongChainOfAndIsOneLevel() {
        Pred<Order> chain = over(0);
        for (int i = 1; i < 10_000; i++) {
            chain = i % 2 == 0 ? chain.and(over(-i)) : over(5).and(chain);
        }

        Expr<Predicate<Order>> all = Expr.predicate(chain);

        assertThat(all.tree().body().children()).hasSize(10_000);
        assertThat(all.compile()).accepts(LARGE).rejects(SMALL);
    }

    @Test
    void aChainThatNestsTooDeeplyIsRefused() {
        Pred<Order> chain = over(0);
        for (int i = 0; i < 10_000; i++) {
            chain = chain.negate().or(over(i));
        }
        Pred<Order> deep = chain;

        assertThatThrownBy(() -> Expr.predicate(deep))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("500 levels");
        assertThat(Lambdas.tryCapture(deep)).isNull();
    }

    @Test
    void aChainThatDoublesAtEachStepIsRefused() {
        Pred<Order> chain = over(0);
        for (int i = 0; i < 60; i++) {
            chain = chain.and(chain);
        }
        Pred<Order> huge = chain;

        assertThatThrownBy(() -> Expr.predicate(huge))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("counting each use");
    }
}
