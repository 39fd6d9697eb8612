package dev.exprtree.engine;

import dev.exprtree.relation.Equal;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;

/**
 * A condition between an inner row and outer values, taken apart for hashing: {@code o.open() && c.vip() && o.customer()
 * == c.id() && o.total() > c.limit()} has an inner guard, an outer guard, a key and a residue. A term that could throw
 * is not moved ahead of one that might have protected it.
 */
final class Match {
    /** Each costs a table of all the rows. */
    private static final int MOST_ALTERNATIVES = 16;

    final List<Node> innerGuards = new ArrayList<>();
    final List<Node> outerGuards = new ArrayList<>();
    final List<TableCode.Key> keys = new ArrayList<>();
    final List<Node> innerKeys = new ArrayList<>();
    final List<Node> outerKeys = new ArrayList<>();
    final List<Node> residue = new ArrayList<>();

    private final Parameter inner;

    Match(Node condition, Parameter inner) {
        this(Conjuncts.of(condition), inner);
    }

    Match(List<Node> terms, Parameter inner) {
        this.inner = inner;
        terms.forEach(this::place);
    }

    /** Whether the rows that match are found without trying them all. */
    boolean isHashed() {
        return !keys.isEmpty() || !alternatives().isEmpty();
    }

    /** With no key of its own: the branches of an {@code ||} in the residue, if each finds its rows directly. */
    List<Match> alternatives() {
        for (Node term : keys.isEmpty() ? residue : List.<Node>of()) {
            if (term instanceof Logical or && or.children().size() <= MOST_ALTERNATIVES && Conjuncts.isTotal(or)) {
                List<Match> branches = or.children().stream()
                        .map(branch -> new Match(branch, inner))
                        .toList();
                if (branches.stream().allMatch(branch -> !branch.keys.isEmpty() || branch.residue.isEmpty())) {
                    return branches;
                }
            }
        }
        return List.of();
    }

    private void place(Node term) {
        boolean isTotal = Conjuncts.isTotal(term);
        if (!isTotal && !(keys.isEmpty() && residue.isEmpty())) {
            residue.add(term);
        } else if (!readsInner(term)) {
            outerGuards.add(term);
        } else if (readsOnlyInner(term)) {
            (isTotal || outerGuards.isEmpty() ? innerGuards : residue).add(term);
        } else if (!takeKey(term)) {
            residue.add(term);
        }
    }

    /** Hashes on the term if it is an equality across the sides, and returns whether that settles it. */
    private boolean takeKey(Node term) {
        boolean isOperator = term instanceof Binary binary && binary.operator() == Binary.Operator.EQUAL;
        if (!isOperator && !(term instanceof Equal)) {
            return false;
        }
        int innerSide = readsInner(term.children().get(0)) ? 0 : 1;
        Node own = term.children().get(innerSide);
        Node other = term.children().get(1 - innerSide);
        if (!readsOnlyInner(own) || readsInner(other)) {
            return false;
        }
        Class<?> type = Types.unbox(
                Types.common(Types.box(PreparedScalars.typeOf(own)), Types.box(PreparedScalars.typeOf(other))));
        boolean isIdentity = isOperator && !own.type().isPrimitive();
        boolean isFloating = isOperator && PreparedScalars.isFloating(own.type());
        boolean strict = term instanceof Equal equal ? equal.nulls() != Equal.Nulls.SAME : !isIdentity;
        keys.add(new TableCode.Key(type, isIdentity ? Sameness.IDENTITY : Sameness.VALUE, strict));
        // Adding zero turns -0.0 into 0.0, which == takes it for; the residue then rejects NaN.
        innerKeys.add(isFloating ? Java.add(own, Java.zero(type)) : own);
        outerKeys.add(isFloating ? Java.add(other, Java.zero(type)) : other);
        return !isFloating;
    }

    private boolean readsInner(Node node) {
        return Parameters.freeIn(node).contains(inner);
    }

    private boolean readsOnlyInner(Node node) {
        return Parameters.freeIn(node).equals(List.of(inner));
    }
}
