package dev.exprtree.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.memory.InMemory;
import dev.exprtree.prepare.Shop;
import dev.exprtree.prepare.Shop.Order;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PageCursorTest {
    private final Query<Integer> ids = InMemory.from(Order.class, Shop.ORDERS)
            .orderByDescending(Order::total)
            .select(Order::id);

    /** Users store cursors, so this text must open in every later release. */
    @Test
    void aStoredCursorOfVersionOneOpens() {
        assertThat(ids.pageAfter("AUjnVVUAAAAAAAAAAQAAAAQAMQAwAC4AMOPEZD0", 2).rows())
                .containsExactly(2, 4);
    }

    @Test
    void everyChangeOfOneCharacterIsRefused() {
        String cursor = ids.pageAfter(null, 1).next().orElseThrow();
        for (int i = 0; i < cursor.length(); i++) {
            String damaged = cursor.substring(0, i) + (cursor.charAt(i) == 'A' ? 'B' : 'A') + cursor.substring(i + 1);
            assertThatThrownBy(() -> ids.pageAfter(damaged, 1))
                    .isInstanceOf(ExprException.class)
                    .hasMessageContaining("damaged");
        }
    }

    @Test
    void deletingTheLastRowOfAPageLosesNoOther() {
        List<Order> orders = new ArrayList<>(Shop.ORDERS);
        Query<Integer> query = InMemory.from(orders).orderBy(Order::id).select(Order::id);
        String cursor = query.pageAfter(null, 2).next().orElseThrow();
        orders.remove(1);
        assertThat(query.pageAfter(cursor, 2).rows()).containsExactly(3, 4);
    }
}
