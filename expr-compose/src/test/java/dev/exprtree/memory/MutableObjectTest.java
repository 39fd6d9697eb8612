package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Lambdas that change an object of their own, and objects that do more than they seem to. */
class MutableObjectTest {
    record Item(int id, String name) {}

    private static final List<Item> ITEMS = List.of(new Item(1, "b"), new Item(2, "A"), new Item(3, "c"));

    static class Dto {
        private final List<String> parts = new ArrayList<>();

        static Dto create() {
            return new Dto();
        }

        Dto with(String part) {
            parts.add(part);
            return this;
        }

        void add(String part) {
            parts.add(part);
        }

        String describe(Item item) {
            add(item.name());
            return toString();
        }

        static Dto filled(Dto dto, Item item) {
            dto.add(item.name());
            return dto;
        }

        @Override
        public String toString() {
            return parts.toString();
        }
    }

    private static void assertSameAsJava(Fn<Item, Object> value) {
        Query<Object> query = InMemory.from(ITEMS).select(value);
        String expected = ITEMS.stream().map(value).toList().toString();
        assertThat(query.toList()).hasToString(expected);
        assertThat(query.toList()).hasToString(expected);
    }

    @Test
    void eachRowHasItsOwnBuilder() {
        assertSameAsJava(i -> Dto.create().with(i.name()));
        assertSameAsJava(i -> Dto.create().with("x").with("y").with(i.name()).with("z"));
        assertSameAsJava(i -> new Dto().with("x").with(i.name()));
        assertSameAsJava(i -> Dto.filled(Dto.create(), i));
        assertSameAsJava(i -> new Dto().describe(i));
        assertSameAsJava(i -> Dto.create().describe(i));
    }

    @Test
    void eachRowHasItsOwnLocalObject() {
        assertSameAsJava(i -> {
            Dto dto = Dto.create();
            dto.add("x");
            dto.add(i.name());
            return dto;
        });
        assertSameAsJava(i -> {
            BitSet bits = BitSet.valueOf(new long[] {1});
            bits.set(i.id());
            return bits.cardinality();
        });
        int[] numbers = {5, 6, 7, 8};
        assertSameAsJava(i -> {
            int[] copy = numbers.clone();
            Arrays.fill(copy, i.id(), i.id() + 1, 0);
            return Arrays.toString(copy);
        });
    }

    @Test
    void aValueIsReadBeforeALaterStatementChangesIt() {
        assertSameAsJava(i -> {
            StringBuilder text = new StringBuilder("a");
            String before = String.valueOf(text);
            text.append(i.id());
            return before + text;
        });
        assertSameAsJava(i -> {
            int[] numbers = new int[2];
            int before = numbers[0];
            Arrays.fill(numbers, i.id());
            return before + numbers[1];
        });
        assertSameAsJava(i -> {
            Dto dto = Dto.create();
            Optional<String> before = Optional.of(dto.toString());
            String[] inArray = {dto.toString()};
            List<String> inList = List.of(dto.toString());
            dto.add(i.name());
            return before.get() + inArray[0] + inList.get(0) + dto;
        });
    }

    @Test
    void aListThatIsWrittenOutKeepsItsChanges() {
        assertSameAsJava(i -> {
            List<Integer> both = Arrays.asList(i.id(), 2);
            Collections.sort(both);
            return both.get(0);
        });
    }

    @Test
    void anObjectThatIsOnlyReadIsStillFetchedOnce() {
        AtomicInteger fetches = new AtomicInteger();
        Supplier<List<String>> names = () -> fetches.incrementAndGet() > 0 ? List.of("p", "q", "r", "s") : List.of();
        Query<String> query = InMemory.from(ITEMS).select(i -> {
            List<String> all = names.get();
            return all.get(i.id());
        });
        assertThat(query.toList()).containsExactly("q", "r", "s");
        assertThat(fetches).hasValue(1);
    }

    record Code(String text) {
        @Override
        public String text() {
            String twice = "";
            for (int i = 0; i < 2; i++) {
                twice += text;
            }
            return twice;
        }
    }

    @Test
    void anAccessorThatLoopsIsCalled() {
        assertSameAsJava(i -> new Code(i.name()).text());
    }

    @Test
    void aViewOfASetKeepsThatSetsEquality() {
        Map<String, Integer> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        map.put("a", 1);
        for (Collection<String> view : List.of(
                Collections.unmodifiableSet(map.keySet()),
                Collections.synchronizedCollection(map.keySet()),
                Collections.unmodifiableMap(map).keySet())) {
            assertSameAsJava(i -> view.contains(i.name()));
        }
    }
}
