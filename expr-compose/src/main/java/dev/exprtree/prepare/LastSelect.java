package dev.exprtree.prepare;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.OwnRules;
import dev.exprtree.relation.InJava;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Translatable;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Finds the function that makes a query's results, and has it prepared as an {@link InJava}. */
public final class LastSelect {
    private LastSelect() {}

    /** Whether a written query ends in such a function, but for operators that do not look at its results. */
    public static boolean isIn(Node query) {
        return query instanceof OperatorCall operation
                && (makesResults(operation) || unread(operation).stream().anyMatch(LastSelect::isIn));
    }

    private static boolean makesResults(OperatorCall operation) {
        return switch (operation.operator()) {
            case SELECT, JOIN, LEFT_JOIN, FULL_JOIN -> true;
            case SELECT_MANY -> operation.children().size() > 2;
            default -> false;
        };
    }

    /** The inputs whose rows the operator passes on, or counts, without reading them. They are its first operands. */
    private static List<Node> unread(OperatorCall operation) {
        return switch (operation.operator()) {
            case SKIP, LIMIT, FIRST, PAGE_AFTER, INCLUDE -> List.of(operation.operand(0));
            case COUNT, ANY -> operation.children().size() == 1 ? operation.children() : List.of();
            case CONCAT -> operation.children();
            default -> List.of();
        };
    }

    static Node marked(Node query, Evaluator evaluator) {
        if (!(query instanceof OperatorCall operation)) {
            return query;
        }
        List<Node> operands = new ArrayList<>(operation.children());
        if (makesResults(operation)) {
            int last = operands.size() - 1;
            operands.set(
                    last,
                    OwnRules.in(
                            evaluator.applications.required(operands.get(last)),
                            body -> new ResultRules(evaluator).prepare(body)));
        }
        for (int i = 0; i < unread(operation).size(); i++) {
            operands.set(i, marked(operands.get(i), evaluator));
        }
        return operation.withChildren(operands);
    }

    /** Applies a pass to all that a database is to translate, and to nothing that is prepared for Java. */
    static Node outsideJava(Node prepared, UnaryOperator<Node> pass) {
        Map<Node, Node> hidden = new IdentityHashMap<>();
        Node rest = Trees.transform(prepared, node -> {
            if (node instanceof Translatable part) {
                return new Translatable(pass.apply(part.translated()), part.java());
            } else if (node instanceof InJava) {
                Node standIn = new Null(node.type());
                hidden.put(standIn, node);
                return standIn;
            }
            return node;
        });
        return Trees.transform(pass.apply(rest), node -> hidden.getOrDefault(node, node));
    }
}
