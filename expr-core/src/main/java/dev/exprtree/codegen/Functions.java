package dev.exprtree.codegen;

import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.tree.Lambda;
import org.jspecify.annotations.Nullable;

/** Makes functions from trees. */
public final class Functions {
    private Functions() {}

    /**
     * An instance of the functional interface of the closure's template, which is a {@link Lambda}. It is also
     * {@link Closed}. Equal templates share one class.
     */
    public static Object instantiate(Closure closure) {
        return instantiate(closure.shape(), closure.values());
    }

    /** As {@link #instantiate(Closure)}. The function keeps the array. */
    public static Object instantiate(Shape shape, @Nullable Object[] values) {
        return prototypeOf(shape).withValues(shape, values);
    }

    /** An instance with no values, which serves only to make others: a virtual call is the cheapest factory. */
    static Compiled prototypeOf(Shape shape) {
        Compiled prototype = (Compiled) shape.code();
        if (prototype == null) {
            prototype = prototypeOf((Lambda) shape.template());
            shape.keepCode(prototype);
        }
        return prototype;
    }

    private static Compiled prototypeOf(Lambda template) {
        Scope scope = Scope.of(template);
        Key key = new Key(template);
        Compiled known = (Compiled) scope.get(key);
        if (known != null) {
            return known;
        }
        Compiled generated = FunctionClassWriter.generate(template);
        // Threads may generate side by side, but all go on with the class of the first to finish.
        synchronized (scope) {
            known = (Compiled) scope.get(key);
            return known != null ? known : scope.put(key, generated, template.size());
        }
    }

    /** Not a record, whose methods would start the invokedynamic machinery on the way to the first call. */
    private static final class Key {
        private final Lambda template;

        Key(Lambda template) {
            this.template = template;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && template.equals(that.template);
        }

        @Override
        public int hashCode() {
            return template.hashCode();
        }
    }
}
