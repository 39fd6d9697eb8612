package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The real {@code equals} and {@code contains} run, unless the type is known to compare by value. */
class OwnEqualityTest {
    interface Named {
        String getName();
    }

    static final class Token implements Named {
        private final String name;

        Token(String name) {
            this.name = name;
        }

        @Override
        public String getName() {
            return name;
        }
    }

    record Holder(Named named, BigDecimal price) {}

    record Shelf(Collection<String> names) {}

    record Unordered(BigDecimal one, BigDecimal other) {
        @Override
        public boolean equals(Object object) {
            return object instanceof Unordered that
                    && ((one.equals(that.one) && other.equals(that.other))
                            || (one.equals(that.other) && other.equals(that.one)));
        }

        @Override
        public int hashCode() {
            return one.hashCode() + other.hashCode();
        }
    }

    @SuppressWarnings({"EqualsHashCode", "overrides"}) // A list never asks for one.
    static final class Prefix {
        private final String start;

        Prefix(String start) {
            this.start = start;
        }

        @Override
        public boolean equals(Object object) {
            return object instanceof Prefix that
                    ? that.start.startsWith(start)
                    : object instanceof String text && text.startsWith(start);
        }
    }

    private static <T> void assertSameAsJava(List<T> rows, Fn<T, Object> value) {
        assertThat(InMemory.from(rows).select(value).toList())
                .isEqualTo(rows.stream().map(value).toList());
    }

    @Test
    void entriesOfTwoKindsOfMapAreEqual() {
        Map<String, Integer> hashed = new HashMap<>(Map.of("a", 1, "b", 2));
        Map<String, Integer> sorted = new TreeMap<>(Map.of("a", 1, "b", 3));
        assertThat(InMemory.from(hashed.entrySet())
                        .except(InMemory.from(sorted.entrySet()))
                        .toList())
                .containsExactly(Map.entry("b", 2));
    }

    @Test
    void anEntryIsFoundAmongEntriesOfAnotherClass() {
        List<Map.Entry<String, Integer>> entries = List.of(Map.entry("a", 1));
        assertSameAsJava(List.of("a", "b"), key -> entries.contains(new AbstractMap.SimpleEntry<>(key, 1)));
    }

    @Test
    void anEqualsThatReadsEveryPropertyMayStillBeItsOwn() {
        assertThat(InMemory.from(List.of(BigDecimal.ONE, BigDecimal.TEN))
                        .select(n -> new Unordered(n, BigDecimal.valueOf(11).subtract(n)))
                        .distinct()
                        .count())
                .isEqualTo(1);
    }

    @Test
    void aClassWithNoEqualsIsComparedByIdentityExceptAsAKey() {
        Named first = new Token("a");
        List<Named> tokens = List.of(first, new Token("a"));
        List<Object> firsts = List.of(first);
        Holder holder = new Holder(first, BigDecimal.ONE);
        assertSameAsJava(tokens, t -> t.equals(first));
        assertSameAsJava(tokens, t -> Objects.equals(first, t));
        assertSameAsJava(tokens, t -> firsts.contains(t));
        assertSameAsJava(tokens, t -> new Holder(t, BigDecimal.ONE).equals(holder));
        assertSameAsJava(
                tokens,
                t -> tokens.stream()
                        .filter(other -> other.getName().equals(t.getName()))
                        .distinct()
                        .count());
        assertThat(InMemory.from(tokens)
                        .join(InMemory.from(tokens), (a, b) -> a.equals(b), (a, b) -> a)
                        .count())
                .isEqualTo(2);
        assertThat(InMemory.from(tokens).contains(new Token("a"))).isFalse();
        assertThat(InMemory.from(tokens).distinct().count()).isEqualTo(1);
    }

    @Test
    @SuppressWarnings({"EqualsIncompatibleType", "CollectionIncompatibleType"}) // A prefix equals a text.
    void theReceiverIsTheOneThatWasWritten() {
        Prefix ab = new Prefix("ab");
        List<String> words = List.of("a", "abc", "b");
        List<Prefix> prefixes = words.stream().map(Prefix::new).toList();
        assertSameAsJava(words, word -> ab.equals(word) + " " + word.equals(ab));
        assertSameAsJava(prefixes, prefix -> ab.equals(prefix) + " " + prefix.equals(ab));
        assertSameAsJava(
                prefixes,
                prefix -> List.of(ab).contains(prefix) + " " + List.of("ab").contains(prefix));
        assertThat(InMemory.from(prefixes)
                        .join(InMemory.from(prefixes), (a, b) -> a.equals(b), (a, b) -> a)
                        .count())
                .isEqualTo(4);
    }

    @Test
    void aCollectionAnswersForItself() {
        Set<String> caseBlind = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        caseBlind.add("a");
        assertSameAsJava(
                List.of(new Shelf(caseBlind), new Shelf(List.of("a"))),
                shelf -> shelf.names().contains("A"));
        List<String> anyCase = new ArrayList<>(List.of("a")) {
            @Override
            public boolean contains(Object value) {
                return super.contains(value.toString().toLowerCase(Locale.ROOT));
            }
        };
        assertSameAsJava(List.of("A", "b"), word -> anyCase.contains(word));
        List<String> view = Collections.unmodifiableList(Collections.synchronizedList(anyCase));
        assertSameAsJava(List.of("A", "b"), word -> view.contains(word));
    }

    @Test
    void decimalsAreStillEqualByNumber() {
        Token token = new Token("a");
        Query<Holder> holders = InMemory.from(List.of(new Holder(token, new BigDecimal("1.50"))));
        Holder sought = new Holder(token, new BigDecimal("1.5"));
        assertThat(holders.count(h -> h.equals(sought)
                        && Set.of(sought).contains(h)
                        && Set.of(sought.price()).contains(h.price())))
                .isEqualTo(1);
    }
}
