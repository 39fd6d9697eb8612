package dev.exprtree.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ComposeTest {
    record Customer(String name, String country) {}

    record Order(Customer customer, int quantity, List<Order> parts) {}

    private static final Order ORDER = new Order(new Customer("Anke", " DE "), 3, List.of());

    private final Expr<Function<Order, Customer>> customer = Expr.function(Order::customer);
    private final Expr<BiFunction<Integer, Integer, Integer>> minus = Expr.biFunction((a, b) -> a - b);

    @Test
    void composeLeavesNoCallOfAFunction() {
        Expr<Function<Customer, String>> country =
                Expr.function(c -> c.country().trim());
        Expr<Function<Order, String>> orderCountry = Compose.compose(country, customer);
        assertThat(orderCountry).hasToString("o -> o.customer().country().trim()");
        assertThat(orderCountry)
                .isEqualTo(Expr.function((Order x) -> x.customer().country().trim()));
        assertThat(orderCountry.compile().apply(ORDER)).isEqualTo("DE");
    }

    @Test
    void onMovesAConditionToTheOwner() {
        Expr<Predicate<Customer>> anke = Expr.predicate(c -> "Anke".equals(c.name()));
        assertThat(Compose.on(customer, anke).compile().test(ORDER)).isTrue();
        assertThat(Compose.on(Order::customer, anke)).isEqualTo(Compose.on(customer, anke));
        assertThat(Compose.on(customer, anke).compile().test(new Order(new Customer("Bo", ""), 1, List.of())))
                .isFalse();
    }

    @Test
    void anArgumentIsEvaluatedOnceHoweverOftenItIsRead() {
        AtomicInteger calls = new AtomicInteger();
        Expr<Supplier<Integer>> next = Expr.supplier(calls::incrementAndGet);
        assertThat(Compose.composeSupplier(Expr.function((Integer n) -> n * 10 + n), next)
                        .compile()
                        .get())
                .isEqualTo(11);
        assertThat(Compose.composeSupplier(Expr.function((Integer n) -> 0), next)
                        .compile()
                        .get())
                .isZero();
        assertThat(calls).hasValue(2);
    }

    @Test
    void argumentsAreEvaluatedFromLeftToRight() {
        Expr<Function<AtomicInteger, Integer>> next = Expr.function(AtomicInteger::incrementAndGet);
        assertThat(Compose.compose(Compose.flip(minus), next, next).compile().apply(new AtomicInteger()))
                .isEqualTo(1);
    }

    @Test
    void anExpressionInlinedUnderTheSameNameTwoLevelsDeepKeepsItsMeaning() {
        Expr<Function<Order, Order>> biggerPart = Expr.function(o -> o.parts().stream()
                .filter(p -> p.quantity() > o.quantity())
                .findFirst()
                .orElse(o));
        Order nine = new Order(null, 9, List.of());
        Order five = new Order(null, 5, List.of(new Order(null, 4, List.of()), nine));
        Order one = new Order(null, 1, List.of(new Order(null, 2, List.of(five))));
        assertThat(Compose.compose(biggerPart, Compose.compose(biggerPart, biggerPart))
                        .compile()
                        .apply(one))
                .isSameAs(nine);
    }

    @Test
    void replacementIsNotCapturedByANestedLambda() {
        Lambda curried = Compose.curry(minus).tree();
        Parameter inner = ((Lambda) curried.body()).parameters().get(0);
        Node body =
                Compose.replaceParameter(curried.body(), curried.parameters().get(0), inner);
        Expr<Function<Integer, Function<Integer, Integer>>> rebuilt =
                Expr.of(Nodes.lambda(Function.class, List.of(inner), body));
        assertThat(rebuilt.compile().apply(7).apply(2)).isEqualTo(5);
    }

    @Test
    void inlineServesTreesBuiltByHand() {
        Parameter n = Nodes.parameter("n", Integer.class);
        Expr<Function<Integer, Integer>> less =
                Expr.of(Nodes.lambda(Function.class, List.of(n), Compose.inline(minus, n, Nodes.constant(1))));
        assertThat(less.compile().apply(7)).isEqualTo(6);
        assertThatThrownBy(() -> Compose.inline(minus, n))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("takes 2 arguments, not 1");
    }

    @Test
    void functionsOfTwoArgumentsAreBoundCurriedAndFlipped() {
        assertThat(Compose.bindFirst(minus, 10).compile().apply(3)).isEqualTo(7);
        assertThat(Compose.bindSecond(minus, 10).compile().apply(3)).isEqualTo(-7);
        assertThat(Compose.bind(Compose.bindSecond(minus, 10), 4).compile().get())
                .isEqualTo(-6);
        assertThat(Compose.curry(minus).compile().apply(10).apply(3)).isEqualTo(7);
        assertThat(Compose.flip(minus).compile().apply(10, 3)).isEqualTo(-7);
        assertThat(Compose.composeBiFunction(Expr.function((Integer n) -> "=" + n), minus)
                        .compile()
                        .apply(10, 3))
                .isEqualTo("=7");
    }

    @Test
    void conditionsOnTwoArgumentsAreBoundAndFlipped() {
        Expr<BiPredicate<String, String>> starts = Expr.biPredicate(String::startsWith);
        assertThat(Compose.bindFirstOfPredicate(starts, "abc").compile())
                .accepts("ab")
                .rejects("abcd");
        assertThat(Compose.bindSecondOfPredicate(starts, "abc").compile())
                .accepts("abcd")
                .rejects("ab");
        assertThat(Compose.flipPredicate(starts).compile().test("ab", "abc")).isTrue();
        assertThat(Compose.on(Expr.function(Customer::name), Expr.function(Customer::country), starts)
                        .compile())
                .accepts(new Customer("DElia", "DE"))
                .rejects(new Customer("D", "DE"));
    }

    @Test
    void boundValuesShareCodeAndMayBeNull() {
        Expr<BiFunction<String, String, String>> joined = Expr.biFunction((a, b) -> a + b);
        Function<String, String> withNull = Compose.bindSecond(joined, null).compile();
        assertThat(withNull.apply("a")).isEqualTo("anull");
        assertThat(withNull).hasSameClassAs(Compose.bindSecond(joined, "b").compile());
    }

    @Test
    void aSupplierIsReadAnewEachTime() {
        AtomicInteger value = new AtomicInteger();
        Supplier<Boolean> positive = Compose.onSupplier(Expr.supplier(value::get), Expr.predicate((Integer n) -> n > 0))
                .compile();
        assertThat(positive.get()).isFalse();
        value.set(1);
        assertThat(positive.get()).isTrue();
    }

    @Test
    void composingKnownShapesGivesTheSameShape() {
        assertThat(Compose.bindFirst(minus, 1).closure().shape())
                .isSameAs(Compose.bindFirst(minus, 2).closure().shape());
    }

    @Test
    void aNullExpressionIsNamed() {
        assertThatThrownBy(() -> Compose.compose(null, customer))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("'outer'");
    }
}
