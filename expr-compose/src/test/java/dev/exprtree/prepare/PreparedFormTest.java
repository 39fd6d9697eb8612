package dev.exprtree.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.function.Pred;
import dev.exprtree.prepare.Shop.Customer;
import dev.exprtree.prepare.Shop.Line;
import dev.exprtree.prepare.Shop.Order;
import dev.exprtree.prepare.Shop.Status;
import dev.exprtree.query.Query;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.FieldRead;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a database is given. The answers themselves are checked in memory and by the conformance suite. */
class PreparedFormTest {
    private final Inspector inspector = new Inspector();
    private final Query<Order> orders = inspector.from(Order.class);

    private String prepared(Pred<Order> condition) {
        return inspector.condition(orders.where(condition));
    }

    private void assertHasNoCall(Pred<Order> condition) {
        prepared(condition);
        assertThat(Trees.find(inspector.prepared, node -> node instanceof Call || node instanceof FieldRead))
                .isNull();
    }

    private String atLeast(Integer min) {
        return prepared(o -> min == null || o.id() >= min);
    }

    @Test
    void onlyTheLiveBranchOfAnOptionalFilterIsLeft() {
        assertThat(atLeast(null)).isEqualTo("true");
        assertThat(atLeast(3)).isEqualTo("o.id() >= ?");
    }

    @Test
    void aPlanIsMadeOnceForEachSetOfDecisions() {
        for (int i = 0; i < 5; i++) {
            atLeast(null);
            atLeast(i);
        }
        assertThat(inspector.plansMade).isEqualTo(2);
        assertThat(inspector.values).contains(4);
    }

    @Test
    void aRunOfEqualitiesBecomesIn() {
        assertThat(prepared(o -> o.id() == 1 || o.id() == 2 || o.priority() > 3 || o.id() == 9))
                .isEqualTo("in(o.id(), ?) || o.priority() > 3");
        assertThat(prepared(o -> o.id() != 1 && o.id() != 2)).isEqualTo("!in(o.id(), ?)");
        assertThat(prepared(o -> "a".equals(o.note()) || "b".equals(o.note()))).isEqualTo("isTrue(in(o.note(), ?))");
    }

    @Test
    void equalitiesOfDifferentPropertiesStayApart() {
        assertThat(prepared(o -> o.id() == 1 || o.priority() == 2)).isEqualTo("o.id() == 1 || o.priority() == 2");
    }

    @Test
    void domainLogicIsInlined() {
        assertThat(prepared(o -> o.customer().isVip())).isEqualTo("o.customer().points() > 100");
        assertHasNoCall(o -> o.customer().isAnonymous());
        assertHasNoCall(o -> o.status().isActive());
    }

    @Test
    void functionsAreInlinedThroughFieldsAndCollections() {
        Map<String, Pred<Customer>> rules = Map.of("vip", Customer::isVip);
        assertThat(prepared(o -> rules.get("vip").test(o.customer()))).isEqualTo("o.customer().points() > 100");
    }

    @Test
    void comparisonsHaveOneForm() {
        BigDecimal limit = BigDecimal.TEN;
        assertThat(prepared(o -> o.total().compareTo(limit) > 0)).isEqualTo("compare>(o.total(), ?)");
        assertThat(prepared(o -> 0 > limit.compareTo(o.total()))).isEqualTo("compare<(?, o.total())");
        assertHasNoCall(o -> o.status().compareTo(Status.HELD) <= 0);
    }

    @Test
    void optionalsAndStreamsLeaveNoCall() {
        Optional<Integer> min = Optional.of(3);
        List<Integer> ids = List.of(1, 2, 3);
        assertHasNoCall(o -> min.map(m -> o.id() >= m).orElse(true));
        assertHasNoCall(
                o -> Optional.ofNullable(o.customer()).map(Customer::points).orElse(0) > 4);
        assertHasNoCall(o -> ids.stream().anyMatch(id -> o.id() > id));
        assertHasNoCall(o -> o.lines().stream()
                        .filter(l -> l.quantity() > 1)
                        .mapToInt(Line::quantity)
                        .sum()
                > 3);
        assertHasNoCall(o -> o.lines().size() > 1 && !o.lines().isEmpty());
        assertHasNoCall(o -> List.of(o.id(), o.priority()).contains(4));
        assertHasNoCall(o -> Set.of(Status.OPEN, Status.HELD).contains(o.status()));
    }

    @Test
    void aCapturedQueryIsASubquery() {
        Query<Customer> customers = inspector.from(Customer.class);
        assertHasNoCall(o ->
                customers.where(Customer::isVip).any(c -> c.id() == o.customer().id()));
        assertHasNoCall(o -> o.id() > customers.count());
        assertHasNoCall(o -> customers.maxBy(Customer::points).map(Customer::id).orElse(0) == o.id());
    }

    private static int factorial(int n) {
        return n <= 1 ? 1 : n * factorial(n - 1);
    }

    @Test
    void recursionEnds() {
        assertThat(prepared(o -> factorial(o.id()) > 5)).contains("factorial(o.id() - 1)");
    }

    private final Pred<Integer> endless = n -> n == 0 || this.endless.test(n - 1) || this.endless.test(n - 2);

    @Test
    void aRecursiveFunctionEnds() {
        assertThat(prepared(o -> endless.test(o.id()))).contains(".test(");
    }

    @Test
    void aSecondSortReplacesTheFirst() {
        orders.orderBy(Order::note).where(o -> o.id() > 1).orderBy(Order::id).toList();
        assertThat(inspector.prepared.toString()).doesNotContain("note");
    }

    @Test
    void thenByNeedsASort() {
        assertThatThrownBy(() -> orders.thenBy(Order::id).toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("must directly follow orderBy");
    }

    @Test
    void anExceptedPropertyCannotBeReadEvenLater() {
        Query<Customer> customers = inspector.from(Customer.class);
        assertThatThrownBy(() -> customers
                        .groupByExcept(Customer::points)
                        .select((key, g) -> key.isVip())
                        .toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("'points'");
        assertThatThrownBy(() -> customers
                        .groupByExcept(Customer::points)
                        .select((key, g) -> key)
                        .where(c -> c.points() > 1)
                        .toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("'points'")
                .hasMessageContaining("PreparedFormTest.java:");
    }

    @Test
    void aHundredThousandTermsArePreparedOnADefaultStack() {
        PredicateBuilder<Order> builder = PredicateBuilder.of(Order.class);
        for (int i = 0; i < 100_000; i++) {
            String note = "n" + i;
            builder = builder.or(o -> note.equals(o.note()));
        }
        assertThat(inspector.condition(orders.where(builder.build()))).isEqualTo("isTrue(in(o.note(), ?))");
    }

    @Test
    void aThousandWheresAreOneFilter() {
        Query<Order> query = orders;
        for (int i = 0; i < 1_000; i++) {
            int id = i;
            query = query.where(o -> o.id() != id);
        }
        assertThat(inspector.condition(query)).isEqualTo("!in(o.id(), ?)");
    }
}
