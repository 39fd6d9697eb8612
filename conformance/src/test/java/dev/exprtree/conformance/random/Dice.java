package dev.exprtree.conformance.random;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** The random choices for one query, and what they have allowed so far. */
final class Dice {
    final Random random;

    /** Whether nulls are handled before they are used, so that plain Java has an answer to compare with. */
    final boolean guardsNulls;

    final boolean usesUnicode;
    final boolean takesRisks;
    private final List<Parameter> optional = new ArrayList<>();
    private boolean mayFail;
    private boolean choosesAmongEquals;
    private int names;

    Dice(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        guardsNulls = !oneIn(3);
        usesUnicode = oneIn(3);
        takesRisks = oneIn(8);
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    Parameter parameter(Class<?> type) {
        return Nodes.parameter("r" + names++, type);
    }

    void noteOptional(Parameter row) {
        optional.add(row);
    }

    /** Whether a row is a reference, or the right side of an outer join. */
    boolean mayBeNull(Node row) {
        return !(row instanceof Parameter) || optional.contains(row);
    }

    /** Notes that an operator keeps one, or puts one first, of several equal values of this type. */
    void noteChoiceAmong(Class<?> type) {
        choosesAmongEquals |= type == BigDecimal.class || type == Shop.Tuple.class;
    }

    /** Whether the rules leave open which of 0 and 0.00 is in the answer. */
    boolean choosesAmongEquals() {
        return choosesAmongEquals;
    }

    void noteRisk() {
        mayFail = true;
    }

    /** Whether the query holds an unguarded division or a product that can overflow. */
    boolean mayFail() {
        return mayFail;
    }
}
