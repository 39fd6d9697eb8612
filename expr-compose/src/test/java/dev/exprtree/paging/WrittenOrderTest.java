package dev.exprtree.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Fn;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.text.Fields;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which queries share their cursors. */
@SuppressWarnings("StringCaseLocaleUsage") // In a query, no locale means the root one.
class WrittenOrderTest {
    record Item(int id, String name, int a, int b) {}

    record Pair(int key, int other) {}

    record Request(int origin, String cursor) {
        int distanceTo(Item item) {
            return Math.abs(item.a() - origin);
        }
    }

    static class Scorer {
        private final int weight;
        private final Map<Integer, Integer> cache = new HashMap<>();
        private int calls;

        Scorer(int weight) {
            this.weight = weight;
        }

        int score(Item item) {
            calls++;
            return cache.computeIfAbsent(item.id(), id -> weighted(item));
        }

        private int weighted(Item item) {
            return item.a() * weight;
        }
    }

    private static final List<Item> ITEMS = IntStream.range(0, 9)
            .mapToObj(id -> new Item(id, "aBcD".substring(id % 4), id * 5 % 7, id % 3))
            .toList();

    private final Query<Item> items = InMemory.from(ITEMS);
    private final Fields<Item> fields = Fields.all(Item.class);

    private static String cursorOf(Query<?> query) {
        return query.pageAfter(null, 2).next().orElseThrow();
    }

    private static void assertShared(Query<?>... queries) {
        for (Query<?> query : queries) {
            assertThat(query.pageAfter(cursorOf(queries[0]), 2).rows())
                    .isEqualTo(query.skip(2).limit(2).toList());
        }
    }

    private static void assertApart(Query<?>... queries) {
        for (Query<?> maker : queries) {
            for (Query<?> other : queries) {
                if (other != maker) {
                    assertThatThrownBy(() -> other.pageAfter(cursorOf(maker), 2), "%s on %s", maker, other)
                            .isInstanceOf(ExprException.class)
                            .hasMessageContaining("another order");
                }
            }
        }
    }

    private static void assertTheValueCounts(IntFunction<Query<?>> query) {
        assertShared(query.apply(1), query.apply(1));
        assertApart(query.apply(1), query.apply(2));
    }

    @Test
    void theSpellingOfAnOrderDoesNotMatter() {
        assertShared(
                items.orderByDescending(Item::name).thenBy(Item::a),
                items.orderByDescending(x -> x.name).thenBy(y -> Integer.valueOf(y.a())),
                items.orderBy(Ordering.byDescending(Item::name).thenBy(Item::a)),
                items.orderBy(fields.ordering("-name, a")),
                items.orderBy(Item::b)
                        .orderBy(fields.ordering("name desc"))
                        .thenBy(Item::a)
                        .orderBy(Ordering.none()),
                InMemory.from(Item.class, ITEMS).orderByDescending(Item::name).thenBy(Item::a));
        assertShared(
                items.orderBy(fields.ordering("name ignorecase")),
                items.orderBy(i -> i.name().toLowerCase()));
    }

    @Test
    void filtersAndProjectionsDoNotMatter() {
        assertShared(
                items.orderBy(Item::a),
                items.where(i -> i.id() >= 0).orderBy(Item::a).limit(8),
                items.orderBy(Item::a).where(i -> i.b() < 9).select(Item::name),
                items.select(i -> new Pair(i.a(), i.b())).orderBy(Pair::key));
    }

    @Test
    void everyPartOfAKeyMatters() {
        assertApart(
                items.orderBy(fields.ordering("name")),
                items.orderBy(fields.ordering("name ignorecase")),
                items.orderBy(fields.ordering("name nulls first")),
                items.orderBy(i -> i.name().toUpperCase()),
                items.orderBy(i -> i.name() + "x"),
                items.orderBy(i -> "x" + i.name()));
        assertApart(
                items.orderBy(i -> i.a() - i.b()),
                items.orderBy(i -> i.b() - i.a()),
                items.orderBy(i -> i.a() + i.b()),
                items.orderBy(i -> Math.max(i.a(), i.b())),
                items.orderBy(i -> Math.min(i.a(), i.b())),
                items.orderBy(i -> i.a() > 1 ? i.a() : i.b()),
                items.orderBy(i -> i.a() > 2 ? i.a() : i.b()));
    }

    @Test
    void whatAKeyReadsOfEarlierOperatorsMatters() {
        assertApart(
                items.select(i -> i.a() - i.b()).orderBy(n -> n),
                items.select(i -> i.b() - i.a()).orderBy(n -> n),
                items.join(items, (l, r) -> l.b() == r.b(), (l, r) -> l.a() - r.a())
                        .orderBy(n -> n),
                items.join(items, (l, r) -> l.b() == r.b(), (l, r) -> r.a() - l.a())
                        .orderBy(n -> n),
                items.groupBy(Item::b).select((b, g) -> g.sum(Item::a)).orderBy(n -> n),
                items.groupBy(Item::b).select((b, g) -> g.sum(Item::id)).orderBy(n -> n),
                items.groupBy(Item::a).select((b, g) -> g.sum(Item::id)).orderBy(n -> n));
        assertApart(items.orderBy(Item::a).distinct(), items.orderBy(Item::b).distinct());
    }

