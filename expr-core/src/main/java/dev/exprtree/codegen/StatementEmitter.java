package dev.exprtree.codegen;

import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Loops and the variables that change in them. */
final class StatementEmitter {
    private StatementEmitter() {}

    static void loop(Emitter out, Loop node) {
        Label start = new Label();
        out.code.place(start);
        BranchEmitter.jump(out, node.children().get(0), true, start);
    }

    /** The variable is a local if all its updates can stay in this method, and else an array of one element. */
    static void mutable(Emitter out, Mutable node) {
        Let declaration = node.declaration();
        Parameter variable = declaration.variables().get(0);
        Class<?> type = variable.type();
        Node initial = declaration.values().get(0);
        int scope = out.variables.openScope();
        List<Node> spine = new ArrayList<>();
        collectPathsToUpdates(declaration.body(), variable, spine);
        if (spine.stream().noneMatch(step -> OperandRuns.isWide(step.children())) && out.pin(spine)) {
            out.value(initial, type);
            out.variables.store(variable);
        } else {
            Class<?> arrayType = type.isPrimitive() ? type.arrayType() : Object[].class;
            Parameter cell = out.evaluate(Nodes.array(arrayType, List.of(initial)));
            out.variables.keepAt(variable, new Variables.Place(cell, 0));
        }
        out.value(declaration.body());
        out.variables.closeScope(scope);
    }

    private static boolean collectPathsToUpdates(Node node, Parameter variable, List<Node> spine) {
        boolean updates = node instanceof Update update && update.variable() == variable;
        for (Node child : node.children()) {
            updates |= collectPathsToUpdates(child, variable, spine);
        }
        if (updates) {
            spine.add(node);
        }
        return updates;
    }

    static void update(Emitter out, Update node) {
        Class<?> type = node.variable().type();
        Variables.Place place = out.variables.placeOf(node.variable());
        if (place.array() == null) {
            out.value(node.value(), type);
            out.code.visitVarInsn(CodeWriter.opcode(type, Opcodes.ISTORE), place.index());
        } else {
            out.operand(place.array(), place.array().type());
            out.operand(Nodes.constant(place.index()), int.class);
            out.value(node.value(), type);
            out.code.release(2);
            out.code.visitInsn(CodeWriter.opcode(type, Opcodes.IASTORE));
        }
    }
}
