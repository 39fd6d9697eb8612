package dev.exprtree.text;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A checked part of an expression. A literal and an argument have no node yet: they take the type of what they meet. */
sealed interface CheckedOperand {
    Span span();

    /** Its type when it stands alone; {@code Void} for null. */
    Class<?> type();

    default boolean isNull() {
        return type() == Void.class;
    }

    /** An operand whose type is settled. */
    sealed interface Typed extends CheckedOperand {
        Node node();

        @Override
        default Class<?> type() {
            return node().type();
        }
    }

    record Computed(Span span, Node node) implements Typed {}

    /** A listed field, the row or an element, which is so many names away from the row. */
    record Path(Span span, Node node, ListedField field, int depth) implements Typed {
        static Path variable(Span span, Parameter parameter, boolean isValue, Supplier<FieldSet> members, int depth) {
            ListedField self = new ListedField(
                    parameter.name(), parameter.type(), null, isValue, members, (owner, slots) -> owner);
            return new Path(span, parameter, self, depth);
        }

        Path at(Span other) {
            return new Path(other, node, field, depth);
        }
    }

    /** A number is held exactly, as a {@code BigDecimal}, whatever its type. */
    record Literal(Span span, @Nullable Object value, Class<?> type) implements CheckedOperand {
        static Literal number(Span span, BigDecimal value, Class<?> narrowest) {
            int bits = value.toBigInteger().bitLength();
            Class<?> fitting = bits < Integer.SIZE ? int.class : bits < Long.SIZE ? long.class : BigDecimal.class;
            return new Literal(span, value, Numbers.wider(narrowest, fitting));
        }
    }

    record Argument(Span span, int index, Class<?> type) implements CheckedOperand {}

    /** A conditional of which neither branch has a settled type. */
    record Choice(Span span, Node test, CheckedOperand then, CheckedOperand otherwise, Class<?> type)
            implements CheckedOperand {}
}
