package dev.exprtree.sql.model;

import dev.exprtree.ExprException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable SQL expression. Two terms are equal if they are the same object or name the same column. */
public final class Term {
    /** Local variables are substituted, so a term can be far deeper and larger than the tree it came from. */
    private static final int MAX_DEPTH = 1_000;

    private static final int MAX_SIZE = 10_000_000;

    private final Form form;
    private final SqlType type;
    private final List<Term> operands;
    private final boolean mayFail;
    private final int depth;
    private final int size;

    public Term(Form form, SqlType type, List<Term> operands) {
        this(form, type, operands, operands.stream().anyMatch(Term::mayFail));
    }

    private Term(Form form, SqlType type, List<Term> operands, boolean mayFail) {
        this.form = form;
        this.type = type;
        this.operands = List.copyOf(operands);
        this.mayFail = mayFail;
        int deepest = 0;
        long total = 1;
        for (Term operand : operands) {
            deepest = Math.max(deepest, operand.depth);
            total += operand.size;
        }
        if (deepest >= MAX_DEPTH || total > MAX_SIZE) {
            throw tooLarge();
        }
        this.depth = deepest + 1;
        this.size = (int) total;
    }

    public static ExprException tooLarge() {
        return new ExprException("The expression is too large or too deep for SQL, which repeats a local variable's "
                + "value wherever it is read. Simplify it, or fetch the rows first and apply it in memory.");
    }

    public Form form() {
        return form;
    }

    public SqlType type() {
        return type;
    }

    public List<Term> operands() {
        return operands;
    }

    /** The number of terms that its text holds. */
    public int size() {
        return size;
    }

    public boolean nullable() {
        return type.nullable();
    }

    /** Whether it can raise an error, so that the conditions before it must be evaluated first. */
    public boolean mayFail() {
        return mayFail;
    }

    /** This term, marked as one that {@link #mayFail}. */
    public Term failing() {
        return new Term(form, type, operands, true);
    }

    /** This term, marked as one whose errors are about the stored data, and need no guard. */
    public Term unguarded() {
        return new Term(form, type, operands, false);
    }

    public Term withType(SqlType other) {
        return other.equals(type) ? this : new Term(form, other, operands, mayFail);
    }

    public Term withNullable(boolean mayBeNull) {
        return withType(type.withNullable(mayBeNull));
    }

    public boolean isColumn() {
        return form instanceof Form.Column;
    }

    public boolean isBind() {
        return form instanceof Form.Bind;
    }

    /** This term with each column replaced, but for those inside subqueries. */
    public Term replaceColumns(UnaryOperator<Term> replacement) {
        if (isColumn() || form instanceof Form.Subquery) {
            return isColumn() ? replacement.apply(this) : this;
        }
        List<Term> replaced = new ArrayList<>(operands.size());
        for (Term operand : operands) {
            replaced.add(operand.replaceColumns(replacement));
        }
        if (replaced.equals(operands)) {
            return this;
        }
        return form instanceof Form.Equality ? replaced.get(0) : new Term(form, type, replaced, mayFail);
    }

    /** Whether this term or an operand at any depth has a form of that kind. */
    public boolean contains(Class<? extends Form> kind) {
        for (Term operand : operands) {
            if (operand.contains(kind)) {
                return true;
            }
        }
        return kind.isInstance(form);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Term that && isColumn() && form.equals(that.form));
    }

    @Override
    public int hashCode() {
        return isColumn() ? form.hashCode() : System.identityHashCode(this);
    }
}
