package dev.exprtree.sql.plan;

import dev.exprtree.ExprException;
import dev.exprtree.sql.plan.CyclicType.CyclicEdge;
import dev.exprtree.sql.plan.CyclicType.Holds;
import java.util.AbstractList;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A to-many property on a cycle. Its elements need their owner, so the owner is given a view that is filled later if the
 * query includes it. Until then every use but {@code toString} throws.
 */
final class DeferredElements {
    private final String owner;
    private final String property;
    private final String accessor;
    private final @Nullable Object ownerKey;
    private final Collection<@Nullable Object> view;
    private @Nullable Collection<@Nullable Object> elements;
    private boolean isOwnerBuilt;

    DeferredElements(String owner, CyclicEdge edge, @Nullable Object ownerKey) {
        this.owner = owner;
        this.property = edge.name();
        this.accessor = edge.accessor();
        this.ownerKey = ownerKey;
        this.view = edge.holds() == Holds.SET ? new AsSet() : new AsList();
    }

    @Nullable
    Object ownerKey() {
        return ownerKey;
    }

    Collection<@Nullable Object> view() {
        return view;
    }

    void ownerIsBuilt() {
        isOwnerBuilt = true;
    }

    boolean isLoaded() {
        return elements != null;
    }

    void fill(List<@Nullable Object> loaded) {
        elements = view instanceof Set<?> ? new LinkedHashSet<>(loaded) : new ArrayList<>(loaded);
    }

    private Collection<@Nullable Object> elements() {
        if (elements != null) {
            return elements;
        } else if (isOwnerBuilt) {
            throw new ExprException(owner + "." + property + " is not loaded, as it leads back to " + owner
                    + ". Add include(" + accessor + ") to the query, or to the path by which it reaches this "
                    + owner + ".");
        }
        throw new ExprException("A constructor or a setter uses " + owner + "." + property + ", which is on a cycle "
                + "and can be loaded only after its " + owner + " is built. Store the collection without copying it, "
                + "or select the properties you need.");
    }

    private String text() {
        return elements == null ? "<not loaded>" : elements.toString();
    }

    private final class AsList extends AbstractList<@Nullable Object> implements RandomAccess {
        private List<@Nullable Object> list() {
            return (List<@Nullable Object>) elements();
        }

        @Override
        public int size() {
            return list().size();
        }

        @Override
        public @Nullable Object get(int index) {
            return list().get(index);
        }

        @Override
        public @Nullable Object set(int index, @Nullable Object element) {
            return list().set(index, element);
        }

        @Override
        public void add(int index, @Nullable Object element) {
            list().add(index, element);
            modCount++;
        }

        @Override
        public @Nullable Object remove(int index) {
            modCount++;
            return list().remove(index);
        }

        @Override
        public String toString() {
            return text();
        }
    }

    private final class AsSet extends AbstractSet<@Nullable Object> {
        @Override
        public int size() {
            return elements().size();
        }

        @Override
        public Iterator<@Nullable Object> iterator() {
            return elements().iterator();
        }

        @Override
        public boolean contains(@Nullable Object element) {
            return elements().contains(element);
        }

        @Override
        public boolean add(@Nullable Object element) {
            return elements().add(element);
        }

        @Override
        public boolean remove(@Nullable Object element) {
            return elements().remove(element);
        }

        @Override
        public String toString() {
            return text();
        }
    }
}
