package dev.exprtree.prepare.evaluate;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the parameters in scope stand for. */
final class Environment {
    private final @Nullable Environment outer;
    private final Map<Parameter, Node> values = new IdentityHashMap<>(4);

    Environment(@Nullable Environment outer) {
        this.outer = outer;
    }

    void bind(Parameter parameter, Node value) {
        values.put(parameter, value);
    }

    Node lookUp(Parameter parameter) {
        for (Environment scope = this; scope != null; scope = scope.outer) {
            Node value = scope.values.get(parameter);
            if (value != null) {
                return value;
            }
        }
        return parameter;
    }
}
