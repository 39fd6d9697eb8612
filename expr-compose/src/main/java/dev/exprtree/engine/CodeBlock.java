package dev.exprtree.engine;

import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;

/** Collects variables and statements into one flat {@link Let}. */
final class CodeBlock {
    private final List<Parameter> variables = new ArrayList<>();
    private final List<Node> values = new ArrayList<>();

    Parameter let(Node value) {
        Parameter variable = Java.variable(value.type());
        let(variable, value);
        return variable;
    }

    void let(Parameter variable, Node value) {
        variables.add(variable);
        values.add(value);
    }

    void run(Node statement) {
        let(statement);
    }

    Node end(Node result) {
        return Nodes.let(variables, values, result);
    }
}
