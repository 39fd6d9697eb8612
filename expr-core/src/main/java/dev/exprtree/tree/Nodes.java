package dev.exprtree.tree;

import dev.exprtree.ExprException;
import dev.exprtree.types.Arguments;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The factories of the tree. Each checks its operands' types and refuses with an {@link ExprException}. Nothing is
 * converted implicitly: boxing and numeric promotion are {@link #convert} nodes.
 */
public final class Nodes {
    private Nodes() {}

    /** Creates a parameter or a local variable. Parameters are matched by identity; the name is only printed. */
    public static Parameter parameter(String name, Class<?> type) {
        return new Parameter(Arguments.required(name, "name"), Arguments.required(type, "type"));
    }

    /** Creates a literal of the value's own type; a box gives its primitive. */
    public static Constant constant(Object value) {
        return constant(value, Types.unbox(Types.classOf(Arguments.required(value, "value"))));
    }

    /** Creates a literal: null, a primitive, a string, an enum constant or a class. */
    public static Constant constant(@Nullable Object value, Class<?> type) {
        Checks.requireValue(value, type);
        Checks.require(
                Constant.isLiteral(value),
                () -> "A " + type.getSimpleName() + " is not a literal. Use Nodes.captured.");
        return new Constant(value, type);
    }

    /** Creates a value from outside the tree. Trees that differ only in such values share their compiled code. */
    public static Captured captured(@Nullable Object value, Class<?> type) {
        Checks.requireValue(value, type);
        return new Captured(value, type);
    }

    /** Creates {@code target.field}; a static field has no target. */
    public static FieldRead field(@Nullable Node target, Field field) {
        Checks.requireTarget(target, field);
        return new FieldRead(target, field);
    }

    /** Creates {@code target.method(arguments)}; a static method has no target. */
    public static Call call(@Nullable Node target, Method method, Node... arguments) {
        return call(target, method, List.of(arguments));
    }

    /** Creates {@code target.method(arguments)}; a static method has no target. */
    public static Call call(@Nullable Node target, Method method, List<? extends Node> arguments) {
        return new Call(target, method, arguments, false);
    }

    /** Creates {@code super.method(arguments)}, as written in the class that is the target's type. */
    public static Call superCall(Node target, Method method, List<? extends Node> arguments) {
        return new Call(target, method, arguments, true);
    }

    /** Creates {@code new T(arguments)}. */
    public static New newObject(Constructor<?> constructor, List<? extends Node> arguments) {
        Class<?> type = constructor.getDeclaringClass();
        Checks.require(
                !Modifier.isAbstract(type.getModifiers()),
                () -> type.getSimpleName() + " is abstract. Create a subclass.");
        Checks.requireArguments(constructor, arguments);
        return new New(constructor, arguments);
    }

    /** Creates an array of the given elements. */
    public static NewArray array(Class<?> arrayType, List<? extends Node> elements) {
        return new NewArray(arrayType, elements, false);
    }

    /** Creates an array of default values, with a length for each leading dimension. */
    public static NewArray sizedArray(Class<?> arrayType, List<? extends Node> lengths) {
        return new NewArray(arrayType, lengths, true);
    }

    /** Creates {@code array[index]}. */
    public static Index index(Node array, Node index) {
        Checks.require(array.type().isArray(), () -> array + " is not an array");
        Checks.requireFit(index, int.class, "an index");
        return new Index(array, index);
    }

    /** Creates an operation on one operand. */
    public static Unary unary(Unary.Operator operator, Node operand) {
        return new Unary(operator, operand);
    }

    /** Creates {@code !condition}. */
    public static Unary not(Node condition) {
        return unary(Unary.Operator.NOT, condition);
    }

    /** Creates an arithmetic or bitwise operation, or a comparison. */
    public static Binary binary(Binary.Operator operator, Node left, Node right) {
        return new Binary(operator, left, right);
    }

    /** Creates {@code value == null}. */
    public static Binary isNull(Node value) {
        return binary(Binary.Operator.EQUAL, value, constant(null, Object.class));
    }

    /** Creates {@code a && b && ...}. */
    public static Node and(Node... operands) {
        return logical(Logical.Operator.AND, List.of(operands));
    }

    /** Creates {@code a || b || ...}. */
    public static Node or(Node... operands) {
        return logical(Logical.Operator.OR, List.of(operands));
    }

    /** Joins conditions, flattening those with the same operator. One gives itself; none gives the identity. */
    public static Node logical(Logical.Operator operator, List<? extends Node> operands) {
        List<Node> flat = new ArrayList<>(operands.size());
        for (Node operand : operands) {
            Checks.requireFit(operand, boolean.class, operator);
            if (operand instanceof Logical nested && nested.operator() == operator) {
                flat.addAll(nested.children());
            } else {
                flat.add(operand);
            }
        }
        return switch (flat.size()) {
            case 0 -> constant(operator == Logical.Operator.AND);
            case 1 -> flat.get(0);
            default -> new Logical(operator, flat);
        };
    }

    /** Creates {@code test ? then : otherwise}. */
    public static Conditional conditional(Node test, Node then, Node otherwise) {
        return conditional(List.of(test), List.of(then), otherwise);
    }

    /** Creates {@code test1 ? result1 : test2 ? result2 : otherwise}, which is one level deep at any length. */
    public static Conditional conditional(List<? extends Node> tests, List<? extends Node> results, Node otherwise) {
        return Conditional.of(tests, results, otherwise, null);
    }

    /** Creates a conditional of a stated type, for branches that share only an interface. */
    public static Conditional conditional(
            Class<?> type, List<? extends Node> tests, List<? extends Node> results, Node otherwise) {
        return Conditional.of(tests, results, otherwise, type);
    }

    /** Creates a cast, with the boxing or unboxing it needs; the operand itself if it has that type. */
    public static Node convert(Node operand, Class<?> type) {
        return Convert.of(operand, type);
    }

    /** Converts the operand only if it does not fit the type as it is. */
    public static Node coerce(Node operand, Class<?> type) {
        return type.isAssignableFrom(operand.type()) ? operand : convert(operand, type);
    }

    /** Creates {@code operand instanceof type}. */
    public static InstanceOf instanceOf(Node operand, Class<?> type) {
        Checks.require(
                !operand.type().isPrimitive() && !type.isPrimitive(),
                () -> "instanceof takes no primitive: " + operand);
        return new InstanceOf(operand, type);
    }

    /** Creates a string from the text of each part, as {@code "" + a + b} does. */
    public static Concat concat(List<? extends Node> parts) {
        parts.forEach(part -> Checks.require(part.type() != void.class, () -> part + " has no value to concatenate"));
        return new Concat(parts);
    }

    /** Evaluates a value once, and then the body, which reads it through the variable. */
    public static Node let(Parameter variable, Node value, Node body) {
        return let(List.of(variable), List.of(value), body);
    }

    /** Evaluates the values in order, and then the body. A value may read the variables before its own. */
    public static Node let(List<Parameter> variables, List<? extends Node> values, Node body) {
        return Let.of(variables, values, body);
    }

    /** Creates {@code throw exception}, standing where a value of the given type is expected. */
    public static Throw throwing(Node exception, Class<?> type) {
        Checks.requireFit(exception, Throwable.class, "throw");
        return new Throw(exception, type);
    }

    /** Creates a lambda of a functional interface. A primitive body is boxed if the interface returns an object. */
    public static Lambda lambda(Class<?> functionalInterface, List<Parameter> parameters, Node body) {
        return new Lambda(functionalInterface, parameters, body);
    }
}
