package dev.exprtree.codegen;

import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Splits a long conditional in two steps, each a shallow tree of methods: find the first test that holds, then evaluate
 * the result at that position. Chaining the methods instead would take stack in proportion to the length.
 */
final class WideConditionals {
    private WideConditionals() {}

    static void emit(Emitter out, Conditional node) {
        List<Node> results = new ArrayList<>(node.results());
        results.add(node.otherwise());
        int scope = out.variables.openScope();
        List<Node> tests = node.tests();
        Outliner.call(out, tests, null, int.class, callee -> findFirst(callee, tests, 0));
        Parameter position = out.storeNew(int.class);
        pickElsewhere(out, results, 0, position, node.type());
        out.variables.closeScope(scope);
    }

    /** Pushes the position of the first test that holds, or else the position after the last. */
    private static void findFirst(Emitter out, List<Node> tests, int offset) {
        CodeWriter code = out.code;
        Label end = new Label();
        if (OperandRuns.isWide(tests)) {
            for (OperandRuns.Group group : OperandRuns.split(tests)) {
                Outliner.call(
                        out,
                        group.nodes(),
                        null,
                        int.class,
                        callee -> findFirst(callee, group.nodes(), offset + group.start()));
                code.visitInsn(Opcodes.DUP);
                code.push(offset + group.end());
                code.visitJumpInsn(Opcodes.IF_ICMPLT, end);
                code.pop(int.class);
            }
        } else {
            for (int i = 0; i < tests.size(); i++) {
                Label next = new Label();
                BranchEmitter.jump(out, tests.get(i), false, next);
                code.push(offset + i);
                code.visitJumpInsn(Opcodes.GOTO, end);
                code.place(next);
            }
        }
        code.push(offset + tests.size());
        code.place(end, int.class);
    }

    private static void pickElsewhere(Emitter out, List<Node> results, int offset, Parameter position, Class<?> type) {
        Outliner.call(
                out,
                OperandRuns.with(results, position),
                null,
                type,
                callee -> pick(callee, results, offset, position, type));
    }

    private static void pick(Emitter out, List<Node> results, int offset, Parameter position, Class<?> type) {
        Label end = new Label();
        boolean wide = OperandRuns.isWide(results);
        for (OperandRuns.Group group : wide ? OperandRuns.split(results) : OperandRuns.singly(results)) {
            boolean last = group.end() == results.size();
            Label next = new Label();
            if (!last) {
                out.variables.load(position);
                out.code.push(offset + group.end());
                out.code.visitJumpInsn(Opcodes.IF_ICMPGE, next);
            }
            if (wide) {
                pickElsewhere(out, group.nodes(), offset + group.start(), position, type);
            } else {
                out.value(group.nodes().get(0), type);
            }
            if (!last) {
                out.code.visitJumpInsn(Opcodes.GOTO, end);
                out.code.place(next);
            }
        }
        out.code.place(end, out.host.erase(type));
    }
}
