package dev.exprtree.text;

import dev.exprtree.text.CheckedOperand.Computed;
import dev.exprtree.text.CheckedOperand.Literal;
import dev.exprtree.tree.Binary.Operator;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;

/** The operators on numbers, and the joining of text. */
final class TypedArithmetic {
    /** The decimal places of a quotient of decimals, which may have no end. */
    private static final int QUOTIENT_SCALE = 10;

    private static final Map<Operator, String> DECIMAL_METHODS = Map.of(
            Operator.ADD,
            "add",
            Operator.SUBTRACT,
            "subtract",
            Operator.MULTIPLY,
            "multiply",
            Operator.REMAINDER,
            "remainder");
    private static final Method DIVIDE =
            Types.method(BigDecimal.class, "divide", BigDecimal.class, int.class, RoundingMode.class);

    private TypedArithmetic() {}

    static CheckedOperand apply(Typer typer, Operator operator, CheckedOperand left, CheckedOperand right, Span span) {
        if (operator == Operator.ADD && (left.type() == String.class || right.type() == String.class)) {
            return new Computed(span, Nodes.concat(List.of(textPart(typer, left), textPart(typer, right))));
        }
        Class<?> type = numberType(typer, left, right);
        if (left instanceof Literal a
                && a.value() instanceof BigDecimal x
                && right instanceof Literal b
                && b.value() instanceof BigDecimal y) {
            BigDecimal result = fold(operator, x, y, x.scale() == 0 && y.scale() == 0 && type != double.class, span);
            return Literal.number(span, NumberText.bounded(result, span, typer.limits), type);
        }
        Node a = typer.as(left, type);
        Node b = typer.as(right, type);
        if (type.isPrimitive()) {
            return new Computed(span, Nodes.binary(operator, a, b));
        }
        String name = DECIMAL_METHODS.get(operator);
        return new Computed(
                span,
                name == null
                        ? Nodes.call(a, DIVIDE, b, Nodes.constant(QUOTIENT_SCALE), Nodes.constant(RoundingMode.HALF_UP))
                        : Nodes.call(a, Types.method(BigDecimal.class, name, BigDecimal.class), b));
    }

    /** Literals alone compute exactly, so that the result can still take a field's type, and never wraps around. */
    private static BigDecimal fold(Operator operator, BigDecimal a, BigDecimal b, boolean whole, Span span) {
        if (b.signum() == 0 && (operator == Operator.DIVIDE || operator == Operator.REMAINDER)) {
            throw span.refuse("This divides by zero", "Use another divisor.");
        }
        return switch (operator) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case REMAINDER -> a.remainder(b);
            default -> whole ? a.divide(b, 0, RoundingMode.DOWN) : a.divide(b, java.math.MathContext.DECIMAL128);
        };
    }

    static CheckedOperand sign(Typer typer, boolean negative, CheckedOperand operand, Span span) {
        Class<?> type = numberType(typer, operand, operand);
        if (operand instanceof Literal literal && literal.value() instanceof BigDecimal value) {
            return Literal.number(
                    span, negative ? value.negate() : value, type == BigDecimal.class ? long.class : type);
        }
        Node value = typer.as(operand, type);
        if (!negative) {
            return new Computed(span, value);
        }
        return new Computed(
                span,
                type.isPrimitive()
                        ? Nodes.unary(Unary.Operator.NEGATE, value)
                        : Nodes.call(value, Types.method(type, "negate")));
    }

    static Class<?> numberType(Typer typer, CheckedOperand left, CheckedOperand right) {
        for (CheckedOperand side : List.of(left, right)) {
            Typer.requireValue(side);
            boolean adapts = side instanceof CheckedOperand.Argument && (side.isNull() || side.type() == String.class);
            if (!adapts && !Numbers.isNumber(side.type())) {
                throw Conversions.mismatch(side.span(), side.type(), double.class);
            }
        }
        Class<?> type = Numbers.kind(typer.common(left, right));
        return Numbers.isNumber(type) ? type : BigDecimal.class;
    }

    /** Only what prints alike everywhere, and nothing whose {@code toString} could show unlisted fields. */
    private static Node textPart(Typer typer, CheckedOperand part) {
        Typer.requireValue(part);
        if (part.type() != String.class && !Numbers.isWhole(part.type()) && Types.box(part.type()) != Character.class) {
            throw part.span()
                    .refuse(
                            part.span().quoted() + " is " + Conversions.describe(part.type())
                                    + ", which cannot be joined to text",
                            "Join only text and whole numbers.");
        }
        return typer.alone(part);
    }
}
