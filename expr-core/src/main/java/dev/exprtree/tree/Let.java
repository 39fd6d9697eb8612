package dev.exprtree.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Local variables, each evaluated once and in order, and the body that reads them. A variable of type {@code void} stands for a statement. */
public final class Let extends Node {
    private final List<Parameter> variables;

    private Let(List<Parameter> variables, List<Node> operands) {
        super(operands.get(variables.size()).type(), operands);
        this.variables = List.copyOf(variables);
    }

    static Node of(List<Parameter> variables, List<? extends Node> values, Node body) {
        Checks.require(variables.size() == values.size(), () -> "Each variable needs one value");
        if (variables.isEmpty()) {
            return body;
        }
        Checks.requireDistinct(variables);
        for (int i = 0; i < values.size(); i++) {
            Checks.requireFit(values.get(i), variables.get(i).type(), variables.get(i));
        }
        List<Node> operands = new ArrayList<>(values);
        operands.add(body);
        return new Let(variables, operands);
    }

    /** Returns the variables. */
    public List<Parameter> variables() {
        return variables;
    }

    /** Returns the value of each variable. */
    public List<Node> values() {
        return children().subList(0, variables.size());
    }

    /** Returns the result. */
    public Node body() {
        return children().get(variables.size());
    }

    @Override
    List<Parameter> declared() {
        return variables;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return of(variables, replacements.subList(0, variables.size()), replacements.get(variables.size()));
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitLet(this);
    }
}
