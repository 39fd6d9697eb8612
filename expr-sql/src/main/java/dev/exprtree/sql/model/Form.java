package dev.exprtree.sql.model;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The kinds of {@link Term}. */
public sealed interface Form {
    /** A column of a table or a derived table. */
    record Column(String alias, String name) implements Form {}

    /** A {@code ?}. Its value comes from the values of an execution, in the form that the driver takes. */
    record Bind(Function<@Nullable Object[], Object> value) implements Form {}

    /** SQL in which <code>{0}</code>, <code>{1}</code>... stand for the operands. It never holds a user's value. */
    record Template(String text) implements Form {}

    /**
     * The operands joined by AND or by OR, to be evaluated in order wherever that keeps one from failing.
     *
     * @param nullIsFalse whether only a true result counts, as in WHERE
     */
    record Junction(boolean isAnd, boolean nullIsFalse) implements Form {
        /** The operands that guard a later one, and are read again because a null counts towards the result. */
        public List<Term> repeated(List<Term> operands) {
            return nullIsFalse
                    ? List.of()
                    : operands.subList(0, Math.max(0, Terms.lastFailing(operands))).stream()
                            .filter(Term::nullable)
                            .toList();
        }
    }

    /** Its only operand, which is an equality that can be stated anew between other terms. */
    record Equality(Term left, Term right, BinaryOperator<Term> restate) implements Form {}

    /** Its only operand, which computes a value once and reads it by a {@link Name}. That may take a SELECT of its own. */
    record Naming() implements Form {}

    /** The value that the {@link Naming} around it has computed. */
    record Name(String text) implements Form {}

    /** Its only operand, whose template holds a SELECT that reads no table of the database. */
    record Enclosure() implements Form {}

    /** Its first operand, which makes the values of some class out of the column that is its second. */
    record Reading(Likeness likeness) implements Form {}

    /** Its only operand, an aggregate or a window function. Moved into a SELECT of its own, it would see one row. */
    record OverRows() implements Form {}

    /**
     * Its only operand, the ordinary text of a column that compares in a way of its own.
     *
     * @param kind equal for columns that compare alike
     * @param likeStored gives a text the column's comparison
     */
    record Collated(Term stored, Object kind, UnaryOperator<Term> likeStored) implements Form {}

    /** Its only operand, which refers to a key. Its values are the same where the database says so. */
    record Key() implements Form {}

    /** Its only operand, a sort key that may be longer than what the engine reads by default. */
    record LongText() implements Form {}

    /** The SELECT of its only operand. */
    record Subquery(Select select) implements Form {}
}
