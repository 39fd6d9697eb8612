package dev.exprtree.engine;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.lower.Verbatim;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.EqualsKind;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.OverrideGuard;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A condition between an inner row and outer values, taken apart for hashing: {@code o.open() && c.vip() && o.customer()
 * == c.id() && o.total() > c.limit()} has an inner guard, an outer guard, a key and a residue. A term that could throw
 * is not moved ahead of one that might have protected it.
 */
final class Match {
    /** Each costs a table of all the rows. */
    private static final int MOST_ALTERNATIVES = 16;

    private static final Method BUCKET_OF = Types.method(ValueEquality.class, "bucketOf", Object.class);

    final List<Node> innerGuards = new ArrayList<>();
    final List<Node> outerGuards = new ArrayList<>();
    final List<TableCode.Key> keys = new ArrayList<>();
    final List<Node> innerKeys = new ArrayList<>();
    final List<Node> outerKeys = new ArrayList<>();
    final List<Node> residue = new ArrayList<>();

    private final Parameter inner;

    /** Whether a term has used an object that the subquery changes, which pins it and the rest to their order. */
    private boolean isInOrder;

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
        for (Node term : (keys.isEmpty() && !isInOrder) ? residue : List.<Node>of()) {
            if (term instanceof Logical or && or.children().size() <= MOST_ALTERNATIVES && mayHashEarly(or)) {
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

    /** Whether the term is total but for calls of {@code equals}, which hashing does not make. */
    static boolean mayHashEarly(Node term) {
        if (term instanceof Logical || term instanceof IsTrue) {
            return term.children().stream().allMatch(Match::mayHashEarly);
        }
        return (term instanceof Equal ? term.children() : List.of(term))
                .stream().allMatch(Effects::isTotal);
    }

    private void place(Node term) {
        boolean isTotal = Effects.isTotal(term);
        isInOrder |= Trees.contains(term, Verbatim.class::isInstance);
        if (isInOrder) {
            residue.add(term);
        } else if (!isTotal && !(keys.isEmpty() && residue.isEmpty())) {
            if (mayHashEarly(term) && readsInner(term)) {
                takeKey(term);
            }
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
        boolean strict = term instanceof Equal equal
                ? equal.nulls() != Equal.Nulls.SAME
                : own.type().isPrimitive();
        if (term instanceof Equal
                && !EqualsKind.isValueThroughout(term.children().get(0).type())) {
            return takeBuckets(own, other, strict);
        }
        Class<?> type = Types.unbox(
                Types.common(Types.box(PreparedScalars.typeOf(own)), Types.box(PreparedScalars.typeOf(other))));
        boolean isIdentity = isOperator && !own.type().isPrimitive();
        boolean isFloating = isOperator && PreparedScalars.isFloating(own.type());

        keys.add(new TableCode.Key(type, isIdentity ? Sameness.IDENTITY : Sameness.VALUE, strict));
        // Adding zero turns -0.0 into 0.0, which == takes it for; the residue then rejects NaN.
        innerKeys.add(isFloating ? Java.add(own, Java.zero(type)) : own);
        outerKeys.add(isFloating ? Java.add(other, Java.zero(type)) : other);
        return !isFloating;
    }

    /** Hashing only finds the candidates, and the real {@code equals} is then called as it was written. */
    private boolean takeBuckets(Node own, Node other, boolean strict) {
        if (Stream.of(own, other)
                .map(OverrideGuard::withoutOverrides)
                .noneMatch(side -> Effects.has(side, Effect.WRITES) && Effects.has(side, Effect.VARIES))) {
            keys.add(new TableCode.Key(Object.class, Sameness.VALUE, strict));
            innerKeys.add(Nodes.call(null, BUCKET_OF, own));
            outerKeys.add(Nodes.call(null, BUCKET_OF, other));
        }
        return false;
    }

    private boolean readsInner(Node node) {
        return Parameters.freeIn(node).contains(inner);
    }

    private boolean readsOnlyInner(Node node) {
        return Parameters.freeIn(node).equals(List.of(inner));
    }
}
