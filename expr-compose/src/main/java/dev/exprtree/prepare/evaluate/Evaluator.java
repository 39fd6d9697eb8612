package dev.exprtree.prepare.evaluate;

import dev.exprtree.backend.Planner;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.tree.Unary;
import dev.exprtree.tree.Visitor;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Walks a template once, evaluating it as far as that is possible without a row.
 *
 * <p>{@link #prepare} may leave a node open: a lambda, a known value, or a link of a chain. {@link #force} closes it,
 * and is applied to whatever ends up in the prepared tree.
 */
public final class Evaluator implements Visitor<Node> {
    /** Inlining adds to the depth of the trees it joins. */
    private static final int DEEPEST_WALK = Node.MAX_DEPTH + 100;

    public Planner<?> planner;
    public final Node template;
    public final KnownValues known;
    public final Simplifier simplifier = new Simplifier(this);
    public final Equalities equalities = new Equalities(this);
    public final RowConstruction rows = new RowConstruction(this);
    public final Applications applications = new Applications(this);
    public final Inliner inliner = new Inliner(this);
    public final CallResolution calls = new CallResolution(this);
    Rules rules;

    private Environment environment = new Environment(null);
    private int depth;

    public Evaluator(Planner<?> planner, KnownValues known, Node template, Function<Evaluator, Rules> rules) {
        this.planner = planner;
        this.known = known;
        this.template = template;
        this.rules = rules.apply(this);
    }

    public Rules rules() {
        return rules;
    }

    /** Prepares something as for another back end. The walk can go on after a refusal from it. */
    public Node under(Planner<?> otherPlanner, Rules otherRules, Supplier<Node> preparation) {
        Planner<?> ownPlanner = planner;
        Rules ownRules = rules;
        Environment scope = environment;
        int level = depth;
        planner = otherPlanner;
        rules = otherRules;
        try {
            return preparation.get();
        } finally {
            planner = ownPlanner;
            rules = ownRules;
            environment = scope;
            depth = level;
        }
    }

    public Placement placement() {
        return rules.placement();
    }

    public Node prepare(Node node) {
        if (++depth > DEEPEST_WALK) {
            throw Refusals.refuse(
                    node,
                    "With its functions inlined, the query nests more than " + Node.MAX_DEPTH + " levels deep",
                    "Flatten it.");
        }
        Node result = node.accept(this);
        depth--;
        return result;
    }

    Node prepare(Node node, Environment scope) {
        Environment outer = environment;
        environment = scope;
        Node result = prepare(node);
        environment = outer;
        return result;
    }

    int depth() {
        return depth;
    }

    private List<Node> prepareAll(List<Node> nodes) {
        List<Node> prepared = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            prepared.add(prepare(node));
        }
        return prepared;
    }

    public boolean isOpen(Node node) {
        return node instanceof Deferred || (Chains.isOpen(node) && !known.isKnown(node));
    }

    public Node force(Node node) {
        if (node instanceof Deferred deferred) {
            return applications.materialise(deferred);
        } else if (node instanceof Unforceable standIn) {
            throw standIn.refusal();
        } else if (!known.isKnown(node)) {
            return Chains.isOpen(node) ? perRow(node, node.children()) : node;
        } else if (KnownValues.isLeaf(node) || placement().mayShare(node)) {
            return admit(known.evaluate(node));
        }
        Node own = node instanceof Exposed exposed ? exposed.object() : node;
        return Chains.listedQuery(own) != null ? copyOf(force(own)) : perRow(own, own.children());
    }

    /** A query that reads no row runs once, though each row may change its list. */
    private Node copyOf(Node list) {
        if (!KnownValues.isPresent(list)) {
            return list;
        }
        return new EachRow(Nodes.newObject(Types.constructor(ArrayList.class, Collection.class), List.of(list)));
    }

    /** An operation that evaluates all its operands: known if they all are, else evaluated for each row. */
    public Node operation(Node node, List<Node> operands) {
        if (!known.areKnown(operands)) {
            return perRow(node, operands);
        }
        for (Node operand : operands) {
            if (operand instanceof Fail fail) {
                return new Fail(fail.failure(), node.type());
            }
        }
        Node operation = node.withChildren(operands);
        return placement().localObjects().isUrgent(operation) ? force(operation) : operation;
    }

    private Node perRow(Node node, List<Node> operands) {
        List<Node> forced = new ArrayList<>(operands.size());
        for (Node operand : operands) {
            forced.add(force(operand));
        }
        Node rebuilt = node.withChildren(forced);
        Node result = admit(rebuilt instanceof New created ? rows.construct(created) : rebuilt);
        result = simplifier.propagateNull(result);
        return (result == rebuilt && known.isKnown(result)) ? new EachRow(result) : result;
    }

    /** Gives the rules their say on a forced node that enters the prepared tree. */
    public Node admit(Node forced) {
        return Objects.requireNonNullElse(rules.forced().rewrite(forced), forced);
    }

    @Override
    public Node visitNode(Node node) {
        if (node instanceof Slot || node instanceof Source) {
            return node;
        } else if (node instanceof OwnRules own) {
            return own.preparation.apply(own.children().get(0));
        }
        List<Node> operands = prepareAll(node.children());
        if (node instanceof OperatorCall || node instanceof SortKeys) {
            return node.withChildren(operands);
        } else if (node instanceof Exposed) {
            Node object = operands.get(0);
            boolean isComputed = known.isKnown(object)
                    && !KnownValues.isLeaf(object)
                    && !(object instanceof Deferred || object instanceof Exposed);
            return isComputed ? new Exposed(object) : object;
        } else if (node instanceof EachRow) {
            Node object = force(operands.get(0));
            return object instanceof Slot slot ? placement().scratchObject(operands.get(0), slot) : object;
        }
        return operation(node, operands);
    }

    @Override
    public Node visitParameter(Parameter node) {
        Node value = environment.lookUp(node);
        placement().localObjects().requireSettled(value);
        return value;
    }

    @Override
    public Node visitConstant(Constant node) {
        return node.value() == null ? new Null(node.type()) : node;
    }

    @Override
    public Node visitLambda(Lambda node) {
        return new Deferred(node, environment);
    }

    @Override
    public Node visitLet(Let node) {
        return applications.let(node, environment);
    }

    @Override
    public Node visitCall(Call node) {
        return calls.prepare(node, prepareAll(node.children()));
    }

    @Override
    public Node visitFieldRead(FieldRead node) {
        List<Node> operands = prepareAll(node.children());
        return known.areKnown(operands) ? operation(node, operands) : rows.readField(node, force(operands.get(0)));
    }

    @Override
    public Node visitConvert(Convert node) {
        return simplifier.convert(prepare(node.operand()), node.type());
    }

    @Override
    public Node visitUnary(Unary node) {
        Node operand = prepare(node.operand());
        return node.operator() == Unary.Operator.NOT ? simplifier.not(operand) : operation(node, List.of(operand));
    }

    @Override
    public Node visitBinary(Binary node) {
        return equalities.binary(node, prepare(node.left()), prepare(node.right()));
    }

    @Override
    public Node visitLogical(Logical node) {
        return simplifier.logical(node.operator(), node.children(), this::prepare);
    }

    @Override
    public Node visitConditional(Conditional node) {
        return simplifier.conditional(node.type(), node.children(), this::prepare);
    }

    @Override
    public Node visitInstanceOf(InstanceOf node) {
        Node operand = prepare(node.operand());
        return node.testedType().isAssignableFrom(operand.type())
                ? simplifier.not(simplifier.isNull(operand))
                : operation(node, List.of(operand));
    }

    @Override
    public Node visitConcat(Concat node) {
        List<Node> parts = prepareAll(node.children());
        if (!known.areKnown(parts)) {
            // Java writes the text of known parts, so that no back end has to imitate it.
            parts.replaceAll(part -> {
                boolean isText =
                        part.type() == String.class && known.isKnown(part) && KnownValues.isPresent(force(part));
                return (isText || !known.isKnown(part)) ? part : operation(Nodes.concat(List.of(part)), List.of(part));
            });
        }
        return operation(node, parts);
    }

    @Override
    public Node visitThrow(Throw node) {
        Node exception = prepare(node.exception());
        if (exception instanceof Fail fail) {
            return new Fail(fail.failure(), node.type());
        }
        return node.withChildren(List.of(force(exception)));
    }
}
