package dev.exprtree.prepare.evaluate;

import dev.exprtree.effects.MethodFacts;
import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Index;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Throw;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Builds conditions and conversions, leaving only their live parts: {@code min == null || x >= min} keeps one side. */
public final class Simplifier {
    public static final Node TRUE = Nodes.constant(true);
    public static final Node FALSE = Nodes.constant(false);

    private final Evaluator evaluator;

    Simplifier(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Converts, dropping upcasts so that each value keeps its narrowest type. */
    public Node convert(Node operand, Class<?> type) {
        Class<?> from = operand.type();
        if (type.isAssignableFrom(from) || operand instanceof Deferred) {
            return operand;
        } else if (operand instanceof Null) {
            return new Null(type);
        } else if (operand instanceof Fail fail) {
            return new Fail(fail.failure(), type);
        } else if (from.isPrimitive()
                && !type.isPrimitive()
                && type != Types.box(from)
                && type.isAssignableFrom(Types.box(from))) {
            return convert(operand, Types.box(from));
        } else if (operand instanceof Convert inner
                && inner.operand().type() == type
                && Types.box(from) == Types.box(type)) {
            return inner.operand();
        } else if (operand instanceof PropertyRead read
                && read.property() instanceof RowStructure.Column column
                && from == Object.class
                && !type.isPrimitive()) {
            return new PropertyRead(read.target(), new RowStructure.Column(column.name(), type)).at(read.location());
        } else if (!evaluator.known.isKnown(operand)) {
            return Nodes.convert(evaluator.force(operand), type);
        }
        return Nodes.convert(operand, type);
    }

    /** A forced condition; a known one is a constant, null or a failure. */
    private Node condition(Node node) {
        Node value = convert(node, boolean.class);
        return evaluator.known.isKnown(value) ? evaluator.known.truth(value) : evaluator.force(value);
    }

    private static boolean is(boolean truth, Node condition) {
        return condition instanceof Constant constant && Objects.equals(constant.value(), truth);
    }

    public Node not(Node operand) {
        Node value = condition(operand);
        if (value instanceof Constant) {
            return is(true, value) ? FALSE : TRUE;
        }
        return KnownValues.isLeaf(value) ? value : value instanceof Unary inner ? inner.operand() : Nodes.not(value);
    }

    public Node isTrue(Node operand) {
        Node value = condition(operand);
        if (value instanceof Null) {
            return FALSE;
        }
        return (KnownValues.isLeaf(value) || isTwoValued(value)) ? value : new IsTrue(value);
    }

    private static boolean isTwoValued(Node condition) {
        if (condition instanceof Logical || condition instanceof Unary) {
            return condition.children().stream().allMatch(Simplifier::isTwoValued);
        }
        return condition instanceof IsNull
                || condition instanceof IsTrue
                || condition instanceof Reduce
                || (condition instanceof Equal equal && equal.nulls() == Equal.Nulls.SAME);
    }

    public Node isNull(Node operand) {
        if (operand instanceof Deferred) {
            return FALSE;
        }
        Node value = evaluator.known.isKnown(operand) ? evaluator.known.evaluate(operand) : evaluator.force(operand);
        if (value instanceof Fail) {
            return convert(value, boolean.class);
        } else if (value instanceof Null) {
            return TRUE;
        } else if (KnownValues.isPresent(value)
                || ((value instanceof Construct || value instanceof Concat) && mayDropAll(value.children()))) {
            return FALSE;
        }
        return evaluator.admit(new IsNull(value));
    }

    public Node and(Node... operands) {
        return logical(Logical.Operator.AND, List.of(operands), UnaryOperator.identity());
    }

    public Node or(Node... operands) {
        return logical(Logical.Operator.OR, List.of(operands), UnaryOperator.identity());
    }

    /** Prepares the operands in turn, and none after one that settles the answer. */
    public Node logical(Logical.Operator operator, List<Node> operands, UnaryOperator<Node> prepare) {
        boolean neutral = operator == Logical.Operator.AND;
        List<Node> live = new ArrayList<>();
        LocalObjects objects = evaluator.placement().localObjects();
        Node settled = null;
        for (int i = 0; settled == null && i < operands.size(); i++) {
            Node value = condition(prepare.apply(operands.get(i)));
            if (is(!neutral, value) || value instanceof Fail) {
                settled = value;
            } else if (!is(neutral, value)) {
                if (live.isEmpty()) {
                    objects.enterBranch();
                }
                live.add(value);
            }
        }
        if (!live.isEmpty()) {
            objects.leaveBranch();
        }
        if (settled instanceof Constant && mayDropAll(live)) {
            return settled;
        } else if (settled != null) {
            live.add(settled);
        }
        return Nodes.logical(operator, live);
    }

    boolean mayDropAll(List<Node> forced) {
        return forced.stream().allMatch(evaluator.placement()::mayDrop);
    }

    public Node conditional(Node test, Node then, Node otherwise) {
        Class<?> type = Types.common(then.type(), otherwise.type());
        return conditional(
                then instanceof Null ? otherwise.type() : otherwise instanceof Null ? then.type() : type,
                List.of(test, then, otherwise),
                UnaryOperator.identity());
    }

    /** Prepares only the branches that can be reached. The operands alternate between tests and results. */
    public Node conditional(Class<?> type, List<Node> operands, UnaryOperator<Node> prepare) {
        List<Node> tests = new ArrayList<>();
        List<Node> results = new ArrayList<>();
        LocalObjects objects = evaluator.placement().localObjects();
        Node otherwise = null;
        for (int i = 0; otherwise == null && i + 1 < operands.size(); i += 2) {
            Node test = condition(prepare.apply(operands.get(i)));
            if (is(true, test)) {
                otherwise = prepare.apply(operands.get(i + 1));
            } else if (test instanceof Null || test instanceof Fail) {
                otherwise = convert(test, type);
            } else if (!is(false, test)) {
                if (tests.isEmpty()) {
                    objects.enterBranch();
                }
                tests.add(test);
                objects.enterBranch();
                results.add(evaluator.force(prepare.apply(operands.get(i + 1))));
                objects.leaveBranch();
            }
        }
        otherwise = otherwise != null ? otherwise : prepare.apply(operands.get(operands.size() - 1));
        if (tests.isEmpty()) {
            return convert(otherwise, type);
        }
        results.add(evaluator.force(otherwise));
        objects.leaveBranch();
        Class<?> narrowest = results.stream()
                .filter(result -> !hasNoValue(result))
                .<Class<?>>map(Node::type)
                .reduce(Types::common)
                .filter(type::isAssignableFrom)
                .orElse(type);
        results.replaceAll(result -> hasNoValue(result) ? convert(result, narrowest) : result);
        return Nodes.conditional(narrowest, tests, results.subList(0, tests.size()), results.get(tests.size()));
    }

    private static boolean hasNoValue(Node node) {
        return node instanceof Null || node instanceof Fail || node instanceof Throw;
    }

    /** Null if the value is, else the result. The value must be one that can be repeated. */
    public Node unlessNull(Node value, Node result) {
        boolean isNeeded = !evaluator.isOpen(result) && !Chains.isLink(result.type()) && !isNullWith(result, value);
        return isNeeded ? conditional(isNull(value), new Null(result.type()), result) : result;
    }

    private static boolean isNullWith(Node node, Node value) {
        if (node == value) {
            return true;
        } else if (node instanceof Logical) {
            return node.children().stream().allMatch(operand -> isNullWith(operand, value));
        } else if (node instanceof Conditional) {
            return isNullWith(node.children().get(0), value);
        }
        return strictOperands(node).stream().anyMatch(operand -> isNullWith(operand, value));
    }

    /** Replaces an operation on null by null. */
    Node propagateNull(Node node) {
        return (node.type() != void.class
                        && strictOperands(node).stream().anyMatch(Null.class::isInstance)
                        && mayDropAll(node.children()))
                ? new Null(node.type())
                : node;
    }

    /** The operands whose null makes the node null. */
    private static List<Node> strictOperands(Node node) {
        List<Node> operands = node.children();
        if (node instanceof Call call) {
            int first = operands.size() - call.method().getParameterCount();
            return IntStream.range(0, operands.size())
                    .filter(i -> i < first || MethodFacts.isStrictIn(call.method(), i - first))
                    .mapToObj(operands::get)
                    .toList();
        } else if (node instanceof Binary binary) {
            boolean isConnective = binary.type() == boolean.class
                    && !binary.operator().isComparison()
                    && binary.operator() != Binary.Operator.XOR;
            return (binary.left().type().isPrimitive() && !isConnective) ? operands : List.of();
        } else if (node instanceof Equal equal) {
            return operands.subList(
                    0,
                    switch (equal.nulls()) {
                        case UNKNOWN -> 2;
                        case RECEIVER -> 1;
                        case SAME -> 0;
                    });
        }
        boolean isStrict = node instanceof Unary
                || node instanceof Convert
                || node instanceof Index
                || node instanceof FieldRead
                || node instanceof PropertyRead
                || node instanceof Compare
                || node instanceof In;
        return isStrict ? operands : List.of();
    }
}
