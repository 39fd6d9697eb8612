package dev.exprtree.query;

import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.types.Arguments;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Checks an operator's arguments and turns them into closures. */
final class Inputs {
    private static final Shape COUNT = new Shape(new Slot(0, long.class), 1, Scope.LIBRARY);
    private static final Shape VALUE = new Shape(new Slot(0, Object.class), 1, Scope.LIBRARY);

    private Inputs() {}

    static Closure of(Closed tree, String name) {
        return Arguments.required(tree, name).closure();
    }

    static Closure[] all(Collection<? extends Closed> trees, String name) {
        return Arguments.required(trees, name).stream()
                .map(tree -> of(tree, name))
                .toArray(Closure[]::new);
    }

    static Closure count(long count, String name) {
        return new Closure(COUNT, new Object[] {Arguments.atLeast(0, count, name)});
    }

    static Closure value(@Nullable Object value) {
        return new Closure(VALUE, new @Nullable Object[] {value});
    }
}
