package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.function.Pred;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.types.Types;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What all the functions of one class share: a shape and the fields that hold its values, or the reason for having none. */
final class CapturedClass {
    private static final Field[] NO_FIELDS = {};

    /** Filled from the first instance, since only an instance can say which method a lambda calls. */
    private static final ClassValue<AtomicReference<CapturedClass>> KNOWN = new ClassValue<>() {
        @Override
        protected AtomicReference<CapturedClass> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    private static final CapturedClass CLOSED = new CapturedClass(null, NO_FIELDS, null);

    private static final CapturedClass OF_PLATFORM =
            failed("Cannot capture a function that the JDK made. Write a lambda or a method reference.");

    private final @Nullable Shape shape;
    private final Field[] fields;
    private final @Nullable String failure;
    private final @Nullable Closure constant;
    private final List<Integer> calledSlots;
    private final Logical.@Nullable Operator junction;

    private CapturedClass(@Nullable Shape shape, Field[] fields, @Nullable String failure) {
        this.shape = shape;
        this.fields = fields;
        this.failure = failure;
        constant = shape != null && fields.length == 0 ? new Closure(shape, new Object[0]) : null;
        calledSlots = shape == null ? List.of() : CallInlining.calledSlots(shape.template());
        junction = shape != null
                        && fields.length == 2
                        && fields[0].getDeclaringClass().getNestHost() == Pred.class
                        && ((Lambda) shape.template()).body() instanceof Logical logical
                ? logical.operator()
                : null;
    }

    static CapturedClass of(Object function) {
        AtomicReference<CapturedClass> holder = KNOWN.get(function.getClass());
        CapturedClass known = holder.get();
        if (known == null) {
            if (Types.isPlatform(function.getClass())) {
                // Kept in a class of the JDK, anything of the library's would keep its loader alive.
                return OF_PLATFORM;
            }
            holder.compareAndSet(null, analyse(function));
            known = Objects.requireNonNull(holder.get());
        }
        return known;
    }

    private static CapturedClass analyse(Object function) {
        if (function instanceof Closed) {
            return CLOSED;
        }
        try {
            LambdaReader reader = new LambdaReader(function);
            return new CapturedClass(reader.shape(), reader.fields(), null);
        } catch (ExprException e) {
            return failed(String.valueOf(e.getMessage()));
        } catch (LinkageError e) {
            return failed("Cannot load a class that " + function.getClass().getName() + " uses: " + e
                    + ". Add it to the class path.");
        }
    }

    private static CapturedClass failed(String message) {
        return new CapturedClass(null, NO_FIELDS, message);
    }

    /** The function's own tree, in which calls of captured functions are still calls; null if it has none. */
    @Nullable
    Closure closureOf(Object function) {
        if (shape == null) {
            return this == CLOSED ? ((Closed) function).closure() : null;
        } else if (constant != null) {
            return constant;
        }
        @Nullable Object[] values = new Object[fields.length];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = fields[i].get(function);
            }
        } catch (IllegalAccessException e) {
            throw new AssertionError("The fields were made accessible", e);
        }
        return new Closure(shape, values);
    }

    ExprException refusal() {
        return new ExprException(Objects.requireNonNull(failure));
    }

    boolean callsCapturedFunctions() {
        return !calledSlots.isEmpty();
    }

    /** The slots that hold a function or an expression which the tree calls. */
    List<Integer> calledSlots() {
        return calledSlots;
    }

    /** The operator, if these functions are made by {@link Pred#and} or {@link Pred#or}. */
    Logical.@Nullable Operator junction() {
        return junction;
    }
}
