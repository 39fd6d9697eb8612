package dev.exprtree.codegen;

import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Compiles a lambda inside a tree as a function of its own, whose slots are all that it reads from around it. */
final class NestedLambdas {
    private NestedLambdas() {}

    static void create(Emitter out, Lambda lambda) {
        Map<Node, Slot> renumbered = new LinkedHashMap<>();
        Node local = Trees.transform(
                lambda,
                node -> node instanceof Slot
                        ? renumbered.computeIfAbsent(node, slot -> new Slot(renumbered.size(), slot.type()))
                        : node);
        List<Node> captured = new ArrayList<>(renumbered.keySet());
        List<Parameter> free = Parameters.freeIn(lambda);
        List<Slot> slots = new ArrayList<>();
        for (Parameter variable : free) {
            slots.add(new Slot(captured.size(), variable.type()));
            captured.add(variable);
        }
        Shape shape = Shape.intern(ParameterReplacer.replace(local, free, slots), captured.size());
        Compiled prototype = Functions.prototypeOf(shape);
        Class<?> type = out.host.erase(lambda.type());
        if (captured.isEmpty()) {
            out.owner.loadConstant(out.code, prototype.withValues(shape, new Object[0]), type);
            return;
        }
        int scope = out.variables.openScope();
        captured.replaceAll(value -> Nodes.coerce(value, Object.class));
        Parameter values = out.evaluate(Nodes.array(Object[].class, captured));
        out.owner.loadConstant(out.code, prototype, Compiled.class);
        out.owner.loadConstant(out.code, shape, Shape.class);
        out.variables.load(values);
        out.code.invoke(
                Opcodes.INVOKEVIRTUAL, Compiled.class, "withValues", Compiled.class, Shape.class, Object[].class);
        out.code.cast(type);
        out.variables.closeScope(scope);
    }
}
