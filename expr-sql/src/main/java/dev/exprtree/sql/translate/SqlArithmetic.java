package dev.exprtree.sql.translate;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Translates the operators on numbers, and the casts between them. */
final class SqlArithmetic {
    private static final Set<Binary.Operator> OVERFLOWING =
            Set.of(Binary.Operator.ADD, Binary.Operator.SUBTRACT, Binary.Operator.MULTIPLY);

    private final SqlTranslation translation;
    private final Operations operations;

    SqlArithmetic(SqlTranslation translation) {
        this.translation = translation;
        this.operations = new Operations(translation);
    }

    SqlValue value(Node node) {
        if (node instanceof Concat) {
            return Scalar.of(new Texts(translation).concat(node.children()), String.class);
        } else if (node instanceof Convert convert) {
            return Scalar.of(convert(convert.operand(), node.type()), node.type());
        } else if (node instanceof Binary
                || (node instanceof Unary unary && unary.operator() != Unary.Operator.LENGTH)) {
            Term term = operator(node);
            boolean needsFitting = node.type() == float.class || (node.type() != double.class && mayOverflow(node));
            return Scalar.of(
                    needsFitting ? operations.apply(node.type() + "Result", node.type(), term) : term, node.type());
        }
        throw translation.untranslatable("this expression");
    }

    /** Where decimals are binary fractions, rounding to the known scale undoes the error of an operation. */
    static Term exactDecimal(Dialect dialect, Term term) {
        SqlType type = term.type();
        return dialect.has(Feature.LOOSE_TYPES) && type.is(BigDecimal.class) && type.scale() > 0
                ? Terms.template("round({0}, " + type.scale() + ")", type, term)
                : term;
    }

    /** Whether no division by this value can fail; by -1 the least int and the least long overflow. */
    static boolean isSafeDivisor(Object value) {
        double divisor = ((Number) value).doubleValue();
        return divisor != 0 && divisor != -1;
    }

    private static boolean mayOverflow(Node node) {
        return node instanceof Binary binary
                ? OVERFLOWING.contains(binary.operator())
                : node instanceof Unary unary && unary.operator() == Unary.Operator.NEGATE;
    }

    private Term operator(Node node) {
        List<Term> operands = new ArrayList<>();
        for (Node operand : node.children()) {
            // An overflow of a long shows in every sum and product that follows, so only the last is checked.
            boolean isChained = node.type() == long.class && mayOverflow(node) && mayOverflow(operand);
            operands.add(isChained ? operator(operand) : operations.operand(operand));
        }
        SqlType type = SqlType.strict(node.type(), operands);
        if (node instanceof Binary binary) {
            String name = node.type() + " " + binary.operator().symbol() + " "
                    + binary.right().type();
            boolean divides =
                    binary.operator() == Binary.Operator.DIVIDE || binary.operator() == Binary.Operator.REMAINDER;
            return operations.apply(
                    name, type, operands, divides && operations.isKnown(binary.right(), SqlArithmetic::isSafeDivisor));
        }
        return operations.apply(((Unary) node).operator().symbol() + node.type(), type, operands, false);
    }

    /** Casts a primitive or a box to a primitive. As in the JVM, the small types are reached through int. */
    Term convert(Node operand, Class<?> to) {
        Class<?> from = Types.unbox(operand.type());
        if (from == to || (to == long.class && from == int.class)) {
            return translation.term(operand);
        }
        boolean isSmall = from == char.class || from == short.class || from == byte.class;
        Term term = isSmall ? translation.term(operand) : operations.operand(operand);
        if (from == char.class) {
            term = operations.apply("(int) char", int.class, term);
        }
        Class<?> wide = isSmall ? int.class : from;
        if (to == double.class || to == float.class || to == long.class) {
            return to == long.class && isSmall
                    ? term
                    : operations.apply("(" + to + ") " + (to == long.class ? wide : "number"), to, term);
        }
        Term whole = wide == int.class ? term : operations.apply("(int) " + wide, int.class, term);
        if (to == int.class || (to == short.class && from == byte.class)) {
            return whole;
        }
        return operations.apply("(" + to + ") int", to == char.class ? String.class : Integer.class, whole);
    }
}