    @Test
    void capturedValuesMatter() {
        assertTheValueCounts(n -> items.orderBy(i -> Math.abs(i.a() - n)));
        assertTheValueCounts(n -> items.orderBy(i -> n == 1 ? i.a() : -i.a()));
        assertTheValueCounts(n -> items.orderBy(i -> BigDecimal.valueOf(n).multiply(BigDecimal.valueOf(i.a()))));
        assertTheValueCounts(n -> items.select(i -> new Pair(i.a() * n, 0)).orderBy(Pair::key));
        assertTheValueCounts(n ->
                items.groupBy(Item::b).select((b, g) -> g.sum(i -> i.a() * n)).orderBy(sum -> sum));
        assertTheValueCounts(n -> {
            Set<Integer> first = Set.of(n, 5, 6);
            return items.orderBy(i -> first.contains(i.id()));
        });
        assertTheValueCounts(n -> {
            Map<Integer, Integer> ranks = Map.of(0, n, 1, 7);
            return items.orderBy(i -> ranks.getOrDefault(i.b(), 0));
        });
        assertTheValueCounts(n -> {
            List<Integer> first = List.of(n, 5);
            return items.orderBy(i -> first.stream().filter(id -> id < i.id()).count());
        });
        assertTheValueCounts(n -> {
            Fn<Item, Integer> key = n == 1 ? Item::a : Item::b;
            return items.orderBy(i -> -key.apply(i));
        });
        assertTheValueCounts(n -> {
            Query<Item> some = items.where(i -> i.b() == n);
            return items.orderBy(i -> some.count(other -> other.a() < i.a()));
        });
    }

    @Test
    void anObjectCountsByWhatTheKeyUsesOfIt() {
        List<String> cursors = new ArrayList<>();
        IntFunction<Request> request = n -> {
            cursors.add("page " + cursors.size());
            return new Request(n, cursors.get(cursors.size() - 1));
        };
        assertTheValueCounts(n -> items.orderBy(request.apply(n)::distanceTo));
        assertTheValueCounts(n -> {
            Request asked = request.apply(n);
            return items.orderBy(i -> i.a() * asked.origin());
        });
        assertTheValueCounts(n -> {
            Map<String, String> parameters =
                    Map.of("origin", "" + n, "cursor", request.apply(n).cursor());
            return items.orderBy(i -> i.a() * Integer.parseInt(parameters.get("origin")));
        });
        assertTheValueCounts(n -> items.orderBy(new Scorer(n)::score));
        Scorer scorer = new Scorer(3);
        assertShared(items.orderBy(scorer::score), items.orderBy(scorer::score));
        assertThat(scorer.calls).isPositive();
    }

    @Test
    void valuesThatNoKeyReadsDoNotMatter() {
        IntFunction<Query<?>> unread =
                n -> items.select(i -> new Pair(i.a(), n)).orderBy(Pair::key);
        IntFunction<Query<?>> joined =
                n -> items.join(items, (l, r) -> l.id() == r.id() % (n + 9), (l, r) -> new Pair(l.a(), n))
                        .orderBy(Pair::key);
        IntFunction<Query<?>> listed = n -> items.select(i -> List.of(i.a(), n)).orderBy(list -> list.get(0));
        for (IntFunction<Query<?>> query : List.of(unread, joined, listed)) {
            assertShared(query.apply(1), query.apply(2));
        }
    }

    @Test
    void equalValuesAreOneValue() {
        List<Query<?>> queries = new ArrayList<>();
        for (Set<Integer> first : List.of(Set.of(1, 17, 33), new TreeSet<>(Set.of(1, 17, 33)).descendingSet())) {
            BigDecimal factor = BigDecimal.TEN.setScale(queries.size());
            queries.add(items.orderBy(i -> first.contains(i.id()) ? factor : BigDecimal.valueOf(i.a())));
        }
        assertShared(queries.get(0), queries.get(1));
    }

    @Test
    void theClockAndTheDataAreNoPartOfAnOrder() {
        assertShared(items.orderBy(i -> System.nanoTime() == 0 ? 0 : i.a()));
        assertShared(items.orderBy(i -> LocalDate.EPOCH.plusDays(i.a()).isBefore(LocalDate.now(ZoneOffset.UTC))));
        List<Item> others = new ArrayList<>(ITEMS);
        Query<Item> query = items.orderBy(
                i -> others.stream().filter(other -> other.a() < i.a()).count());
        String cursor = cursorOf(query);
        others.add(new Item(9, "z", 99, 0));
        assertThat(query.pageAfter(cursor, 2).rows())
                .isEqualTo(query.skip(2).limit(2).toList());
    }
}
