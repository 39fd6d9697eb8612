package dev.exprtree.tree;

import java.lang.reflect.Constructor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a constructor; the children are its arguments. */
public final class New extends Node {
    private final Constructor<?> constructor;

    New(Constructor<?> constructor, List<? extends Node> arguments) {
        super(constructor.getDeclaringClass(), arguments);
        this.constructor = constructor;
    }

    /** Returns the constructor. */
    public Constructor<?> constructor() {
        return constructor;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return Nodes.newObject(constructor, replacements);
    }

    @Override
    Object attribute() {
        return constructor;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitNew(this);
    }
}
