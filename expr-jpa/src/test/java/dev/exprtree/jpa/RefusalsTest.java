package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.Shop.Customer;
import dev.exprtree.jpa.Shop.Payment;
import dev.exprtree.jpa.Shop.Purchase;
import dev.exprtree.jpa.Shop.Sample;
import dev.exprtree.jpa.Unit.Db;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RefusalsTest {
    private final Unit shop = Unit.shop(Db.H2);

    private <T> void assertRefused(Class<T> type, Pred<T> condition, String problem) {
        assertRefused(() -> shop.find(type, condition), problem);
    }

    private void assertRefused(ThrowingCallable query, String problem) {
        shop.statements.clear();
        assertThatThrownBy(query)
                .isInstanceOf(ExprException.class)
                .hasMessageContaining(problem)
                .satisfies(refusal -> assertThat(refusal.getMessage())
                        .doesNotContain("isNull(", "Elements(", "Reduce[", "Filter(", "equal(", "Source"))
                .hasMessageFindingMatch("^\\w+\\.java:\\d+: ");
        assertThat(shop.statements).isEmpty();
    }

    @Test
    void aRefusalNamesTheLineAndMarksTheConstruct() {
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Pred<Sample> hashed = s -> s.text.hashCode() > 0;

        assertThatThrownBy(() -> shop.find(Sample.class, hashed))
                .hasMessageStartingWith(
                        "RefusalsTest.java:" + (line + 1) + ": JPA criteria have no translation for String.hashCode()")
                .hasMessageContaining("^^^^^^^^^^");
    }

    @Test
    void aSubqueryHasNoSliceAndNoFirstRow() {
        assertRefused(Purchase.class, p -> p.lines.stream().skip(1).count() > 0, "skip or limit");
        assertRefused(Purchase.class, p -> p.lines.get(0).quantity > 1, "no translation");
    }

    @Test
    void operationsWithNoExactTranslation() {
        double notANumber = Double.NaN;
        assertRefused(Sample.class, s -> (s.whole & 1) == 0, "the operator &");
        assertRefused(Sample.class, s -> s.ratio % 2 > 0, "floating-point");
        assertRefused(Sample.class, s -> s.ratio < notANumber, "NaN");
        assertRefused(Sample.class, s -> (byte) s.whole > 0, "int to byte");
        assertRefused(Sample.class, s -> s.letter + 1 > s.whole, "char to int");
        assertRefused(Sample.class, s -> (s.text + s.price).isEmpty(), "text of a BigDecimal");
        assertRefused(Sample.class, s -> s.text.replace(s.part, "-").isEmpty(), "may be empty");
        assertRefused(Sample.class, s -> s.text.matches("a+"), "String.matches");
        assertRefused(Sample.class, s -> s.price.divide(BigDecimal.TEN).signum() > 0, "BigDecimal.divide");
        assertRefused(Sample.class, s -> s.price.setScale(1, RoundingMode.DOWN).signum() > 0, "HALF_UP");
        assertRefused(Sample.class, s -> s.zoned.equals(OffsetDateTime.MIN), "isEqual");
    }

    private static Purchase firstWith(Customer customer, String remark) {
        for (Purchase purchase : customer.purchases) {
            if (remark.equals(purchase.remark)) {
                return purchase;
            }
        }
        return null;
    }

    private static void rename(Customer customer) {
        customer.setName("Ann");
    }

    @Test
    void noNullTestIsDecidedWithoutATranslation() {
        String[] words = {"a", null};
        assertRefused(Customer.class, c -> firstWith(c, "fragile") != null, "RefusalsTest.firstWith");
        assertRefused(Customer.class, c -> firstWith(c, "fragile") == null, "RefusalsTest.firstWith");
        assertRefused(Customer.class, c -> Objects.nonNull(firstWith(c, "fragile")), "RefusalsTest.firstWith");
        assertRefused(
                Customer.class, c -> Optional.ofNullable(firstWith(c, "x")).isPresent(), "RefusalsTest.firstWith");
        assertRefused(Customer.class, c -> (firstWith(c, "x") == null ? 0 : c.getId()) > 0, "RefusalsTest.firstWith");
        assertRefused(Customer.class, c -> c.labels.get(c.getName()) != null, "Map.get(Object)");
        assertRefused(Customer.class, c -> c.purchases.get(0) != null, "List.get(int)");
        assertRefused(Customer.class, c -> System.getProperty("key" + c.getId()) != null, "System.getProperty");
        assertRefused(Customer.class, c -> words[c.getId()] != null, "arrays");
        assertRefused(
                Customer.class,
                c -> c.purchases.stream().anyMatch(p -> firstWith(c, "x") != null),
                "RefusalsTest.firstWith");
    }

    @Test
    void aStatementIsNotDropped() {
        assertRefused(
                Customer.class,
                c -> {
                    rename(c);
                    return "Ann".equals(c.getName());
                },
                "RefusalsTest.rename");
    }

    @Test
    void aChainIsRefusedForTheCallThatHasNoTranslation() {
        assertRefused(Customer.class, c -> c.purchases.stream().findFirst().orElse(null) != null, "Stream.findFirst()");
        assertRefused(
                Customer.class,
                c -> c.purchases.stream().takeWhile(p -> p.lines.isEmpty()).count() > 1,
                "Stream.takeWhile");
        assertRefused(
                Customer.class,
                c -> c.tags.stream().unordered().filter(t -> t.isEmpty()).count() > 1,
                "Stream.unordered()");
        assertRefused(Customer.class, c -> firstWith(c, "x").lines.size() > 1, "RefusalsTest.firstWith");
        assertRefused(Customer.class, c -> c.getName().split(",").length > 1, "String.split");
    }

    @Test
    void aConvertedValueIsNeitherOrderedNorComputedWith() {
        assertRefused(Purchase.class, p -> p.floor > 9, "converted");
        assertRefused(Purchase.class, p -> p.remark.startsWith("-"), "converted");
        assertRefused(Purchase.class, p -> p.code.number() > 9, "stored in one column");
        assertRefused(() -> shop.find(Purchase.class, Ordering.by((Purchase p) -> p.code)), "converted");
    }

    @Test
    void aMethodOrGetterThatASubclassOverrides() {
        assertRefused(Payment.class, p -> p.fee() > 0, "may override Payment.fee()");
        assertRefused(Payment.class, p -> "cash".equals(p.getLabel()), "overrides the getter of label");
    }

    @Test
    void whatIsNotMapped() {
        Query<Integer> others = InMemory.from(List.of(1, 2));
        assertRefused(Customer.class, c -> c.note == null, "no persistent attribute named note");
        assertRefused(Customer.class, c -> others.any(n -> n > c.getId()), "another back end");
        assertRefused(Purchase.class, p -> p.lines.get(0).quantity > 1, "List.get(int)");
        assertRefused(Purchase.class, p -> p.customer.lockers.contains(p.spot), "two embeddables");
        assertRefused(
                Purchase.class, p -> p.lines.stream().mapToInt(l -> p.getId()).sum() > 1, "ignores the element");
    }

    @Test
    void anExceptionThatARowMightReach() {
        int zero = Integer.parseInt("0");
        assertRefused(
                Sample.class,
                s -> {
                    if (s.whole < 0) {
                        throw new IllegalStateException();
                    }
                    return s.big > 0;
                },
                "cannot throw");
        assertThatThrownBy(() -> shop.find(Sample.class, s -> s.whole > 100 && s.big > 1 / zero))
                .isInstanceOf(ExprException.class)
                .hasCauseInstanceOf(ArithmeticException.class);
    }

    private static Expr<Function<Sample, Integer>> nested(Fn<Integer, Integer> step, int times) {
        Expr<Function<Sample, Integer>> value = Expr.function(s -> s.whole);
        for (int i = 0; i < times; i++) {
            value = Compose.compose(Expr.function(step), value);
        }
        return value;
    }

    @Test
    void anExpressionThatIsTooDeepOrTooLarge() {
        assertThat(shop.find(Sample.class, Ordering.by(nested(n -> n + 1, 90)))).containsExactly(2, 3, 5, 6, 1, 4);
        assertRefused(() -> shop.find(Sample.class, Ordering.by(nested(n -> n + 1, 150))), "levels deep");
        assertRefused(() -> shop.find(Sample.class, Ordering.by(nested(n -> Math.max(n, 1), 40))), "too large");
    }
}
