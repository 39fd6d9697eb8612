package dev.exprtree.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.compose.Ordering;
import dev.exprtree.prepare.Shop;
import dev.exprtree.prepare.Shop.Order;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparatorTest {
    private static List<Integer> sorted(Ordering<Order> ordering) {
        return Shop.ORDERS.stream().sorted(ordering.comparator()).map(Order::id).toList();
    }

    @Test
    void aKeyThroughANullReferenceIsNullAndComesLast() {
        assertThat(sorted(Ordering.byDescending((Order o) -> o.customer().name())))
                .containsExactly(2, 1, 3, 4);
        assertThat(sorted(Ordering.by((Order o) -> o.customer().id()).nullsFirst()))
                .containsExactly(3, 1, 2, 4);
    }

    @Test
    void aKeyMayStreamACollection() {
        assertThat(sorted(Ordering.by((Order o) ->
                        o.lines().stream().filter(l -> l.quantity() > 0).count())))
                .containsExactly(2, 4, 1, 3);
    }
}
