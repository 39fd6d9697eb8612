package dev.exprtree.sql.plan;

import dev.exprtree.sql.model.OwnerKeys;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The loading of one result, which has one object for each key of a class on a cycle. */
public final class Loading {
    private final @Nullable Object[] values;
    private final Assembly.Fetcher fetcher;
    private final Map<CyclicType, Map<Object, Vertex>> byKey = new HashMap<>();
    private final Map<Object, Vertex> byObject = new IdentityHashMap<>();

    Loading(@Nullable Object[] values, Assembly.Fetcher fetcher) {
        this.values = values;
        this.fetcher = fetcher;
    }

    @Nullable
    Object[] values() {
        return values;
    }

    /** The finished rows of a plan that takes owners' keys. */
    List<@Nullable Object> fetch(SqlPlan plan, Object[] keys) {
        List<@Nullable Object> rows = fetcher.read(plan, OwnerKeys.append(values, keys));
        if (plan.assembly() != null) {
            plan.assembly().finish(rows, this);
        }
        return rows;
    }

    /** The rows that have been read, by {@link KeyedPlan#hashable} keys. */
    Map<Object, Vertex> known(CyclicType type) {
        return byKey.computeIfAbsent(type, key -> new HashMap<>());
    }

    Map<Object, Vertex> byObject() {
        return byObject;
    }
}
