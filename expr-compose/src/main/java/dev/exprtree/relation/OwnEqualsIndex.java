package dev.exprtree.relation;

import dev.exprtree.Expr;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Searches a list for objects of one class with an {@code equals} of its own, such as an entity's. Where that method is
 * proved to need an equal property, it is not called on the elements of the class that have another.
 */
final class OwnEqualsIndex {
    private static final ClassValue<Optional<Function<Object, @Nullable Object>>> KEYS = new ClassValue<>() {
        @Override
        protected Optional<Function<Object, @Nullable Object>> computeValue(Class<?> type) {
            return EqualsProof.necessaryProperty(type).map(property -> reader(type, property));
        }
    };

    private final @Nullable Function<Object, @Nullable Object> key;
    private final Map<@Nullable Object, List<Object>> byKey = new HashMap<>();
    private final List<Object> others = new ArrayList<>();

    OwnEqualsIndex(Class<?> type, List<Object> elements) {
        key = KEYS.get(type).orElse(null);
        for (Object element : elements) {
            if (key != null && element.getClass() == type) {
                byKey.computeIfAbsent(key.apply(element), unused -> new ArrayList<>())
                        .add(element);
            } else {
                others.add(element);
            }
        }
    }

    private static Function<Object, @Nullable Object> reader(Class<?> type, ClassProperty property) {
        Parameter row = Nodes.parameter("row", type);
        return Expr.<Function<Object, @Nullable Object>>of(
                        Nodes.lambda(Function.class, List.of(row), Nodes.coerce(property.read(row), Object.class)))
                .compile();
    }

    boolean contains(Object value) {
        return (key != null && isAmong(value, byKey.getOrDefault(key.apply(value), List.of())))
                || isAmong(value, others);
    }

    private static boolean isAmong(Object value, List<Object> elements) {
        for (Object element : elements) {
            if (ValueEquality.equalsCall(value, element)) {
                return true;
            }
        }
        return false;
    }
}
