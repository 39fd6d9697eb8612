package dev.exprtree.capture.flow;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Throw;
import dev.exprtree.tree.Unary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes conditions as a person would. */
public final class ReadableConditions {
    /** Each change between {@code &&}, {@code ||} and {@code ?:} nests; a longer chain stays one conditional. */
    private static final int MOST_CHANGES = 16;

    private enum Form {
        OR,
        AND,
        CONDITIONAL
    }

    private ReadableConditions() {}

    /** The opposite, with the negation moved inwards: {@code !(a && x > 5)} is {@code !a || x <= 5}. */
    public static Node not(Node condition) {
        if (condition instanceof Constant constant) {
            return Nodes.constant(Boolean.FALSE.equals(constant.value()));
        } else if (condition instanceof Unary unary) {
            return unary.operand();
        } else if (condition instanceof Logical logical) {
            List<Node> opposites = new ArrayList<>();
            for (Node term : logical.children()) {
                opposites.add(not(term));
            }
            return Nodes.logical(
                    logical.operator() == Logical.Operator.AND ? Logical.Operator.OR : Logical.Operator.AND, opposites);
        } else if (condition instanceof Binary binary && hasOpposite(binary)) {
            return Nodes.binary(opposite(binary.operator()), binary.left(), binary.right())
                    .at(binary.location());
        } else if (condition instanceof Let let) {
            return Nodes.let(let.variables(), let.values(), not(let.body()));
        } else if (condition instanceof Conditional conditional) {
            List<Node> opposites = new ArrayList<>();
            for (Node result : conditional.results()) {
                opposites.add(not(result));
            }
            return Nodes.conditional(boolean.class, conditional.tests(), opposites, not(conditional.otherwise()));
        }
        return condition instanceof Throw ? condition : Nodes.not(condition).at(condition.location());
    }

    /** NaN is neither less than, equal to nor greater than a number, so {@code !(x > 5.0)} is not {@code x <= 5.0}. */
    private static boolean hasOpposite(Binary binary) {
        Class<?> type = binary.left().type();
        return binary.operator() == Binary.Operator.EQUAL
                || binary.operator() == Binary.Operator.NOT_EQUAL
                || (binary.operator().isComparison() && type != float.class && type != double.class);
    }

    /** The comparison that holds of two ordered values when this one does not. */
    public static Binary.Operator opposite(Binary.Operator comparison) {
        return switch (comparison) {
            case EQUAL -> Binary.Operator.NOT_EQUAL;
            case NOT_EQUAL -> Binary.Operator.EQUAL;
            case LESS -> Binary.Operator.GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> Binary.Operator.GREATER;
            case GREATER -> Binary.Operator.LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> Binary.Operator.LESS;
            default -> throw new IllegalArgumentException(comparison + " is not a comparison");
        };
    }

    /** A conditional of booleans, in which {@code a ? true : b} is {@code a || b} and {@code a ? b : false} is {@code a && b}. */
    static Node choose(List<Node> tests, List<Node> results, Node otherwise) {
        long changes = IntStream.range(1, tests.size())
                .filter(i -> formOf(results.get(i)) != formOf(results.get(i - 1)))
                .count();
        if (changes > MOST_CHANGES) {
            return Nodes.conditional(boolean.class, tests, results, otherwise);
        }
        Node rest = otherwise;
        int end = tests.size();
        while (end > 0) {
            int start = end - 1;
            while (start > 0 && formOf(results.get(start - 1)) == formOf(results.get(start))) {
                start--;
            }
            rest = chooseAlike(tests.subList(start, end), results.subList(start, end), rest);
            end = start;
        }
        return rest;
    }

    private static Form formOf(Node result) {
        if (result instanceof Constant constant) {
            return Boolean.TRUE.equals(constant.value()) ? Form.OR : Form.AND;
        }
        return Form.CONDITIONAL;
    }

    private static Node chooseAlike(List<Node> tests, List<Node> results, Node rest) {
        Form form = formOf(results.get(0));
        if (form == Form.CONDITIONAL) {
            if (tests.size() > 1 || !(rest instanceof Constant) || results.get(0) instanceof Throw) {
                return Nodes.conditional(boolean.class, tests, results, rest);
            }
            return formOf(rest) == Form.AND
                    ? Nodes.and(tests.get(0), results.get(0))
                    : Nodes.or(not(tests.get(0)), results.get(0));
        }
        if (rest instanceof Throw) {
            return Nodes.conditional(boolean.class, tests, results, rest);
        }
        List<Node> terms = new ArrayList<>();
        for (Node test : tests) {
            terms.add(form == Form.OR ? test : not(test));
        }
        if (!(rest instanceof Constant) || formOf(rest) == form) {
            terms.add(rest);
        }
        return Nodes.logical(form == Form.OR ? Logical.Operator.OR : Logical.Operator.AND, terms);
    }
}
