package dev.exprtree.codegen;

import dev.exprtree.Expr;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shorthand for building and compiling trees by hand. */
final class Build {
    private Build() {}

    @SuppressWarnings("TypeParameterUnusedInFormals") // As with Expr.of, the caller vouches for the interface.
    static <F> F compile(Class<?> type, Node body, Parameter... parameters) {
        Expr<F> expr = Expr.of(Nodes.lambda(type, List.of(parameters), body));
        return expr.compile();
    }

    static Object evaluate(Node body) {
        return Build.<Supplier<Object>>compile(Supplier.class, body).get();
    }

    static Function<Object, Object> function(Parameter parameter, Node body) {
        return compile(Function.class, body, parameter);
    }

    /** A captured value, of its primitive type if it is a box. */
    static Node value(Object value) {
        return Nodes.captured(value, Types.unbox(value.getClass()));
    }

    static Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return owner.getDeclaredMethod(name, parameters);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(name, e);
        }
    }

    static Node call(Node target, String name) {
        return Nodes.call(target, method(target.type(), name));
    }

    static Node add(Node left, Node right) {
        return Nodes.binary(Binary.Operator.ADD, left, right);
    }

    static Node equal(Node left, Node right) {
        return Nodes.binary(Binary.Operator.EQUAL, left, right);
    }

    static Node fail(String message, Class<?> type) {
        return Nodes.throwing(Nodes.captured(new IllegalStateException(message), RuntimeException.class), type);
    }

    static List<Node> nodes(int count, IntFunction<Node> node) {
        return IntStream.range(0, count).mapToObj(node).toList();
    }
}
