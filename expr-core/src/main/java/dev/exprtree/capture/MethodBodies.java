package dev.exprtree.capture;

import dev.exprtree.tree.Lambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;

/** Reads what the application's own methods and constructors do. */
public final class MethodBodies {
    private MethodBodies() {}

    /**
     * Exactly this method's body, with the receiver (if any) as the first parameter; its type is {@code Object} and its
     * body fits the return type. Empty if it is abstract, native, unreadable, or does what a lambda may not.
     */
    public static Optional<Lambda> of(Method method) {
        throw new UnsupportedOperationException();
    }

    /**
     * For each parameter, the field that it always ends up in unchanged (checks that only throw are allowed). Empty if
     * some parameter is not stored that way, or any other instance field is written.
     */
    public static Optional<List<Field>> fieldsAssignedBy(Constructor<?> constructor) {
        throw new UnsupportedOperationException();
    }
}
