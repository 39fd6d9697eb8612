package dev.exprtree.engine;

import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.rewrite.ParameterReplacer;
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
import dev.exprtree.tree.Throw;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The terms that must all hold for a condition to, and which of them may be moved. */
final class Conjuncts {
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

    private Conjuncts() {}

    /** The terms, in the order in which Java tests them. */
    static List<Node> of(Node condition) {
        List<Node> terms = new ArrayList<>();
        collect(condition, terms);
        return terms;
    }

    private static void collect(Node condition, List<Node> terms) {
        Node term = PreparedScalars.bare(condition);
        if (term instanceof Logical run && run.operator() == Logical.Operator.AND) {
            run.children().forEach(operand -> collect(operand, terms));
        } else if (term instanceof IsTrue test) {
            collect(test.operand(), terms);
        } else if (term instanceof Let let
                && let.variables().size() <= SMALL
                && isSmall(let.values().get(0))) {
            int count = let.variables().size();
            Node rest =
                    Nodes.let(let.variables().subList(1, count), let.values().subList(1, count), let.body());
            collect(
                    ParameterReplacer.replace(
                            rest, let.variables().subList(0, 1), let.values().subList(0, 1)),
                    terms);
        } else {
            terms.add(term);
        }
    }

    private static boolean isSmall(Node value) {
        return value.size() <= SMALL && value.type() != void.class && !Trees.contains(value, SubqueryCode::isSubquery);
    }

    static Node and(List<Node> terms) {
        return Nodes.logical(
                Logical.Operator.AND,
                terms.stream().map(term -> Nodes.coerce(term, boolean.class)).toList());
    }

    /** Whether the term cannot throw, and so may be tested early, or twice. */
    static boolean isTotal(Node term) {
        return !Trees.contains(term, Conjuncts::canThrow);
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
                || SubqueryCode.isSubquery(node);
    }
}
