package dev.exprtree.sql.plan;

import dev.exprtree.relation.ValueEquality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finishes rows that have to-many properties. A constructor may copy its collection, so each row waits in a buffer, with
 * a place for each collection before its columns, until the elements have been fetched.
 *
 * @param builder takes a full buffer and the execution's values
 */
public record Assembly(List<Load> loads, BiFunction<Object, @Nullable Object[], @Nullable Object> builder) {
    /**
     * The fetching of one to-many property.
     *
     * @param elements takes the execution's values and then a list for each part of the key, all in one order, and gives arrays of an owner's key and an element
     * @param keyPlaces where the owner's key is in the buffer
     * @param mostKeys how many keys one statement takes
     */
    public record Load(SqlPlan elements, List<Integer> keyPlaces, boolean isSet, int mostKeys) {}

    /** Runs a plan to its end. */
    public interface Fetcher {
        List<@Nullable Object> fetch(SqlPlan plan, @Nullable Object[] values);
    }

    /** Replaces each buffer in the list by its row. */
    public void finish(List<@Nullable Object> rows, @Nullable Object[] values, Fetcher fetcher) {
        List<@Nullable Object[]> buffers = new ArrayList<>(rows.size());
        rows.forEach(row -> buffers.add((Object[]) Objects.requireNonNull(row)));
        // The filters of the elements' class read the execution's values.
        Fetcher withValues = (plan, keys) -> fetcher.fetch(
                plan, Stream.concat(Arrays.stream(values), Arrays.stream(keys)).toArray());
        for (int place = 0; place < loads.size(); place++) {
            Load load = loads.get(place);
            Map<Object, List<@Nullable Object>> elements = fetch(load, buffers, withValues);
            for (@Nullable Object[] buffer : buffers) {
                List<@Nullable Object> own = elements.getOrDefault(ValueEquality.key(keyOf(load, buffer)), List.of());
                buffer[place] = load.isSet ? new LinkedHashSet<>(own) : new ArrayList<>(own);
            }
        }
        rows.replaceAll(buffer -> builder.apply(Objects.requireNonNull(buffer), values));
    }

    private static List<@Nullable Object> keyOf(Load load, @Nullable Object[] buffer) {
        List<@Nullable Object> key = new ArrayList<>(load.keyPlaces.size());
        load.keyPlaces.forEach(place -> key.add(buffer[place]));
        return key;
    }

    private static Map<Object, List<@Nullable Object>> fetch(
            Load load, List<@Nullable Object[]> buffers, Fetcher fetcher) {
        Map<Object, List<@Nullable Object>> elements = new HashMap<>();
        Map<Object, List<@Nullable Object>> batch = new LinkedHashMap<>();
        for (@Nullable Object[] buffer : buffers) {
            List<@Nullable Object> key = keyOf(load, buffer);
            Object hashable = ValueEquality.key(key);
            if (!key.contains(null) && elements.putIfAbsent(hashable, new ArrayList<>()) == null) {
                batch.put(hashable, key);
            }
            if (batch.size() == load.mostKeys) {
                fetchBatch(load, batch, elements, fetcher);
            }
        }
        if (!batch.isEmpty()) {
            fetchBatch(load, batch, elements, fetcher);
        }
        return elements;
    }

    private static void fetchBatch(
            Load load,
            Map<Object, List<@Nullable Object>> batch,
            Map<Object, List<@Nullable Object>> elements,
            Fetcher fetcher) {
        int width = load.keyPlaces.size();
        Object[] lists = IntStream.range(0, width)
                .mapToObj(column ->
                        batch.values().stream().map(key -> key.get(column)).toList())
                .toArray();
        for (Object row : fetcher.fetch(load.elements, lists)) {
            Object[] parts = (Object[]) Objects.requireNonNull(row);
            Object key = ValueEquality.key(Arrays.asList(parts).subList(0, width));
            // Each column of a composite key may be matched on its own, so other owners' elements may come too.
            if (batch.containsKey(key)) {
                Objects.requireNonNull(elements.get(key)).add(parts[width]);
            }
        }
        batch.clear();
    }
}
