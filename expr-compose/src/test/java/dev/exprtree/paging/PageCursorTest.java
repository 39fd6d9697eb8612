package dev.exprtree.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.memory.InMemory;
import dev.exprtree.prepare.Shop;
import dev.exprtree.prepare.Shop.Order;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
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

    /** Few keys make long runs of ties, which pages start and end among. */
    @Test
    void aWalkThatTurnsAtRandomStaysOnTheSortedList() {
        Random random = new Random(13);
        for (int round = 0; round < 200; round++) {
            int keys = 1 + random.nextInt(6);
            List<Integer> rows =
                    random.ints(2 + random.nextInt(20), 0, 1000).boxed().toList();
            List<Integer> sorted =
                    rows.stream().sorted(Comparator.comparing(n -> n % keys)).toList();
            Query<Integer> query = InMemory.from(Integer.class, rows).orderBy(n -> n % keys);
            String cursor = query.pageAfter(null, 1).next().orElseThrow();
            int place = 1;
            for (int step = 0; step < 30; step++) {
                int size = 1 + random.nextInt(4);
                boolean forwards = random.nextBoolean();
                CursorPage<Integer> page = forwards ? query.pageAfter(cursor, size) : query.pageBefore(cursor, size);
                int reached = forwards ? Math.min(rows.size(), place + size) : Math.max(0, place - size);
                assertThat(page.rows()).isEqualTo(sorted.subList(Math.min(place, reached), Math.max(place, reached)));
                assertThat(page.next().isPresent()).isEqualTo(reached > 0 && reached < rows.size());
                place = page.next().isPresent() ? reached : place;
                cursor = page.next().orElse(cursor);
            }
        }
    }

    @Test
    void deletingTiesLosesNoEarlierRow() {
        List<Integer> numbers = new ArrayList<>(List.of(1, 2, 3, 3, 3, 3, 4));
        Query<Integer> query = InMemory.from(Integer.class, numbers).orderBy(n -> n);
        String cursor = query.pageAfter(null, 5).next().orElseThrow();
        numbers.subList(3, 6).clear();
        assertThat(query.pageBefore(cursor, 2).rows()).containsExactly(2, 3);
        numbers.remove(2);
        assertThat(query.pageBefore(cursor, 1).rows()).containsExactly(2);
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
