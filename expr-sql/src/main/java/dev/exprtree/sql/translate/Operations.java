package dev.exprtree.sql.translate;

import dev.exprtree.shape.Slot;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Expansion;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Applies the rows of the dialect's table to terms. */
final class Operations {
    private final SqlTranslation translation;
    private final Dialect dialect;

    Operations(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
    }

    /** An operation that is null when an operand is, and an error where Java has no value. */
    Term apply(String operation, Class<?> type, Term... operands) {
        return apply(operation, SqlType.strict(type, List.of(operands)), List.of(operands), false);
    }

    /** With {@code isSafe}, the operands are known to pass the operation's checks, which are then left out. */
    Term apply(String operation, SqlType type, List<Term> operands, boolean isSafe) {
        String template = dialect.spelling(operation);
        if (template == null) {
            throw translation.untranslatable(operation);
        }
        Supplier<Term> failure = () -> translation.raise(type, failureOf(operation));
        Expansion expansion = new Expansion(dialect, type, isSafe ? null : failure);
        return new NamedOperands(translation).in(operands, named -> expansion.of(template, named));
    }

    private static Supplier<Throwable> failureOf(String operation) {
        if (operation.matches(".*([/%]|floor|divide|remainder).*")) {
            return () -> new ArithmeticException("/ by zero, or a quotient that does not fit, in " + operation);
        } else if (operation.matches("String\\.(substring|charAt).*")) {
            return () -> new StringIndexOutOfBoundsException("An index is outside the text in " + operation);
        } else if (operation.matches("(String|Integer|Long)\\..*(String|CharSequence|repeat).*")) {
            return () ->
                    new IllegalArgumentException("A row has an argument that the database cannot take in " + operation);
        }
        return () -> new ArithmeticException("A row has no result that the database can hold in " + operation);
    }

    /** A term that has the SQL type of the node's own, as a column or a widened value may not. */
    Term operand(Node node) {
        Term term = translation.term(node);
        SqlType type = SqlType.of(node.type(), term.nullable());
        if ((term.type().is(type.javaClass()) && !term.type().unsigned())
                || !(type.isIntegral() || type.is(Double.class) || type.is(Float.class))) {
            return term;
        }
        return dialect.has(Feature.LOOSE_TYPES) && term.type().isIntegral()
                ? term.withType(type)
                : dialect.cast(term, type);
    }

    /** Whether the node is the same for every row, and passes the test. */
    boolean isKnown(Node node, Predicate<Object> test) {
        return isKnown(node) && translation.ask(new Known(node), test::test);
    }

    static boolean isKnown(Node node) {
        return node instanceof Slot || (node instanceof Constant constant && constant.value() != null);
    }

    /** Asks about an argument on which the SQL itself depends, so that it cannot vary with the row. */
    <K> K setting(Node node, String what, Function<Object, K> question) {
        if (!isKnown(node)) {
            throw translation.refuse(
                    "SQL needs " + what + " to be the same for every row, and not null",
                    "Pass a constant or a captured value, or fetch the rows first and apply it in memory.");
        }
        return translation.ask(new Known(node), question);
    }

    /** A slot that is computed from a known value before each execution. */
    Slot derived(Node known, Class<?> type, UnaryOperator<Object> computation) {
        Function<@Nullable Object[], Object> getter = new Known(known).getter();
        return translation.bindings().compute(type, values -> computation.apply(getter.apply(values)));
    }
}
