package dev.exprtree.compose;

import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Arguments;
import org.jspecify.annotations.Nullable;

/** Checks what users pass, and turns it into the operands of recipes. */
final class Operand {
    private static final Shape VALUE = new Shape(new Slot(0, Object.class), 1, Scope.LIBRARY);

    private Operand() {}

    static Closure of(Closed tree, String name) {
        return Arguments.required(tree, name).closure();
    }

    static Closure value(@Nullable Object value) {
        return new Closure(VALUE, new @Nullable Object[] {value});
    }

    /** A template that is only a parameter of the class: a recipe may not mention the class itself. */
    static Closure row(Class<?> type) {
        Scope scope = Scope.of(type);
        RowKey key = new RowKey(type);
        Closure known = (Closure) scope.get(key);
        if (known != null) {
            return known;
        }
        return scope.put(key, new Closure(new Shape(Nodes.parameter("row", type), 0, scope), new Object[0]), 1);
    }

    private record RowKey(Class<?> type) {}
}
