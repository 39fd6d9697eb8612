package dev.exprtree.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.memory.InMemory;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PredicateBuilderTest {
    record Customer(String name, String country) {}

    record Order(Customer customer, int quantity, String note, BigDecimal total) {}

    record Search(Integer minQuantity) {}

    private static final PredicateBuilder<Integer> EMPTY = PredicateBuilder.of(Integer.class);
    private static final List<Integer> DIGITS = IntStream.range(0, 10).boxed().toList();

    @Test
    void theDocumentedLinesTypeCheckAndRun() {
        Search search = new Search(5);
        Expr<Function<Order, Customer>> customer = Expr.function(Order::customer);
        Expr<Predicate<Customer>> german = Expr.predicate(c -> "DE".equals(c.country()));

        Expr<Predicate<Order>> filter = PredicateBuilder.of(Order.class)
                .and(Compose.on(customer, german))
                .andIfPresent(search.minQuantity(), (o, min) -> o.quantity() >= min)
                .or(o -> o.note() != null && o.note().contains("rush"))
                .build();
        Ordering<Order> ordering =
                Ordering.byDescending(Order::total).thenBy(o -> o.customer().name());

        Order large = new Order(new Customer("Anke", "DE"), 5, null, BigDecimal.ONE);
        Order small = new Order(new Customer("Anke", "DE"), 4, null, BigDecimal.ONE);
        Order rush = new Order(new Customer("Bo", "SE"), 1, "a rush job", BigDecimal.TEN);
        assertThat(filter.compile()).accepts(large, rush).rejects(small);
        assertThat(InMemory.from(List.of(large, small, rush))
                        .where(filter)
                        .orderBy(ordering)
                        .toList())
                .containsExactly(rush, large);
    }

    @Test
    void termsFoldFromLeftToRight() {
        assertThat(matches(EMPTY.and(n -> n == 1)
                        .or(n -> n > 6)
                        .and(n -> n % 2 == 0)
                        .or(n -> n == 3)))
                .containsExactly(3, 8);
    }

    @Test
    void anEmptyBuilderMatchesEverythingAndAdoptsItsFirstTerm() {
        assertThat(matches(EMPTY)).isEqualTo(DIGITS);
        assertThat(matches(EMPTY.or(n -> n == 2))).containsExactly(2);
        assertThat(matches(
                        EMPTY.andIf(false, n -> n == 1).orIf(false, n -> n == 3).orIf(true, n -> n == 2)))
                .containsExactly(2);
        assertThat(matches(EMPTY.andIf(true, is(1)).orIf(true, is(4)).andIf(false, is(5))))
                .containsExactly(1, 4);
    }

    @Test
    void negationCoversEverythingSoFar() {
        assertThat(matches(EMPTY.or(n -> n < 3).or(n -> n > 4).negate().and(n -> n != 4)))
                .containsExactly(3);
        assertThat(matches(EMPTY.and(is(1)).negate().negate().or(is(2)))).containsExactly(1, 2);
        assertThat(matches(EMPTY.negate())).isEmpty();
        assertThat(matches(EMPTY.negate().or(is(2)))).containsExactly(2);
    }

    @Test
    void anyOfNothingMatchesNothingAndAllOfNothingEverything() {
        assertThat(matches(PredicateBuilder.anyOf(Integer.class, List.of()))).isEmpty();
        assertThat(matches(PredicateBuilder.anyOf(Integer.class).and(is(1)))).isEmpty();
        assertThat(matches(PredicateBuilder.allOf(Integer.class, List.of()))).isEqualTo(DIGITS);
        assertThat(matches(PredicateBuilder.anyOf(Integer.class, n -> n == 1, n -> n == 5)))
                .containsExactly(1, 5);
        assertThat(matches(PredicateBuilder.allOf(Integer.class, n -> n > 1, n -> n < 3)))
                .containsExactly(2);
    }

    @Test
    void allOfAndAnyOfNoTermsKeepTheirMeaningWhenMoreIsAdded() {
        for (PredicateBuilder<Integer> all : List.of(
                PredicateBuilder.allOf(Integer.class, List.of()),
                PredicateBuilder.allOf(Integer.class),
                PredicateBuilder.anyOf(Integer.class).negate(),
                EMPTY.negate().negate())) {
            assertThat(matches(all.or(is(2)))).isEqualTo(DIGITS);
            assertThat(matches(all.orIf(true, is(2)).negate())).isEmpty();
            assertThat(matches(all.and(is(2)))).containsExactly(2);
            assertThat(matches(all.negate().or(is(2)))).containsExactly(2);
            assertThat(matches(all.negate().and(is(2)))).isEmpty();
        }
    }

    @Test
    void andIfPresentSkipsWhatAFormLeftEmpty() {
        for (Object absent : Arrays.asList(null, "", " \t\u00A0", List.of(), Map.of(), new int[0], Optional.empty())) {
            assertThat(matches(EMPTY.andIfPresent(absent, (n, value) -> false))).isEqualTo(DIGITS);
        }
        for (Object present : List.of(0, false, " x", List.of(""), new int[1], Optional.of(1))) {
            assertThat(matches(EMPTY.andIfPresent(present, (n, value) -> false)))
                    .isEmpty();
        }
        assertThat(matches(EMPTY.andIfPresent(Set.of(2, 7), (n, some) -> some.contains(n))))
                .containsExactly(2, 7);
        assertThat(matches(EMPTY.andIfPresent(8, Expr.biPredicate((Integer n, Integer least) -> n > least))))
                .containsExactly(9);
    }

    @Test
    void extendingASharedBuilderLeavesItUnchanged() {
        PredicateBuilder<Integer> shared = EMPTY.and(n -> n > 7);
        assertThat(matches(shared.and(is(8)))).containsExactly(8);
        assertThat(matches(shared.or(is(0)))).containsExactly(0, 8, 9);
        assertThat(matches(shared)).containsExactly(8, 9);
    }

    @Test
    void twoInstancesOfOneLambdaKeepTheirOwnValues() {
        assertThat(matches(EMPTY.or(is(1)).or(is(6)))).containsExactly(1, 6);
        assertThat(matches(EMPTY.or(is(2)).or(is(3)))).containsExactly(2, 3);
        assertThat(EMPTY.or(is(1)).or(is(6)).build().closure().shape())
                .isSameAs(EMPTY.or(is(2)).or(is(3)).build().closure().shape());
    }

    @Test
    void theParameterHasTheRowsClassEvenIfTheTermsAreWider() {
        Expr<Predicate<Object>> present = Expr.predicate(Objects::nonNull);
        assertThat(EMPTY.and(present).build().tree().parameters().get(0).type()).isEqualTo(Integer.class);
    }

    @Test
    void aHundredThousandTermsAreBuiltPrintedHashedCompiledAndRun() {
        PredicateBuilder<Integer> builder = EMPTY;
        for (int i = 0; i < 100_000; i++) {
            builder = builder.or(is(3 * (99_999 - i)));
        }
        Expr<Predicate<Integer>> filter = builder.build();
        assertThat(filter.tree().body().children()).hasSize(100_000);
        assertThat(filter.toString()).contains("299997");
        assertThat(filter).hasSameHashCodeAs(builder.build());
        assertThat(DIGITS.stream().filter(filter.compile())).containsExactly(0, 3, 6, 9);
        assertThat(InMemory.from(DIGITS).where(filter).toList()).containsExactly(0, 3, 6, 9);
    }

    @Test
    void alternatingPastTheDepthLimitIsRefused() {
        PredicateBuilder<Integer> builder = EMPTY;
        for (int i = 0; i < 50_000; i++) {
            builder = builder.or(is(i)).and(n -> n >= 0);
            if (i == 199) {
                assertThat(matches(builder)).isEqualTo(DIGITS);
            }
        }
        assertThatThrownBy(builder::build).isInstanceOf(ExprException.class).hasMessageContaining("500 levels");
    }

    private static Expr<Predicate<Integer>> is(int wanted) {
        return Expr.predicate(n -> n == wanted);
    }

    private static List<Integer> matches(PredicateBuilder<Integer> builder) {
        List<Integer> compiled =
                DIGITS.stream().filter(builder.build().compile()).toList();
        assertThat(InMemory.from(DIGITS).where(builder.build()).toList()).isEqualTo(compiled);
        return compiled;
    }
}
