package dev.exprtree.sql.translate;

import dev.exprtree.shape.Slot;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.Value.Scalar;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Unary;
import java.math.BigDecimal;
import java.util.List;

/** Translates the operators on numbers, the casts between them, and concatenation. */
final class Arithmetic {
    private final Translation translation;
    private final Dialect dialect;

    Arithmetic(Translation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
    }

    Value value(Node node) {
        if (node instanceof Binary binary) {
            return Scalar.of(binary(binary), node.type());
        } else if (node instanceof Unary unary && unary.operator() == Unary.Operator.NEGATE) {
            return Scalar.of(result(Terms.strict("-{0}", node.type(), operand(unary.operand()))), node.type());
        } else if (node instanceof Convert convert) {
            return Scalar.of(convert(convert), node.type());
        } else if (node instanceof Concat) {
            return Scalar.of(concat(node.children()), String.class);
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

    /** A term that has the SQL type of the node's own, as a column or a widened value may not. */
    private Term operand(Node node) {
        Term term = translation.term(node);
        SqlType type = SqlType.of(node.type(), term.nullable());
        return term.type().is(type.javaClass()) ? term : dialect.cast(term, type);
    }

    private Term result(Term term) {
        return term.type().is(Integer.class) ? dialect.spell("int result", term.type(), term) : term;
    }

    private Term binary(Binary binary) {
        Term left = operand(binary.left());
        Term right = operand(binary.right());
        Binary.Operator operator = binary.operator();
        SqlType type = SqlType.strict(binary.type(), List.of(left, right));
        String plain = "{0} " + operator.symbol() + " {1}";
        return result(
                switch (operator) {
                    case ADD, SUBTRACT, MULTIPLY -> Terms.template(plain, type, left, right);
                    case DIVIDE ->
                        type.isIntegral()
                                ? dialect.spell("integer division", type, left, divisor(binary.right(), right))
                                : Terms.template(plain, type, left, divisor(binary.right(), right));
                    case REMAINDER -> {
                        if (!type.isIntegral()) {
                            throw translation.untranslatable("the remainder of fractions");
                        }
                        yield Terms.template(plain, type, left, divisor(binary.right(), right));
                    }
                    default -> throw translation.untranslatable("the operator " + operator.symbol());
                });
    }

    /** Some engines divide by zero without an error. */
    private Term divisor(Node node, Term term) {
        if ((node instanceof Slot || node instanceof Constant)
                && translation.ask(new Value.Known(node), value -> ((Number) value).doubleValue() != 0)) {
            return term;
        }
        Term failure = translation.raise(term.type(), () -> new ArithmeticException("/ by zero"));
        return Terms.cases(List.of(Terms.compare(term, "=", Terms.number(0))), List.of(failure, term))
                .withType(term.type());
    }

    private Term convert(Convert convert) {
        Class<?> from = convert.operand().type();
        Class<?> to = convert.type();
        Term term = translation.term(convert.operand());
        if (from == char.class) {
            term = dialect.spell("code of char", SqlType.of(Integer.class, term.nullable()), term);
        }
        SqlType type = SqlType.of(to, term.nullable());
        if (to == double.class || to == float.class) {
            return dialect.cast(term, type);
        } else if ((from == double.class || from == float.class) && (to == long.class || to == int.class)) {
            return dialect.cast(dialect.spell("truncate", term.type(), term), type)
                    .failing();
        } else if (to == long.class
                || (to == int.class && from != long.class)
                || (to == short.class && from == byte.class)) {
            return term;
        } else if (to == int.class) {
            return result(dialect.cast(term, type));
        }
        throw translation.untranslatable("a cast of " + from + " to " + to);
    }

    private Term concat(List<Node> parts) {
        if (parts.size() > 1) {
            int half = parts.size() / 2;
            return dialect.spell(
                    "concat",
                    SqlType.of(String.class, false),
                    concat(parts.subList(0, half)),
                    concat(parts.subList(half, parts.size())));
        }
        SqlType text = SqlType.of(String.class, false);
        if (parts.isEmpty()) {
            return Terms.template("''", text);
        }
        Term term = translation.term(parts.get(0));
        if (term.type().isIntegral()) {
            term = dialect.cast(term, text);
        } else if (!term.type().is(String.class)) {
            throw translation.untranslatable(
                    "the text of a " + parts.get(0).type().getSimpleName());
        }
        return term.nullable() ? Terms.template("COALESCE({0}, 'null')", text, term) : term;
    }
}
