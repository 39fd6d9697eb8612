package dev.exprtree.relation;

import dev.exprtree.effects.Immutables;
import dev.exprtree.effects.ReadsOnly;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** Tells whether a collection's {@code contains} is the usual search by {@code equals}, and runs it in memory. */
public final class CollectionSearch implements ReadsOnly {
    private static final Set<String> SEARCHES =
            Set.of("contains", "indexOf", "containsKey", "containsValue", "getOrDefault");

    /** Libraries whose collections keep the contract. Their sorted ones are told by their comparators. */
    private static final List<String> TRUSTED =
            List.of("com.google.common.collect.", "org.hibernate.collection.", "kotlin.collections.");

    private static final ClassValue<Boolean> OVERRIDES_A_SEARCH = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Arrays.stream(type.getMethods()).anyMatch(CollectionSearch::isOwnSearch);
        }
    };

    private final Collection<?> elements;
    private @Nullable ValueSet byNumber;

    /** For searching one collection many times, during an execution in which it does not change. */
    public CollectionSearch(Collection<?> elements) {
        this.elements = elements;
    }

    /** As {@link #contains(Collection, Object)}, with no pass over the collection for each decimal that it lacks. */
    public boolean finds(@Nullable Object value) {
        if (value == null || !ValueEquality.holdsADecimal(value)) {
            return contains(elements, value);
        } else if (elements.contains(value)) {
            return true;
        }
        ValueSet values = byNumber;
        if (values == null) {
            values = new ValueSet(isOwn(elements) ? List.of() : elements, Object.class);
            byNumber = values;
        }
        return values.contains(value);
    }

    /** Whether this method of a collection or a map looks for an element or a key. */
    public static boolean isSearch(Method method) {
        return SEARCHES.contains(method.getName())
                || (method.getName().equals("get") && Map.class.isAssignableFrom(method.getDeclaringClass()));
    }

    private static boolean isOwnSearch(Method method) {
        Class<?> owner = method.getDeclaringClass();

        return isSearch(method)
                && !Types.isPlatform(owner)
                && !ReadsOnly.class.isAssignableFrom(owner)
                && TRUSTED.stream().noneMatch(owner.getName()::startsWith);
    }

    /** Whether a collection or a map is seen to have its own idea of which elements or keys are the same. */
    public static boolean isOwn(Object given) {
        Object container = Wrappers.unwrap(given);
        if (OVERRIDES_A_SEARCH.get(container.getClass())) {
            return true;
        } else if (container instanceof Map<?, ?> map) {
            return isOwn(map.keySet());
        } else if (container instanceof List<?>) {
            return false;
        } else if (container instanceof SortedSet<?> sorted) {
            return isOwnOrder(sorted, sorted.comparator());
        }
        // The view of a map hides the map's class, but hands out its spliterator.
        Collection<?> collection = (Collection<?>) container;
        Spliterator<?> elements = collection.spliterator();
        return (elements.hasCharacteristics(Spliterator.SORTED) && isOwnOrder(collection, elements.getComparator()))
                || elements.getClass().getEnclosingClass() == IdentityHashMap.class;
    }

    /** Whether the container's class has a search that is neither the JDK's nor a trusted library's. */
    public static boolean overridesASearch(Object container) {
        return OVERRIDES_A_SEARCH.get(Wrappers.unwrap(container).getClass());
    }

    /** The natural order of an object with several properties may leave one out. */
    private static boolean isOwnOrder(Collection<?> elements, @Nullable Comparator<?> order) {
        if (order != null && !order.equals(Comparator.naturalOrder()) && !order.equals(Comparator.reverseOrder())) {
            return true;
        }
        Object first = elements.isEmpty() ? null : elements.iterator().next();
        return first != null && ClassStructure.of(first.getClass()).properties().size() > 1;
    }

    /** Whether a search for such values is sure to be by {@code equals}, so that a {@link ValueSet} can stand in for it. */
    public static boolean isByEquals(Collection<?> collection, Class<?> sought) {
        if (isOwn(collection)) {
            return false;
        }
        Class<?> maker = collection.getClass().getEnclosingClass();
        boolean isView = maker == Collections.class || maker == AbstractMap.class;
        return collection instanceof List<?>
                || (!isView
                        && (collection instanceof SortedSet<?>
                                ? Immutables.isValue(sought)
                                : EqualsKind.isValueThroughout(sought)));
    }

    /** The collection's own answer, but for a query's two rules: null is no error, and decimals are equal by number. */
    public static boolean contains(Collection<?> collection, @Nullable Object value) {
        if (value == null) {
            try {
                return collection.contains(null);
            } catch (NullPointerException takesNoNull) {
                return false;
            }
        }
        return collection.contains(value)
                || (ValueEquality.holdsADecimal(value)
                        && !isOwn(collection)
                        && collection.stream().anyMatch(element -> ValueEquality.equalsCall(value, element)));
    }
}
