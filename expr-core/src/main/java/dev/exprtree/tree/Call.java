package dev.exprtree.tree;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a method: {@code target.method(arguments)}. */
public final class Call extends Node {
    private final Method method;
    private final boolean isSuper;

    Call(@Nullable Node target, Method method, List<? extends Node> arguments, boolean isSuper) {
        super(method.getReturnType(), operands(target, arguments));
        Checks.requireTarget(target, method);
        Checks.requireArguments(method, arguments);
        this.method = method;
        this.isSuper = isSuper;
    }

    private static List<Node> operands(@Nullable Node target, List<? extends Node> arguments) {
        List<Node> operands = new ArrayList<>(arguments.size() + 1);
        if (target != null) {
            operands.add(target);
        }
        operands.addAll(arguments);
        return operands;
    }

    private int firstArgument() {
        return children().size() - method.getParameterCount();
    }

    /** Returns the receiver, or null for a static method. */
    public @Nullable Node target() {
        return firstArgument() == 0 ? null : children().get(0);
    }

    /** Returns the method. */
    public Method method() {
        return method;
    }

    /** Returns the arguments; variable arguments are one {@link NewArray}. */
    public List<Node> arguments() {
        return children().subList(firstArgument(), children().size());
    }

    /** Returns whether this is {@code super.method(...)}, which ignores overrides. */
    public boolean isSuper() {
        return isSuper;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return new Call(
                firstArgument() == 0 ? null : replacements.get(0),
                method,
                replacements.subList(firstArgument(), replacements.size()),
                isSuper);
    }

    @Override
    Object attribute() {
        return isSuper ? List.of(method) : method;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitCall(this);
    }
}
