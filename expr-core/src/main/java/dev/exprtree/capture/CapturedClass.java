package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.function.Pred;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What all the functions of one class share: a shape and the fields that hold its values, or the reason for having none.
 * A default method of their interface has an instance of its own, whose one value is the function.
 */
final class CapturedClass {
    private static final Field[] NO_FIELDS = {};

    /** Filled from the first instance, since only an instance can say which method a lambda calls. */
    private static final ClassValue<AtomicReference<CapturedClass>> KNOWN = new ClassValue<>() {
        @Override
        protected AtomicReference<CapturedClass> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    private static final CapturedClass OF_PLATFORM =
            failed("Cannot capture a function that the JDK made. Write a lambda or a method reference.");

    private final @Nullable Shape shape;

    /** Null where the only value is the function itself. */
    private final Field @Nullable [] fields;

    private final @Nullable String failure;
    private final @Nullable Closure constant;
    private final List<CallInlining.SlotCall> calls;
    private final Logical.@Nullable Operator junction;
    private final Map<Method, Optional<CapturedClass>> byMethod = new ConcurrentHashMap<>();

    private CapturedClass(@Nullable Shape shape, Field @Nullable [] fields, @Nullable String failure) {
        this.shape = shape;
        this.fields = fields;
        this.failure = failure;
        constant = shape != null && shape.slotCount() == 0 ? new Closure(shape, new Object[0]) : null;
        calls = shape == null ? List.of() : CallInlining.callsIn(shape.template());
        junction = shape != null
                        && fields != null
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
            return new CapturedClass(null, NO_FIELDS, null);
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

    /** What a call of the method runs: the function's body, or a default method; null if that is unreadable. */
    @Nullable
    CapturedClass calledBy(Object function, Method called) {
        if (failure != null || (shape != null && isMethodOf(shape, called))) {
            return this;
        } else if (!called.getDeclaringClass().isInstance(function)) {
            // An expression, which is called as its compiled form is.
            Closure tree = function instanceof Closed closed ? closed.closure() : null;
            return tree != null
                            && FunctionMethods.runsBody(tree.shape().template().type(), called)
                    ? this
                    : null;
        }
        Optional<CapturedClass> known = byMethod.get(called);
        if (known == null) {
            known = FunctionMethods.runsBody(function.getClass(), called)
                    ? Optional.of(this)
                    : defaultMethod(function.getClass(), called);
            byMethod.put(called, known);
        }
        return known.orElse(null);
    }

    /** The usual case, which needs no look-up: the shape got the JDK's interface because its body is that method. */
    private static boolean isMethodOf(Shape shape, Method called) {
        Class<?> type = shape.template().type();
        return called.getDeclaringClass() == type
                && (called == FunctionMethods.TEST || called == FunctionMethods.APPLY);
    }

    private static Optional<CapturedClass> defaultMethod(Class<?> type, Method called) {
        return Optional.ofNullable(FunctionMethods.implementation(type, called))
                .filter(Method::isDefault)
                .flatMap(MethodBodies::of)
                .map(body -> onItself(called, body));
    }

    /** Functions whose tree is only a call of the method. */
    static CapturedClass calling(Method called) {
        List<Parameter> operands = new ArrayList<>(List.of(Nodes.parameter("function", called.getDeclaringClass())));
        for (Class<?> type : called.getParameterTypes()) {
            operands.add(Nodes.parameter("value", type));
        }
        Node call = Nodes.call(operands.get(0), called, operands.subList(1, operands.size()));
        return onItself(called, Nodes.lambda(Object.class, operands, call));
    }

    /** Puts the function in place of a method's receiver, which is its first parameter. */
    private static CapturedClass onItself(Method called, Lambda method) {
        List<Parameter> operands = method.parameters();
        Node body = ParameterReplacer.replace(
                method.body(),
                operands.subList(0, 1),
                List.of(new Slot(0, operands.get(0).type())));
        Class<?> type = FunctionMethods.STANDARD.contains(called) ? called.getDeclaringClass() : Object.class;
        Node template =
                Nodes.lambda(type, operands.subList(1, operands.size()), body).at(method.location());
        return new CapturedClass(Shape.intern(template, 1), null, null);
    }

    Shape shape() {
        return Objects.requireNonNull(shape);
    }

    boolean hasTree() {
        return failure == null;
    }

    /** Whether this stands for a method that is called on the function, which may call itself. */
    boolean isMethod() {
        return fields == null;
    }

    /** The function's own tree, in which calls of captured functions are still calls; null if it has none. */
    @Nullable
    Closure closureOf(Object function) {
        if (shape == null) {
            return failure == null ? ((Closed) function).closure() : null;
        } else if (constant != null) {
            return constant;
        } else if (fields == null) {
            return new Closure(shape, new Object[] {function});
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
        return !calls.isEmpty();
    }

    /** The tree's calls of the functions and expressions in its slots. */
    List<CallInlining.SlotCall> calls() {
        return calls;
    }

    /** The operator, if these functions are made by {@link Pred#and} or {@link Pred#or}. */
    Logical.@Nullable Operator junction() {
        return junction;
    }
}
