package dev.exprtree.sql.model;

import dev.exprtree.ExprException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable SQL expression. Two terms are equal if they are the same object or name the same column. */
public final class Term {
    /** Local variables are substituted, so a term can be far deeper than the tree it came from. */
    private static final int MAX_DEPTH = 1_000;

    private static final List<Class<?>> KINDS = List.of(Form.class.getPermittedSubclasses());

    private final Form form;
    private final SqlType type;
    private final List<Term> operands;
    private final boolean mayFail;
    private final int depth;
    private final int length;

    /** A bit for each kind of form that it holds. */
    private final int kinds;

    public Term(Form form, SqlType type, List<Term> operands) {
        this(form, type, operands, operands.stream().anyMatch(Term::mayFail));
    }

    private Term(Form form, SqlType type, List<Term> operands, boolean mayFail) {
        this.form = form;
        this.type = type;
        this.operands = List.copyOf(operands);
        this.mayFail = mayFail;
        int deepest = 0;
        int held = bitOf(form.getClass());
        for (Term operand : operands) {
            deepest = Math.max(deepest, operand.depth);
            held |= operand.kinds;
        }
        if (deepest >= MAX_DEPTH) {
            throw new ExprException("The expression is too large for SQL, where it nests more than " + MAX_DEPTH
                    + " levels deep. Simplify it, or fetch the rows first and apply it in memory.");
        }
        this.depth = deepest + 1;
        this.kinds = form instanceof Form.Subquery ? held & ~bitOf(Form.OverRows.class) : held;
        this.length = (int) Math.min(Lengths.of(form, operands), Integer.MAX_VALUE);
    }

    private static int bitOf(Class<?> kind) {
        return 1 << KINDS.indexOf(kind);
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

    /** About how many characters it has in print, where an operand may stand many times. */
    public int length() {
        return length;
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
        return replace(Form.Column.class, replacement, new IdentityHashMap<>());
    }

    /** This term with a value wherever its name stands. */
    public Term substitute(Term name, Term value) {
        return replace(
                Form.Name.class,
                each -> each.form.equals(name.form) ? value.withType(each.type) : each,
                new IdentityHashMap<>());
    }

    /** What is shared stays shared, as a copy for each use could be exponentially larger. */
    private Term replace(Class<? extends Form> kind, UnaryOperator<Term> replacement, Map<Term, Term> done) {
        if (kind.isInstance(form)) {
            return replacement.apply(this);
        } else if (!contains(kind) || form instanceof Form.Subquery) {
            return this;
        }
        Term result = done.get(this);
        if (result == null) {
            List<Term> replaced = new ArrayList<>(operands.size());
            for (Term operand : operands) {
                replaced.add(operand.replace(kind, replacement, done));
            }
            result = replaced.equals(operands) ? this : withOperands(replaced);
            done.put(this, result);
        }
        return result;
    }

    private Term withOperands(List<Term> others) {
        return form instanceof Form.Equality
                ? others.get(0)
                : new Term(form, type, others, mayFail || others.stream().anyMatch(Term::mayFail));
    }

    /** Whether this term or an operand at any depth has a form of that kind. A subquery's aggregates are its own. */
    public boolean contains(Class<? extends Form> kind) {
        return (kinds & bitOf(kind)) != 0;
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
