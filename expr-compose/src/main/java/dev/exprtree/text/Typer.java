package dev.exprtree.text;

import dev.exprtree.text.CheckedOperand.Argument;
import dev.exprtree.text.CheckedOperand.Choice;
import dev.exprtree.text.CheckedOperand.Literal;
import dev.exprtree.text.CheckedOperand.Path;
import dev.exprtree.text.CheckedOperand.Typed;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Settles the types of one text's operands, and makes nodes of them. */
final class Typer {
    final Parameter row;
    final TextLimits limits;
    final Slots slots = new Slots();

    Typer(Parameter row, TextLimits limits) {
        this.row = row;
        this.limits = limits;
    }

    Path root(FieldSet fields, Span span) {
        return Path.variable(span, row, false, () -> fields, 0);
    }

    /** Takes one step along a path. */
    Path member(Path owner, String name, Span where) {
        if (owner.field().elementType() != null) {
            throw where.refuse(
                    Span.quote(owner.field().name()) + " is a list, and has no single " + Span.quote(name),
                    "In a filter, test its elements with any(...) or all(...), or use size().");
        } else if (owner.depth() >= limits.pathDepth()) {
            throw FieldSet.tooDeep(where, limits);
        }
        ListedField field = owner.field().members().get().find(name, where);
        Span span = owner.span().start() < where.start() ? owner.span().through(where) : where;
        return new Path(span, field.reader().apply(owner.node(), slots), field, owner.depth() + 1);
    }

    /** The type in which two operands meet. */
    Class<?> common(CheckedOperand left, CheckedOperand right) {
        requireValue(left);
        requireValue(right);
        if (left.isNull() || right.isNull()) {
            return Types.box(Numbers.kind(left.isNull() ? right.type() : left.type()));
        }
        boolean rightLeads = !(left instanceof Typed) && (right instanceof Typed || left.type() == String.class);
        CheckedOperand leader = rightLeads ? right : left;
        CheckedOperand follower = rightLeads ? left : right;
        Class<?> type = Numbers.kind(leader.type());
        boolean adapts = !(follower instanceof Typed);
        if (Numbers.isNumber(type)) {
            if (follower instanceof Literal text && text.value() instanceof String digits) {
                BigDecimal number = NumberText.parse(digits, text.span(), limits);
                follower = Literal.number(text.span(), number, number.scale() > 0 ? double.class : int.class);
            }
            if (Numbers.isNumber(follower.type())) {
                return adapts && leader instanceof Typed && !Numbers.isWhole(type)
                        ? type
                        : Numbers.wider(type, follower.type());
            }
        }
        Class<?> other = Types.box(follower.type());
        if (adapts || Types.box(type) == other) {
            return type;
        } else if (TimeText.isOnTimeLine(type) && TimeText.isOnTimeLine(other)) {
            return Instant.class;
        } else if (!Types.isPlatform(type) && (type.isAssignableFrom(other) || other.isAssignableFrom(type))) {
            return Types.common(type, other);
        }
        throw Conversions.mismatch(follower.span(), other, type);
    }

    Node condition(CheckedOperand operand) {
        if (Types.box(operand.type()) != Boolean.class) {
            requireValue(operand);
            throw Conversions.mismatch(operand.span(), operand.type(), boolean.class);
        }
        return as(operand, boolean.class);
    }

    Node alone(CheckedOperand operand) {
        return as(operand, operand.isNull() ? Object.class : operand.type());
    }

    Node as(CheckedOperand operand, Class<?> type) {
        if (operand instanceof Typed typed) {
            requireValue(typed);
            return convert(typed.node(), type, typed.span());
        } else if (operand instanceof Choice choice) {
            return Nodes.conditional(
                    type, List.of(choice.test()), List.of(as(choice.then(), type)), as(choice.otherwise(), type));
        } else if (operand.isNull()) {
            return Nodes.convert(Nodes.constant(null, Types.box(type)), type);
        } else if (operand instanceof Argument argument) {
            // The cache keeps this function, so it must not hold on to the typer.
            TextLimits bounds = limits;
            return slots.addLate(
                    given -> Conversions.convert(
                            Objects.requireNonNull(given[argument.index()]), type, argument.span(), bounds),
                    type);
        }
        return slots.add(valueOf((Literal) operand, type), type);
    }

    Object valueOf(Literal literal, Class<?> type) {
        return Conversions.convert(Objects.requireNonNull(literal.value()), type, literal.span(), limits);
    }

    Node convert(Node node, Class<?> type, Span where) {
        Class<?> from = node.type();
        if (Types.box(type).isAssignableFrom(Types.box(from))) {
            return Nodes.coerce(node, type);
        } else if (type == Instant.class && TimeText.isOnTimeLine(from)) {
            return Nodes.call(node, Types.method(from, "toInstant"));
        } else if (Numbers.isNumber(from) && Numbers.isNumber(type) && Numbers.wider(from, type) == Types.unbox(type)) {
            return Numbers.widen(node, type);
        }
        throw Conversions.mismatch(where, from, type);
    }

    /** A field that is listed only on the way to others would give away what is not listed. */
    static void requireValue(CheckedOperand operand) {
        if (operand instanceof Path path && !path.field().isValue()) {
            throw path.span()
                    .refuse(
                            path.span().quoted() + " cannot be used as a whole",
                            "Name one of its fields: "
                                    + String.join(
                                            ", ", path.field().members().get().names()) + ".");
        }
    }

    /** Whether a query can find it null, as it does even a primitive that is read through null. */
    boolean mayBeNull(Node node) {
        if (node == row || slots.isNeverNull(node)) {
            return false;
        }
        if (!node.type().isPrimitive()) {
            return true;
        }
        for (Node child : node.children()) {
            if (mayBeNull(child)) {
                return true;
            }
        }
        return false;
    }
}
