package dev.exprtree.codegen;

import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Local variables and statements. */
final class Blocks {
    private Blocks() {}

    static void let(Emitter out, Let node) {
        int scope = out.variables.openScope();
        if (OperandRuns.isWide(node.children())) {
            // With its variables renewed, none of them can hide another that an earlier value reads.
            wide(out, (Let) ParameterReplacer.replace(node, List.of(), List.of()));
        } else {
            for (int i = 0; i < node.variables().size(); i++) {
                declare(out, node, i);
            }
            out.value(node.body());
        }
        out.variables.closeScope(scope);
    }

    private static void declare(Emitter out, Let node, int position) {
        Parameter variable = node.variables().get(position);
        out.value(node.children().get(position), variable.type());
        out.variables.store(variable);
    }

    private static void wide(Emitter out, Let node) {
        Set<Parameter> read = Parameters.newSet();
        node.children().forEach(child -> read.addAll(Parameters.freeIn(child)));
        read.removeIf(variable -> variable.type() == void.class);
        if (node.variables().stream().filter(read::contains).count() <= OperandRuns.FAN_OUT) {
            inLocals(out, node, read);
        } else {
            inArray(out, node, read);
        }
        out.value(node.body());
    }

    /** Most values are statements, as when a bean is filled: the runs of those go to other methods. */
    private static void inLocals(Emitter out, Let node, Set<Parameter> read) {
        List<Node> values = node.values();
        int start = 0;
        for (int i = 0; i <= values.size(); i++) {
            if (i == values.size() || read.contains(node.variables().get(i))) {
                if (start < i) {
                    OperandRuns.forEachElsewhere(
                            out, values.subList(start, i), start, null, (to, at) -> to.statement(values.get(at)));
                }
                if (i < values.size()) {
                    declare(out, node, i);
                }
                start = i + 1;
            }
        }
    }

    /** Other methods cannot set this one's locals, so the variables live in an array. */
    private static void inArray(Emitter out, Let node, Set<Parameter> read) {
        List<Parameter> variables = node.variables();
        Parameter array = out.evaluate(Nodes.sizedArray(Object[].class, List.of(Nodes.constant(variables.size()))));
        for (int i = 0; i < variables.size(); i++) {
            out.variables.keepAt(variables.get(i), new Variables.Place(array, i));
        }
        OperandRuns.forEach(out, node.values(), 0, array, (to, at) -> {
            Node value = node.children().get(at);
            Parameter variable = variables.get(at);
            if (read.contains(variable)) {
                to.operand(array, Object[].class);
                to.operand(Nodes.constant(at), int.class);
                to.value(value, variable.type());
                to.code.box(variable.type());
                to.code.release(2);
                to.code.visitInsn(Opcodes.AASTORE);
            } else {
                to.statement(value);
            }
        });
    }
}
