package dev.exprtree.sql.translate;

import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * Keeps nested operations from growing exponentially: {@code f(large, large)} becomes {@code (SELECT f(v0, v0) FROM
 * (SELECT large AS v0))}.
 */
final class NamedOperands {
    /** Up to this many terms, repeating an operand reads better and runs faster than a subquery. */
    private static final int SMALL = 100;

    private NamedOperands() {}

    static Term in(List<Term> operands, Function<List<Term>, Term> operation) {
        Term plain = operation.apply(operands);
        int repeated = plain.size() - operands.stream().mapToInt(Term::size).sum();
        List<Term> named = new ArrayList<>();
        List<Term> parts = new ArrayList<>();
        StringJoiner columns = new StringJoiner(", ");
        for (Term operand : operands) {
            if (operand.size() <= SMALL || operand.size() > repeated) {
                named.add(operand);
            } else {
                // A name is read only by the operation around it, so an inner one may hide an outer.
                String name = "v" + parts.size();
                columns.add("{" + parts.size() + "} AS " + name);
                parts.add(operand);
                named.add(Terms.template(name, operand.type()));
            }
        }
        if (parts.isEmpty()) {
            return plain;
        }
        String text = "(SELECT {" + parts.size() + "} FROM (SELECT " + columns + "))";
        parts.add(operation.apply(named));
        return new Term(new Form.Enclosure(), plain.type(), List.of(Terms.template(text, plain.type(), parts)));
    }
}
