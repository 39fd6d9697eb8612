package dev.exprtree.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.memory.InMemory;
import java.util.List;
import org.junit.jupiter.api.Test;

class OrderingTest {
    record Owner(String name) {}

    record Item(int id, String label, Integer rank, Owner owner) {}

    private static final List<Item> ITEMS = List.of(
            new Item(1, "b", 2, new Owner("Zoe")),
            new Item(2, null, 1, null),
            new Item(3, "C", null, new Owner("Al")),
            new Item(4, "", 2, new Owner(null)),
            new Item(5, "a", 1, new Owner("Al")));

    @Test
    void nullsComeLastInBothDirectionsAndTiesKeepTheirOrder() {
        assertThat(ids(Ordering.by(Item::rank))).containsExactly(2, 5, 1, 4, 3);
        assertThat(ids(Ordering.byDescending(Item::rank))).containsExactly(1, 4, 2, 5, 3);
    }

    @Test
    void eachKeyHasItsOwnDirectionAndNulls() {
        assertThat(ids(Ordering.byDescending(Item::rank).nullsFirst().thenBy(Item::label)))
                .containsExactly(3, 4, 1, 5, 2);
        assertThat(ids(Ordering.by(Item::rank).thenByDescending(Item::label).nullsFirst()))
                .containsExactly(2, 5, 1, 4, 3);
        assertThat(ids(Ordering.by(Item::rank).nullsFirst().nullsLast())).containsExactly(2, 5, 1, 4, 3);
    }

    @Test
    void textIsComparedWithItsCaseUnlessToldOtherwise() {
        assertThat(ids(Ordering.by(Item::label))).containsExactly(4, 3, 5, 1, 2);
        assertThat(ids(Ordering.by(Item::label).ignoreCase())).containsExactly(4, 5, 1, 3, 2);
    }

    @Test
    void emptyTextCanGoLastWithTheNulls() {
        assertThat(ids(Ordering.by(Item::label).nullsOrEmptyLast())).containsExactly(3, 5, 1, 2, 4);
        assertThat(ids(Ordering.byDescending(Item::label).nullsOrEmptyLast().ignoreCase()))
                .containsExactly(3, 1, 5, 2, 4);
    }

    @Test
    void aKeyThatIsReadThroughNullIsNull() {
        assertThat(ids(Ordering.by((Item item) -> item.owner().name()))).containsExactly(3, 5, 1, 2, 4);
    }

    @Test
    void reversingTurnsEveryKeyAndLeavesTheNulls() {
        assertThat(ids(Ordering.by(Item::rank).thenByDescending(Item::id).reversed()))
                .containsExactly(1, 4, 2, 5, 3);
    }

    @Test
    void orderingsJoinAndStayUnchanged() {
        Ordering<Item> byRank = Ordering.by(Expr.function(Item::rank));
        assertThat(ids(byRank.thenBy(Ordering.byDescending(Item::id)))).containsExactly(5, 2, 4, 1, 3);
        assertThat(ids(byRank)).containsExactly(2, 5, 1, 4, 3);
        assertThat(ids(Ordering.none())).containsExactly(1, 2, 3, 4, 5);
        assertThat(byRank).isEqualTo(Ordering.by(Item::rank)).isNotEqualTo(byRank.nullsFirst());
    }

    @Test
    void keysKeepTheirOwnCapturedValues() {
        Ordering<Item> ordering = Ordering.none();
        for (int first : new int[] {4, 2, 5}) {
            ordering = ordering.thenByDescending(item -> item.id() == first);
        }
        assertThat(ids(ordering)).containsExactly(4, 2, 5, 1, 3);
    }

    @Test
    void aChangeThatDoesNotFitTheLastKeyIsRefused() {
        assertThatThrownBy(() -> Ordering.none().nullsFirst())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("no key");
        assertThatThrownBy(() -> Ordering.by(Item::rank).ignoreCase())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("not text");
    }

    private static List<Integer> ids(Ordering<Item> ordering) {
        List<Item> sorted = ITEMS.stream().sorted(ordering.comparator()).toList();
        assertThat(InMemory.from(ITEMS).orderBy(ordering).toList()).isEqualTo(sorted);
        return sorted.stream().map(Item::id).toList();
    }
}
