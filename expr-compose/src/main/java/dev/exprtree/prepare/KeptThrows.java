package dev.exprtree.prepare;

import dev.exprtree.effects.Immutables;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a variable's value throw even where the body does not read it, for a back end that evaluates a variable only
 * at its uses. {@code var n = x > 9 ? throw e : x; body} becomes {@code (x > 9 ? throw e : false) ? null : body}.
 */
final class KeptThrows {
    private static final Node NO_THROW = Nodes.constant(false);

    private KeptThrows() {}

    static Node keep(Node prepared) {
        return Trees.contains(prepared, Fail::isThrow)
                ? Trees.transform(prepared, KeptThrows::guardedIfDropping)
                : prepared;
    }

    private static Node guardedIfDropping(Node node) {
        if (node instanceof PropertyRead read
                && read.target() instanceof Construct row
                && Trees.contains(row, Fail::isThrow)) {
            Parameter variable = Nodes.parameter("row", row.type());
            return guarded((Let) Nodes.let(variable, row, read.withChildren(List.of(variable))));
        }
        return node instanceof Let let ? guarded(let) : node;
    }

    private static Node guarded(Let let) {
        List<Node> checks = IntStream.range(0, let.variables().size())
                // Reading one property of a row does not evaluate the others.
                .filter(i -> !Immutables.isValue(let.variables().get(i).type())
                        || !Application.isReadFirst(let.variables().get(i), let.body()))
                .mapToObj(i -> check(let.values().get(i)))
                .toList();
        Node check = anyOf(checks);
        if (check == NO_THROW) {
            return let;
        }
        // A condition that is null behind a test would become an AND, whose other side an engine may try first.
        Node unreached = let.type() == boolean.class ? NO_THROW : new Null(let.type());
        Node body = Nodes.conditional(let.type(), List.of(new IsTrue(check)), List.of(unreached), let.body());
        return Nodes.let(let.variables(), let.values(), body);
    }

    /** A condition that throws where the value does, and is not true otherwise. */
    private static Node check(Node value) {
        if (value instanceof Lambda || value instanceof Relation || !Trees.contains(value, Fail::isThrow)) {
            return NO_THROW;
        } else if (value instanceof Fail fail) {
            return new Fail(fail.failure(), boolean.class);
        } else if (value instanceof Throw thrown) {
            return Nodes.throwing(thrown.exception(), boolean.class).at(value.location());
        } else if (value instanceof Conditional choice) {
            return Nodes.conditional(
                    boolean.class,
                    choice.tests(),
                    choice.results().stream().map(KeptThrows::check).toList(),
                    check(choice.otherwise()));
        } else if (value instanceof Logical run) {
            return check(run);
        } else if (value instanceof Let let) {
            return Nodes.let(
                    let.variables(),
                    let.values(),
                    anyOf(let.children().stream().map(KeptThrows::check).toList()));
        }
        return anyOf(value.children().stream().map(KeptThrows::check).toList());
    }

    /** Each operand is reached only if those before it left the answer open. */
    private static Node check(Logical run) {
        List<Node> checks = new ArrayList<>();
        for (int i = 0; i < run.children().size(); i++) {
            Node own = check(run.children().get(i));
            if (own != NO_THROW) {
                Node before = Nodes.logical(run.operator(), run.children().subList(0, i));
                checks.add(Nodes.and(run.operator() == Logical.Operator.AND ? before : Nodes.not(before), own));
            }
        }
        return anyOf(checks);
    }

    private static Node anyOf(List<Node> checks) {
        List<Node> live = checks.stream().filter(check -> check != NO_THROW).toList();
        return live.isEmpty() ? NO_THROW : Nodes.logical(Logical.Operator.OR, live);
    }
}
