package dev.exprtree.prepare;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Walks a template once, evaluating it as far as that is possible without a row.
 *
 * <p>{@link #prepare} may leave a node open: a lambda, a known value, or a call that a later one may absorb, such as a
 * stream's. {@link #force} closes it, and is applied to whatever ends up in the prepared tree.
 */
public final class Preparer implements Visitor<Node> {
    /** Inlining adds to the depth of the trees it joins. */
    private static final int DEEPEST_WALK = Node.MAX_DEPTH + 100;

    final Planner<?> planner;
    final KnownValues known;
    final Simplifier simplifier = new Simplifier(this);
    final Equalities equalities = new Equalities(this);
    final RowConstruction rows = new RowConstruction(this);
    final Applications applications = new Applications(this);
    final RelationOperators relations = new RelationOperators(this);
    final AggregateOperators aggregations = new AggregateOperators(this);
    final Inliner inliner = new Inliner(this);
    final Subclasses subclasses = new Subclasses(this);
    final Mutations mutations = new Mutations(this);
    final Node template;

    private final CallResolution calls = new CallResolution(this);
    private final Set<Node> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private Environment environment = new Environment(null);
    private int depth;

    public Preparer(Planner<?> planner, Bindings bindings, Node template) {
        this.planner = planner;
        this.known = new KnownValues(bindings);
        this.template = template;
    }

    public Node prepareRoot() {
        Node root = prepare(template);
        if (root instanceof OperatorCall operation) {
            return aggregations.answer(operation);
        } else if (root instanceof SortKeys) {
            return new SortOperators(this).keys(root, null, false);
        }
        return force(root);
    }

    Node prepare(Node node) {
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

    /** Marks a call whose operands are not forced yet. */
    Node leaveOpen(Node call) {
        open.add(call);
        return call;
    }

    boolean isOpen(Node node) {
        return node instanceof Deferred || open.contains(node);
    }

    Node force(Node node) {
        if (node instanceof Deferred deferred) {
            return applications.materialise(deferred);
        } else if (node instanceof GroupAggregates) {
            Node user = Trees.find(
                    template,
                    part -> Parameters.declaredBy(part).stream()
                            .anyMatch(parameter -> parameter.type() == node.type()));
            throw Refusals.refuse(
                    user != null ? user : node,
                    "A group can only be asked for its aggregates",
                    "Use count, countDistinct, any, all, sum, average, min or max on it.");
        } else if (known.isKnown(node) && KnownValues.isShareable(node)) {
            return subclasses.note(known.evaluate(node));
        }
        return (known.isKnown(node) || open.contains(node)) ? perRow(node, node.children()) : node;
    }

    List<Node> forceAll(List<Node> nodes) {
        List<Node> forced = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            forced.add(force(node));
        }
        return forced;
    }

    /** An operation that evaluates all its operands: known if they all are, else evaluated for each row. */
    Node operation(Node node, List<Node> operands) {
        return known.areKnown(operands) ? known.mark(node.withChildren(operands)) : perRow(node, operands);
    }

    Node perRow(Node node, List<Node> operands) {
        Node rebuilt = node.withChildren(forceAll(operands));
        if (rebuilt == node && known.isKnown(node)) {
            return known.forget(node);
        }
        open.remove(rebuilt);
        if (rebuilt instanceof Call call && !planner.runsJava()) {
            rebuilt = Tuple.from(call);
        }
        return rebuilt instanceof New created
                ? subclasses.note(rows.construct(created))
                : simplifier.propagateNull(rebuilt);
    }

    @Override
    public Node visitNode(Node node) {
        if (node instanceof Slot || node instanceof Source) {
            return node;
        }
        List<Node> operands = prepareAll(node.children());
        return (node instanceof OperatorCall || node instanceof SortKeys)
                ? node.withChildren(operands)
                : operation(node, operands);
    }

    @Override
    public Node visitParameter(Parameter node) {
        return environment.lookUp(node);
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
                boolean isText = part.type() == String.class && KnownValues.isPresent(force(part));
                return (isText || !known.isKnown(part)) ? part : known.mark(Nodes.concat(List.of(part)));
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

    public dev.exprtree.property.Structure rowStructure() {
        return rows.structureOf(prepareRoot());
    }
}
