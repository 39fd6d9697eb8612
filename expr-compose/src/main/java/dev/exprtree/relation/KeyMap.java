package dev.exprtree.relation;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A hash map in which keys with one hash cost log n each. The JDK's does that only for keys of one class that is
 * comparable with itself, so not for lists, records or dates. This one holds its keys as they are until many collide,
 * and from then on wraps them in the {@link KeyOrder}.
 */
public final class KeyMap<K extends @Nullable Object, V extends @Nullable Object> extends AbstractMap<K, V> {
    private final Map<@Nullable Object, V> map;
    private final UnaryOperator<@Nullable Object> ordered;
    private final CollisionSampler sampler = new CollisionSampler();
    private boolean wraps;

    /** The function gives what a key is ordered by. */
    public KeyMap(boolean keepsOrder, UnaryOperator<@Nullable Object> ordered) {
        this.map = keepsOrder ? new LinkedHashMap<>() : new HashMap<>();
        this.ordered = ordered;
    }

    /** The JDK's own map with these entries, unless that would be slow. This one is not to be used afterwards. */
    @SuppressWarnings("unchecked")
    public Map<K, V> finish() {
        return wraps ? this : (Map<K, V>) map;
    }

    private @Nullable Object stored(@Nullable Object key) {
        return wraps ? new Wrapped(key, ordered.apply(key), Objects.hashCode(key)) : key;
    }

    /** Only a new key can make a crowd, so a repeated one costs nothing extra. */
    private void added(K key) {
        if (sampler.isDue() && !wraps && CollisionSampler.isCrowded(map.keySet(), key)) {
            wrapAll();
        }
    }

    private void wrapAll() {
        List<Entry<@Nullable Object, V>> entries = new ArrayList<>();
        map.forEach((key, value) -> entries.add(new SimpleEntry<>(key, value)));
        map.clear();
        wraps = true;
        entries.forEach(entry -> map.put(stored(entry.getKey()), entry.getValue()));
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return map.containsKey(stored(key));
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        return map.get(stored(key));
    }

    @Override
    public @Nullable V put(K key, V value) {
        V earlier = map.put(stored(key), value);
        if (earlier == null) {
            added(key);
        }
        return earlier;
    }

    @Override
    @SuppressWarnings("unchecked")
    public V computeIfAbsent(K key, Function<? super K, ? extends V> value) {
        int before = map.size();
        V result = map.computeIfAbsent(
                stored(key), wraps ? unused -> value.apply(key) : (Function<@Nullable Object, V>) value);
        if (map.size() > before) {
            added(key);
        }
        return result;
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        return map.remove(stored(key));
    }

    @Override
    @SuppressWarnings("unchecked")
    public Set<Entry<K, V>> entrySet() {
        if (!wraps) {
            return ((Map<K, V>) map).entrySet();
        }
        return new AbstractSet<>() {
            @Override
            public int size() {
                return map.size();
            }

            @Override
            public Iterator<Entry<K, V>> iterator() {
                return new Unwrapping();
            }
        };
    }

    private final class Unwrapping implements Iterator<Entry<K, V>> {
        private final Iterator<Entry<@Nullable Object, V>> entries =
                map.entrySet().iterator();

        @Override
        public boolean hasNext() {
            return entries.hasNext();
        }

        @Override
        @SuppressWarnings({"unchecked", "serial"})
        public Entry<K, V> next() {
            Entry<@Nullable Object, V> entry = entries.next();
            return new SimpleEntry<>((K) ((Wrapped) Objects.requireNonNull(entry.getKey())).key, entry.getValue()) {
                @Override
                public V setValue(V value) {
                    super.setValue(value);
                    return entry.setValue(value);
                }
            };
        }

        @Override
        public void remove() {
            entries.remove();
        }
    }

    private record Wrapped(@Nullable Object key, @Nullable Object orderedBy, int hash) implements Comparable<Wrapped> {
        @Override
        public int compareTo(Wrapped other) {
            return KeyOrder.compare(orderedBy, other.orderedBy);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Wrapped that && Objects.equals(key, that.key);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
