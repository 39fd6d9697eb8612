package dev.exprtree.tree;

import dev.exprtree.ExprException;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function. Its type is its functional interface, or {@code Object} for a body that is only ever inlined. Parameters and body have their own types, to which a call casts, unboxes or boxes. */
public final class Lambda extends Node {
    private final List<Parameter> parameters;

    Lambda(Class<?> type, List<Parameter> parameters, Node body) {
        super(type, List.of(body));
        Checks.requireDistinct(parameters);
        if (type != Object.class) {
            Method method = Types.abstractMethod(type)
                    .orElseThrow(() -> new ExprException(type.getName() + " is not a functional interface"));
            Checks.require(
                    method.getParameterCount() == parameters.size(),
                    () -> type.getSimpleName() + " takes " + method.getParameterCount() + " parameters, not "
                            + parameters.size());
            Class<?> result = method.getReturnType();
            if (result != void.class && !result.isAssignableFrom(Types.box(body.type()))) {
                Checks.requireFit(
                        body.type().isPrimitive() && !result.isPrimitive() ? Convert.of(body, result) : body,
                        result,
                        "the result of " + type.getSimpleName());
            }
        }
        this.parameters = List.copyOf(parameters);
    }

    /** Returns the parameters. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the result. */
    public Node body() {
        return children().get(0);
    }

    @Override
    List<Parameter> declared() {
        return parameters;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return new Lambda(type(), parameters, replacements.get(0));
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitLambda(this);
    }
}
