package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred2;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Code that is not known to be harmless runs where, and as often as, it is written. */
class AsWrittenTest {
    private static final Pattern CODE = Pattern.compile("([a-z]+)-\\d+");

    record Item(int id, String code, Set<String> tags) {}

    record Cart(List<String> codes) {}

    record Choice(int rank, Set<String> allowed, String chosen) {}

    private static final List<Item> ITEMS = List.of(
            new Item(1, "red-1", Set.of("red", "old")),
            new Item(2, "new", Set.of("red")),
            new Item(3, "new-3", Set.of("new")),
            new Item(4, "red", Set.of()));
    private final Query<Item> items = InMemory.from(ITEMS);

    private static List<String> defaults() {
        return new ArrayList<>(List.of("a"));
    }

    private void assertPairsAsInJava(Pred2<Item, Item> condition) {
        List<String> expected = ITEMS.stream()
                .flatMap(a -> ITEMS.stream().filter(b -> condition.test(a, b)).map(b -> a.id() + "/" + b.id()))
                .toList();
        assertThat(expected).isNotEmpty().hasSizeLessThan(16);
        assertThat(items.join(items, condition, (a, b) -> a.id() + "/" + b.id()).toList())
                .isEqualTo(expected);
        assertThat(items.select(a -> items.count(b -> condition.test(a, b))).toList())
                .isEqualTo(ITEMS.stream()
                        .map(a ->
                                ITEMS.stream().filter(b -> condition.test(a, b)).count())
                        .toList());
    }

    private void assertSameAsJava(Fn<Item, Object> value) {
        assertThat(items.select(value).toList())
                .isEqualTo(ITEMS.stream().map(value).toList());
    }

    @Test
    void aJoinKeepsALocalObjectWhole() {
        assertPairsAsInJava((a, b) -> {
            var shared = new HashSet<>(a.tags());
            shared.retainAll(b.tags());
            return !shared.isEmpty();
        });
        assertPairsAsInJava((a, b) -> {
            var matcher = CODE.matcher(a.code());
            return matcher.matches() && matcher.group(1).equals(b.code());
        });
    }

    @Test
    void aRecordMayHoldSomethingThatChanges() {
        assertSameAsJava(i -> {
            var cart = new Cart(new ArrayList<>());
            cart.codes().add(i.code());
            return cart;
        });
        assertSameAsJava(i -> {
            var cart = Optional.ofNullable(new Cart(defaults())).orElseThrow();
            cart.codes().add(i.code());
            return cart;
        });
        assertThat(items.select(i -> new Cart(defaults()))
                        .select(cart -> cart.codes().add("b") ? cart.codes().size() : 0)
                        .toList())
                .containsExactly(2, 2, 2, 2);
    }

    @Test
    void operandsAreEvaluatedFromLeftToRight() {
        assertSameAsJava(i -> {
            var words = defaults();
            words.add(i.code());
            return words.size() * 100 + words.remove(1).length();
        });
    }

    @Test
    @SuppressWarnings("ShortCircuitBoolean") // Both operands are meant to run.
    void anOperandThatWritesRunsEvenIfItsValueIsNotNeeded() {
        boolean never = ITEMS.isEmpty();
        assertSameAsJava(i -> {
            var words = defaults();
            int first = (words.add(i.code()) && never) ? 1 : 0;
            int second = (i.id() > 2 | words.add("x")) ? 1 : 0;
            String third = Optional.ofNullable(i.code()).orElse(words.remove(0));
            return first + second + third + words;
        });
    }

    @Test
    void aSubquerySeesAndMakesChangesInOrder() {
        assertThat(items.select(a -> {
                            var seen = new HashSet<String>();
                            return items.count(b -> seen.add(b.code().substring(0, 3)) && b.id() == a.id());
                        })
                        .toList())
                .containsExactly(1L, 1L, 0L, 0L);
    }

    @Test
    void aCallThatCouldThrowStaysBehindItsGuard() {
        Query<Choice> choices =
                InMemory.from(List.of(new Choice(0, Set.of("a"), null), new Choice(5, Set.of("a"), "a")));
        assertThat(InMemory.from(List.of(3))
                        .join(
                                choices,
                                (least, c) -> least < c.rank() && c.allowed().contains(c.chosen()),
                                (least, c) -> c.rank())
                        .toList())
                .containsExactly(5);
        assertThat(InMemory.from(List.of(3))
                        .join(
                                choices,
                                (least, c) -> least < c.rank() && c.allowed().containsAll(Arrays.asList(c.chosen())),
                                (least, c) -> c.rank())
                        .toList())
                .containsExactly(5);
    }

    @Test
    void aCapturedQueryRunsOnceThoughEachRowHasItsOwnList() {
        AtomicInteger passes = new AtomicInteger();
        Query<String> words = InMemory.from((Iterable<String>)
                () -> passes.incrementAndGet() > 0 ? List.of("a").iterator() : null);
        List<Cart> carts = items.select(i -> new Cart(words.toList())).toList();
        carts.get(0).codes().add("b");
        assertThat(carts.get(1).codes()).containsExactly("a");
        assertThat(passes).hasValue(1);
    }
}
