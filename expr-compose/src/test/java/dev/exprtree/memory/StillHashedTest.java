package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Equalities of the application's own classes are answered without trying every pair. */
class StillHashedTest {
    private static final int SIZE = 300;
    private static final AtomicInteger COMPARISONS = new AtomicInteger();

    static class Entity {
        private final int id;
        private final String name;

        Entity(int id, String name) {
            this.id = id;
            this.name = name;
        }

        public int getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Entity entity && COMPARISONS.incrementAndGet() > 0 && entity.id == id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    /** Its getters do more than return a field, and may be overridden. */
    static class View {
        private final List<Entity> entities;

        View(Entity entity) {
            entities = List.of(entity);
        }

        Entity entity() {
            return entities.get(0);
        }

        String name() {
            return entities.get(0).getName();
        }
    }

    static class Alias extends View {
        Alias(Entity entity) {
            super(entity);
        }

        @Override
        String name() {
            return "e0";
        }
    }

    private final List<Entity> entities = entities(0);
    private final Query<View> views =
            InMemory.from(entities.stream().map(View::new).toList());

    private static List<Entity> entities(int first) {
        return IntStream.range(first, first + SIZE)
                .mapToObj(id -> new Entity(id, "e" + id))
                .toList();
    }

    private static boolean counted() {
        return COMPARISONS.incrementAndGet() > 0;
    }

    private static void assertLinear(long expected, LongSupplier query) {
        COMPARISONS.set(0);
        assertThat(query.getAsLong()).isEqualTo(expected);
        assertThat(COMPARISONS.get()).isLessThan(4 * SIZE);
    }

    @Test
    void aKeyMayComeFromAMethodThatCanBeOverridden() {
        assertLinear(
                SIZE,
                () -> views.join(views, (a, b) -> a.entity().equals(b.entity()), (a, b) -> 1)
                        .count());
        assertLinear(
                SIZE,
                () -> views.count(a -> {
                    Entity entity = a.entity();
                    return views.any(b -> b.entity().equals(entity));
                }));
    }

    @Test
    void aKeyMayStandInAVariable() {
        assertLinear(
                SIZE,
                () -> views.join(
                                views,
                                (a, b) -> {
                                    Entity entity = a.entity();
                                    return entity != null && entity.equals(b.entity());
                                },
                                (a, b) -> 1)
                        .count());
        Query<Entity> rows = InMemory.from(entities);
        assertLinear(
                SIZE,
                () -> rows.join(
                                rows,
                                (a, b) -> {
                                    int id = Integer.parseInt(a.getName().split("e", -1)[1]);
                                    return id >= 0 && new Entity(id, "").equals(b);
                                },
                                (a, b) -> 1)
                        .count());
    }

    @Test
    void anOverrideStillGivesTheKey() {
        Query<View> mixed = InMemory.from(List.of(new View(entities.get(0)), new Alias(entities.get(1))));
        assertThat(mixed.join(
                                mixed,
                                (a, b) -> {
                                    String name = a.name();
                                    return !name.isEmpty() && name.equals(b.name());
                                },
                                (a, b) -> 1)
                        .count())
                .isEqualTo(4);
    }

    @Test
    void aListOfEntitiesIsSearchedByTheirIds() {
        List<Entity> others = entities(SIZE - 5);
        assertLinear(5, () -> InMemory.from(entities).count(entity -> others.contains(entity)));
    }

    @Test
    void anElementOfAnotherClassIsStillAsked() {
        List<Entity> others = List.of(new Entity(3, "proxy") {}, new Entity(4, "other"));
        assertThat(InMemory.from(entities).count(entity -> others.contains(entity)))
                .isEqualTo(2);
    }

    @Test
    void aSetIsNotReadAgainForEachDecimalThatItLacks() {
        Set<List<BigDecimal>> prices =
                Collections.unmodifiableSet(new HashSet<>(Set.of(List.of(new BigDecimal("7.00")))) {
                    @Override
                    public Iterator<List<BigDecimal>> iterator() {
                        return counted() ? super.iterator() : Collections.emptyIterator();
                    }

                    @Override
                    public Stream<List<BigDecimal>> stream() {
                        return counted() ? super.stream() : Stream.empty();
                    }
                });
        COMPARISONS.set(0);
        assertThat(InMemory.from(entities).count(e -> prices.contains(List.of(BigDecimal.valueOf(e.getId())))))
                .isOne();
        assertThat(COMPARISONS).hasValue(1);
    }
}
