package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.List;
import java.util.function.Predicate;

/**
 * How an engine computes a value once for an expression that reads it often. The value is computed only where that
 * expression is evaluated, so a condition that guards the one guards the other.
 *
 * @param name what the expression reads in place of the value
 * @param template has the value as operand 0 and the expression as operand 1
 * @param takes tells the expressions that can stand there
 */
public record NamedValue(Term name, Term value, String template, Predicate<Term> takes) {
    static NamedValue of(String name, Term value, String template) {
        return new NamedValue(Terms.name(name, value.type()), value, template, body -> true);
    }

    /** For an engine that passes the value to a lambda, which can hold no SELECT. */
    public static NamedValue inLambda(String parameter, Term value, String template) {
        return new NamedValue(Terms.name(parameter, value.type()), value, template, body -> !holdsSelect(body));
    }

    public static boolean holdsSelect(Term term) {
        return term.contains(Form.Subquery.class) || term.contains(Form.Enclosure.class);
    }

    /** The expression with the value computed before it, or else with the value wherever the name stands. */
    public Term around(Term body) {
        if (!takes.test(body)) {
            return body.substitute(name, value);
        }
        SqlType type = body.type();
        return new Term(new Form.Naming(), type, List.of(Terms.template(template, type, value, body)));
    }
}
