package dev.exprtree.sql.plan;

import dev.exprtree.relation.ValueEquality;
import dev.exprtree.sql.model.OwnerKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statement that finds rows for many keys at once. A key is an array of its parts.
 *
 * @param plan takes {@link OwnerKeys}, and gives arrays of a key and a row
 * @param mostKeys how many keys one statement takes
 */
public record KeyedPlan(SqlPlan plan, int mostKeys) {
    /** Turns each owner's key into the collection of its rows. */
    public Assembly.Completion collections(boolean isSet) {
        return (keys, loading) -> {
            Map<Object, List<@Nullable Object>> rows = fetch(keys, loading);
            keys.replaceAll(key -> {
                List<@Nullable Object> own = rows.getOrDefault(hashable(key), List.of());
                return isSet ? new LinkedHashSet<>(own) : new ArrayList<>(own);
            });
        };
    }

    /** What equals that of the same key; null if the key, or a part of it, is missing. */
    static @Nullable Object hashable(@Nullable Object key) {
        if (!(key instanceof Object[] parts)
                || parts.length == 0
                || Arrays.asList(parts).contains(null)) {
            return null;
        }
        return ValueEquality.key(parts.length == 1 ? parts[0] : Arrays.asList(parts));
    }

    /** The rows of each key, under its {@link #hashable} form. */
    Map<Object, List<@Nullable Object>> fetch(List<@Nullable Object> keys, Loading loading) {
        Map<Object, List<@Nullable Object>> rows = new HashMap<>();
        Map<Object, Object[]> batch = new LinkedHashMap<>();
        for (Object key : keys) {
            Object hashable = hashable(key);
            if (hashable != null && rows.putIfAbsent(hashable, new ArrayList<>()) == null) {
                batch.put(hashable, (Object[]) Objects.requireNonNull(key));
            }
            if (batch.size() == mostKeys) {
                fetchBatch(batch, rows, loading);
            }
        }
        if (!batch.isEmpty()) {
            fetchBatch(batch, rows, loading);
        }
        return rows;
    }

    private void fetchBatch(Map<Object, Object[]> batch, Map<Object, List<@Nullable Object>> rows, Loading loading) {
        Object[] lists = IntStream.range(0, batch.values().iterator().next().length)
                .mapToObj(part -> batch.values().stream().map(key -> key[part]).toList())
                .toArray();
        for (Object row : loading.fetch(plan, lists)) {
            Object[] pair = (Object[]) Objects.requireNonNull(row);
            Object key = hashable(pair[0]);
            // Each column of a composite key may be matched on its own, so other owners' rows may come too.
            if (batch.containsKey(key)) {
                Objects.requireNonNull(rows.get(key)).add(pair[1]);
            }
        }
        batch.clear();
    }
}
