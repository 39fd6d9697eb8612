package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Spells Java's short-circuit with CASE where an operand may fail, as SQL evaluates AND and OR in any order. */
final class Guards {
    private Guards() {}

    /** The operands of a junction that means the same, and evaluates nothing that may fail unless Java would. */
    static List<Term> of(Form.Junction junction, List<Term> operands) {
        int last = Terms.lastFailing(operands);
        if (last <= 0) {
            return operands;
        } else if (junction.isAnd() && junction.nullIsFalse()) {
            return conditions(List.of(), operands);
        }
        Term decisive = junction.isAnd() ? Terms.FALSE : Terms.TRUE;
        List<Term> tests = operands.subList(0, last).stream()
                .map(operand -> junction.isAnd() ? Terms.not(operand) : operand)
                .toList();
        List<Term> undecided = new ArrayList<>(junction.repeated(operands));
        undecided.add(operands.get(last));
        List<Term> guarded = new ArrayList<>(List.of(firstOf(tests, decisive, unordered(junction.isAnd(), undecided))));
        guarded.addAll(operands.subList(last + 1, operands.size()));
        return guarded;
    }

    /**
     * The conditions of a WHERE or an ON. Those that cannot fail stay plain, for the indexes.
     *
     * @param earlier conditions that hold for the same rows and are stated elsewhere
     */
    static List<Term> conditions(List<Term> earlier, List<Term> conditions) {
        int last = Terms.lastFailing(conditions);
        if (last < 0 || (last == 0 && earlier.isEmpty())) {
            return conditions;
        }
        List<Term> tests = Stream.concat(earlier.stream(), conditions.subList(0, last).stream())
                .map(condition -> Terms.not(Terms.isTrue(condition)))
                .toList();
        List<Term> guarded = new ArrayList<>();
        conditions.stream().filter(condition -> !condition.mayFail()).forEach(guarded::add);
        guarded.add(firstOf(tests, Terms.FALSE, conditions.get(last)));
        return guarded;
    }

    private static Term firstOf(List<Term> tests, Term result, Term otherwise) {
        List<Term> results = new ArrayList<>(Collections.nCopies(tests.size(), result));
        results.add(otherwise);
        return Terms.cases(tests, results);
    }

    /** A junction that is not guarded again. */
    private static Term unordered(boolean isAnd, List<Term> operands) {
        if (operands.size() == 1) {
            return operands.get(0);
        }
        int half = operands.size() / 2;
        return Terms.strict(
                isAnd ? "{0} AND {1}" : "{0} OR {1}",
                Boolean.class,
                unordered(isAnd, operands.subList(0, half)),
                unordered(isAnd, operands.subList(half, operands.size())));
    }
}
