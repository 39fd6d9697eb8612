package dev.exprtree.engine;

import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Reduce;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Index;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A condition between an inner row and outer values, taken apart for hashing: {@code o.open() && c.vip() && o.customer()
 * == c.id() && o.total() > c.limit()} has an inner guard, an outer guard, a key and a residue. A term that could throw
 * is not moved ahead of one that might have protected it.
 */
final class Match {
    /** The largest value that is copied into the terms that read it. */
    private static final int SMALL = 20;

    private static final Set<String> TOTAL_METHODS = Set.of(
            "length",
            "isEmpty",
            "isBlank",
            "trim",
            "strip",
            "toLowerCase",
            "toUpperCase",
            "startsWith",
            "endsWith",
            "contains",
            "equalsIgnoreCase",
            "indexOf",
            "getYear",
            "getMonthValue",
            "getDayOfMonth",
            "toLocalDate",
            "name",
            "ordinal",
            "abs",
            "negate",
            "signum",
            "intValue",
            "longValue",
            "doubleValue");

    final List<Node> innerGuards = new ArrayList<>();
    final List<Node> outerGuards = new ArrayList<>();
    final List<TableCode.Key> keys = new ArrayList<>();
    final List<Node> innerKeys = new ArrayList<>();
    final List<Node> outerKeys = new ArrayList<>();
    final List<Node> residue = new ArrayList<>();

    private final Parameter inner;

    Match(Node condition, Parameter inner) {
        this.inner = inner;
        take(condition);
    }

    private void take(Node condition) {
        Node term = Scalars.bare(condition);
        if (term instanceof Logical run && run.operator() == Logical.Operator.AND) {
            run.children().forEach(this::take);
        } else if (term instanceof IsTrue test) {
            take(test.operand());
        } else if (term instanceof Let let
                && let.variables().size() <= SMALL
                && isSmall(let.values().get(0))) {
            int count = let.variables().size();
            Node rest =
                    Nodes.let(let.variables().subList(1, count), let.values().subList(1, count), let.body());
            take(ParameterReplacer.replace(
                    rest, let.variables().subList(0, 1), let.values().subList(0, 1)));
        } else {
            place(term);
        }
    }

    private static boolean isSmall(Node value) {
        return value.size() <= SMALL && value.type() != void.class && !Trees.contains(value, Reduce.class::isInstance);
    }

    private void place(Node term) {
        boolean isTotal = !Trees.contains(term, Match::canThrow);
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
        Class<?> type = Types.unbox(Types.common(Types.box(Scalars.typeOf(own)), Types.box(Scalars.typeOf(other))));
        boolean isIdentity = isOperator && !own.type().isPrimitive();
        boolean isFloating = isOperator && Scalars.isFloating(own.type());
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

    private static boolean canThrow(Node node) {
        if (node instanceof Binary binary) {
            boolean divides =
                    binary.operator() == Binary.Operator.DIVIDE || binary.operator() == Binary.Operator.REMAINDER;
            return divides && !(binary.right() instanceof Constant divisor && !divisor.equals(Java.zero(node.type())));
        } else if (node instanceof Convert convert) {
            Class<?> from = convert.operand().type();
            return !from.isPrimitive()
                    && !node.type().isPrimitive()
                    && !node.type().isAssignableFrom(from);
        } else if (node instanceof Call call) {
            return !Types.isPlatform(call.method().getDeclaringClass())
                    || !TOTAL_METHODS.contains(call.method().getName());
        }
        return node instanceof Throw
                || node instanceof Fail
                || node instanceof Index
                || node instanceof New
                || node instanceof NewArray
                || node instanceof Construct
                || node instanceof Reduce;
    }
}
