package dev.exprtree.sql.plan;

import dev.exprtree.ExprException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One property of an included path, with those beyond it. It is walked on built objects, all of a level together. */
public sealed interface IncludedPath {
    List<IncludedPath> nested();

    /** What the property holds in these owners, once it is loaded. */
    List<@Nullable Object> valuesIn(Collection<Object> owners, Loading loading);

    /** Loads what the paths lead to from these objects, and leaves the list as it is. */
    static void follow(List<IncludedPath> paths, List<@Nullable Object> objects, Loading loading) {
        if (paths.isEmpty()) {
            return;
        }
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> owners = new ArrayList<>();
        for (Object object : objects) {
            if (object != null && seen.add(object)) {
                owners.add(object);
            }
        }
        for (IncludedPath path : paths) {
            follow(path.nested(), path.valuesIn(owners, loading), loading);
        }
    }

    /** A property that is loaded with its owner, and only leads to one that is not. */
    record Passed(Function<Object, @Nullable Object> getter, List<IncludedPath> nested) implements IncludedPath {
        @Override
        public List<@Nullable Object> valuesIn(Collection<Object> owners, Loading loading) {
            List<@Nullable Object> values = new ArrayList<>();
            for (Object owner : owners) {
                Object value = getter.apply(owner);
                if (value instanceof Collection<?> elements) {
                    values.addAll(elements);
                } else {
                    values.add(value);
                }
            }
            return values;
        }
    }

    /** A to-many property on a cycle, which is in this cell of its owner. */
    record Fetched(int cell, KeyedPlan elements, List<IncludedPath> nested) implements IncludedPath {
        @Override
        public List<@Nullable Object> valuesIn(Collection<Object> owners, Loading loading) {
            List<DeferredElements> all =
                    owners.stream().map(owner -> collectionOf(owner, loading)).toList();
            List<DeferredElements> missing =
                    all.stream().filter(collection -> !collection.isLoaded()).toList();
            List<@Nullable Object> keys = new ArrayList<>();
            missing.forEach(collection -> keys.add(collection.ownerKey()));
            Map<Object, List<@Nullable Object>> rows = elements.fetch(keys, loading);
            for (DeferredElements collection : missing) {
                collection.fill(rows.getOrDefault(KeyedPlan.hashable(collection.ownerKey()), List.of()));
            }
            List<@Nullable Object> values = new ArrayList<>();
            all.forEach(collection -> values.addAll(collection.view()));
            return values;
        }

        private DeferredElements collectionOf(Object owner, Loading loading) {
            Vertex vertex = loading.byObject().get(owner);
            if (vertex == null) {
                throw new ExprException("Cannot include a collection of this "
                        + owner.getClass().getSimpleName()
                        + ", as a constructor or a setter put it in the place of the one that was loaded. "
                        + "Store the object that is given.");
            }
            return (DeferredElements) Objects.requireNonNull(vertex.cells[cell]);
        }
    }
}
