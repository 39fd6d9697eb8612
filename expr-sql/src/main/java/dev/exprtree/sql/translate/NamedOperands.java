package dev.exprtree.sql.translate;

import dev.exprtree.relation.Reduce;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.dialect.NamedValue;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps nested expressions from growing exponentially: {@code f(large, large)} becomes {@code f(v, v)} with {@code v}
 * computed before it. Only a value that Java computes at that point is named, so nothing escapes its guard.
 */
final class NamedOperands {
    /** Up to this many characters, repeating a value reads better and runs faster than naming it. */
    private static final int SHORT = 1_000;

    private final SqlTranslation translation;

    NamedOperands(SqlTranslation translation) {
        this.translation = translation;
    }

    /** Applies an operation that evaluates all of these operands. */
    Term in(List<Term> operands, Function<List<Term>, Term> operation) {
        Term plain = operation.apply(operands);
        if (plain.length() <= 2 * SHORT) {
            return plain;
        }
        List<Term> distinct = operands.stream().distinct().toList();
        long added = plain.length() - distinct.stream().mapToLong(Term::length).sum();
        List<Term> read = new ArrayList<>(operands);
        List<NamedValue> names = new ArrayList<>();
        for (Term operand : distinct) {
            NamedValue named = operand.length() <= added ? named(operand) : null;
            if (named != null) {
                names.add(named);
                read.replaceAll(each -> each.equals(operand) ? named.name() : each);
            }
        }
        return names.isEmpty() ? plain : around(names, operation.apply(read));
    }

    /** As {@link Terms#junction}. An operand is named only for the rest of the junction, as those before it guard it. */
    Term junction(boolean isAnd, boolean nullIsFalse, List<Term> operands) {
        Term plain = Terms.junction(isAnd, nullIsFalse, operands);
        if (!(plain.form() instanceof Form.Junction junction) || junction.isAnd() != isAnd) {
            return plain;
        }
        List<Term> all = plain.operands();
        Term longest = junction.repeated(all).stream()
                .max(Comparator.comparingInt(Term::length))
                .orElse(null);
        // Counted twice, it is then more than half of the whole; shorter ones cannot double that at each level.
        NamedValue named = longest != null && 4L * longest.length() > plain.length() ? named(longest) : null;
        if (named == null) {
            return plain;
        }
        int position = all.indexOf(longest);
        List<Term> rest = new ArrayList<>(all.subList(position, all.size()));
        rest.set(0, named.name());
        List<Term> first = new ArrayList<>(all.subList(0, position));
        first.add(around(List.of(named), Terms.junction(isAnd, nullIsFalse, rest)));
        return Terms.junction(isAnd, nullIsFalse, first);
    }

    /** As {@link Terms#cases}, where each test that may be null is followed by the test that it is. */
    Term cases(List<Term> tests, List<Term> results) {
        for (int i = 0; i + 1 < tests.size(); i++) {
            Term test = tests.get(i);
            if (test.length() > SHORT && test.nullable()) {
                int position = i;
                Term rest = in(List.of(test), read -> {
                    List<Term> later = new ArrayList<>(tests.subList(position, tests.size()));
                    later.set(0, read.get(0));
                    later.set(1, Terms.isNull(read.get(0)));
                    return Terms.cases(later, results.subList(position, results.size()));
                });
                List<Term> earlier = new ArrayList<>(results.subList(0, position));
                earlier.add(rest);
                return position == 0 ? rest : Terms.cases(tests.subList(0, position), earlier);
            }
        }
        return Terms.cases(tests, results);
    }

    /** Gives the variables of a block their values, and translates its body. */
    SqlValue block(Let let, Supplier<SqlValue> body) {
        List<NamedValue> names = new ArrayList<>();
        for (int i = 0; i < let.variables().size(); i++) {
            Parameter variable = let.variables().get(i);
            SqlValue value = translation.value(let.values().get(i));
            if (value instanceof Scalar scalar && scalar.term().length() > SHORT && isWorthNaming(variable, let)) {
                NamedValue named = named(scalar.term());
                if (named != null) {
                    names.add(named);
                    value = new Scalar(named.name(), scalar.codec(), scalar.scale());
                }
            }
            translation.variables().put(variable, value);
        }
        SqlValue result = body.get();
        return names.isEmpty()
                ? result
                : Merger.ofOne(translation, false, term -> around(names, term)).apply(result);
    }

    /** A name must stay inside the one term that the block gives, and no subquery can read it on every engine. */
    private static boolean isWorthNaming(Parameter variable, Let let) {
        int[] reads = {0};
        Trees.forEach(let, node -> reads[0] += node == variable ? 1 : 0);
        return reads[0] > 1 && Codec.standard(let.type()) != null && !Trees.contains(let, Reduce.class::isInstance);
    }

    private @Nullable NamedValue named(Term value) {
        boolean losesCollation = value.type().is(String.class)
                && translation.mapping().usesColumnCollation()
                && !translation.dialect().has(Feature.NAMES_KEEP_COLLATION);
        return value.length() <= SHORT || losesCollation
                ? null
                : translation.dialect().named(translation.newAlias(), value);
    }

    private static Term around(List<NamedValue> names, Term body) {
        Term result = body;
        for (int i = names.size() - 1; i >= 0; i--) {
            NamedValue named = names.get(i);
            result = result.contains(Form.OverRows.class) || named.value().contains(Form.OverRows.class)
                    ? result.substitute(named.name(), named.value())
                    : named.around(result);
        }
        return result;
    }
}
