package dev.exprtree.engine;

import dev.exprtree.codegen.Embedded;
import dev.exprtree.codegen.Loop;
import dev.exprtree.codegen.Mutable;
import dev.exprtree.codegen.Update;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shorthand for plain trees. */
final class Java {
    static final Node TRUE = Nodes.constant(true);
    static final Node NULL = Nodes.constant(null, Object.class);

    private Java() {}

    /** Calls the most general public method of that name that takes so many arguments, converting them. */
    static Node call(Node target, String name, Node... arguments) {
        Method method = find(target.type(), name, arguments.length);
        return Nodes.call(target, method, coerce(method, arguments));
    }

    static Node call(Class<?> owner, String name, Node... arguments) {
        Method method = find(owner, name, arguments.length);
        return Nodes.call(null, method, coerce(method, arguments));
    }

    private static Method find(Class<?> owner, String name, int arity) {
        List<Method> found = Arrays.stream(owner.getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == arity)
                .toList();
        if (found.size() != 1) {
            throw new IllegalArgumentException(owner.getName() + "." + name + " names " + found);
        }
        return found.get(0);
    }

    /** Calls the constructor that takes so many arguments. */
    static Node create(Class<?> type, Node... arguments) {
        Constructor<?> constructor = Arrays.stream(type.getConstructors())
                .filter(candidate -> candidate.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow();
        return Nodes.newObject(constructor, coerce(constructor, arguments));
    }

    private static List<Node> coerce(Executable callee, Node[] arguments) {
        Class<?>[] types = callee.getParameterTypes();
        return IntStream.range(0, types.length)
                .mapToObj(i -> Nodes.coerce(arguments[i], types[i]))
                .toList();
    }

    static Node embed(@Nullable Object value, Class<?> type) {
        return value == null || type.isPrimitive() ? Nodes.constant(value, type) : new Embedded(value, type);
    }

    static Node supplier(Node body) {
        return Nodes.lambda(Supplier.class, List.of(), body);
    }

    static Parameter variable(Class<?> type) {
        return Nodes.parameter("v", type);
    }

    /** Evaluates the value once, for a body that may read it often. */
    static Node let(Node value, UnaryOperator<Node> body) {
        if (value instanceof Parameter) {
            return body.apply(value);
        }
        Parameter variable = variable(value.type());
        return Nodes.let(variable, value, body.apply(variable));
    }

    static Node then(Node statement, Node result) {
        return Nodes.let(variable(statement.type()), statement, result);
    }

    /** Runs a statement as a condition that holds. */
    static Node doing(Node statement) {
        return then(statement, TRUE);
    }

    /** A statement that runs another if the test holds. */
    static Node when(Node test, Node statement) {
        return Nodes.and(test, doing(statement));
    }

    /** The loop that runs a statement with the counter at each int from zero up to the end. */
    static Node forEachBelow(Node end, Parameter counter, Node statement) {
        Node step = then(statement, doing(new Update(counter, add(counter, Nodes.constant(1)))));
        return new Mutable(
                counter,
                Nodes.constant(0),
                new Loop(Nodes.and(Nodes.binary(Binary.Operator.LESS, counter, end), step)));
    }

    static Node add(Node left, Node right) {
        return Nodes.binary(Binary.Operator.ADD, left, right);
    }

    static Node equal(Node left, Node right) {
        return Nodes.binary(Binary.Operator.EQUAL, left, right);
    }

    static Node isZero(Node number) {
        return equal(number, zero(number.type()));
    }

    static Node isNegative(Node number) {
        return Nodes.binary(Binary.Operator.LESS, number, zero(number.type()));
    }

    static Node zero(Class<?> type) {
        return Nodes.constant(Types.zero(type), type);
    }

    /** The value, boxed, or null if the test holds. */
    static Node nullIf(Node test, Node value) {
        Class<?> type = Types.box(value.type());
        return Nodes.conditional(type, List.of(test), List.of(Nodes.constant(null, type)), Nodes.convert(value, type));
    }
}
