package dev.exprtree.text;

import dev.exprtree.access.Getters;
import dev.exprtree.property.Property;
import dev.exprtree.rewrite.Application;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A name that text may use.
 *
 * @param elementType of a to-many field; otherwise null
 * @param isValue false for a field that is listed only as a step of longer paths, which text may not take whole
 * @param members the listed fields of the value, or of each element
 * @param reader reads it from its owner
 */
record ListedField(
        String name,
        Class<?> type,
        @Nullable Class<?> elementType,
        boolean isValue,
        Supplier<FieldSet> members,
        BiFunction<Node, Slots, Node> reader) {

    static ListedField of(Property property, boolean isValue, Supplier<FieldSet> members) {
        return new ListedField(
                property.name(),
                property.type(),
                property.elementType(),
                isValue,
                members,
                (owner, slots) -> Getters.read(owner, property));
    }

    /** A public name for a function of the row. */
    static ListedField computed(String name, Closure function) {
        Node sample = unwrapped(((Lambda) function.shape().template()).body());
        return new ListedField(
                name,
                sample.type(),
                Getters.elementTypeOf(sample),
                true,
                () -> FieldSet.NONE,
                (row, slots) -> unwrapped(Application.apply((Lambda) slots.adopt(function), List.of(row))));
    }

    /** Drops the boxing and widening that a generic function's result has, so that a primitive stays one. */
    private static Node unwrapped(Node result) {
        Node node = result;
        while (node instanceof Convert cast
                && cast.type().isAssignableFrom(Types.box(cast.operand().type()))) {
            node = cast.operand();
        }
        return node;
    }
}
