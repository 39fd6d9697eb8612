package dev.exprtree.codegen;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Unary;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Conditions as jumps, and conditionals. */
final class BranchEmitter {
    private BranchEmitter() {}

    /** Jumps if the condition has the given value, and otherwise falls through. */
    static void jump(Emitter out, Node condition, boolean when, Label target) {
        boolean branches = condition instanceof Logical
                || (condition instanceof Binary binary && binary.operator().isComparison())
                || (condition instanceof Unary unary && unary.operator() == Unary.Operator.NOT);
        if (branches && out.admits(condition)) {
            out.count(condition);
            branch(out, condition, when, target);
        } else {
            out.value(condition, boolean.class);
            out.code.visitJumpInsn(when ? Opcodes.IFNE : Opcodes.IFEQ, target);
        }
    }

    private static void branch(Emitter out, Node condition, boolean when, Label target) {
        if (condition instanceof Logical logical) {
            run(out, logical.children(), logical.operator() == Logical.Operator.OR, when, target);
        } else if (condition instanceof Binary comparison) {
            compare(out, comparison, when, target);
        } else {
            jump(out, ((Unary) condition).operand(), !when, target);
        }
    }

    /** Pushes the value of a comparison or of a run of conditions. */
    static void materialise(Emitter out, Node condition) {
        Label otherwise = new Label();
        branch(out, condition, false, otherwise);
        pushTrueOrAt(out.code, otherwise);
    }

    private static void pushTrueOrAt(CodeWriter code, Label otherwise) {
        Label end = new Label();
        code.push(1);
        code.visitJumpInsn(Opcodes.GOTO, end);
        code.place(otherwise);
        code.push(0);
        code.place(end, boolean.class);
    }

    /** The first term with the decisive value gives the run that value. */
    private static void run(Emitter out, List<Node> terms, boolean decisive, boolean when, Label target) {
        Label decided = when == decisive ? target : new Label();
        if (OperandRuns.isWide(terms)) {
            for (OperandRuns.Group group : OperandRuns.split(terms)) {
                Outliner.call(out, group.nodes(), null, boolean.class, callee -> {
                    Label otherwise = new Label();
                    run(callee, group.nodes(), decisive, false, otherwise);
                    pushTrueOrAt(callee.code, otherwise);
                });
                boolean last = group.end() == terms.size();
                out.code.visitJumpInsn((last ? when : decisive) ? Opcodes.IFNE : Opcodes.IFEQ, last ? target : decided);
            }
        } else {
            for (int i = 0; i < terms.size() - 1; i++) {
                jump(out, terms.get(i), decisive, decided);
            }
            jump(out, terms.get(terms.size() - 1), when, target);
        }
        if (decided != target) {
            out.code.place(decided);
        }
    }

    private static void compare(Emitter out, Binary node, boolean when, Label target) {
        // The JVM's tests come in pairs of opposites: ==, !=, <, >=, >, <=.
        int asked = switch (node.operator()) {
            case EQUAL -> 0;
            case NOT_EQUAL -> 1;
            case LESS -> 2;
            case GREATER_OR_EQUAL -> 3;
            case GREATER -> 4;
            default -> 5;
        };
        int test = when ? asked : asked ^ 1;
        Class<?> type = node.left().type();
        if (node.right() instanceof Constant constant && constant.value() == null) {
            out.value(node.left());
            out.code.visitJumpInsn(Opcodes.IFNULL + test, target);
            return;
        }
        OperatorEmitter.operands(out, node);
        if (!type.isPrimitive()) {
            out.code.visitJumpInsn(Opcodes.IF_ACMPEQ + test, target);
        } else if (type == int.class || type == boolean.class) {
            out.code.visitJumpInsn(Opcodes.IF_ICMPEQ + test, target);
        } else {
            // NaN must count as greater for < and <=, and as less for the others, so that each is false.
            int nanIsGreater = asked == 2 || asked == 5 ? 1 : 0;
            int floating = (type == float.class ? Opcodes.FCMPL : Opcodes.DCMPL) + nanIsGreater;
            out.code.visitInsn(type == long.class ? Opcodes.LCMP : floating);
            out.code.visitJumpInsn(Opcodes.IFEQ + test, target);
        }
    }

    static void conditional(Emitter out, Conditional node) {
        List<Node> operands = node.children();
        if (OperandRuns.isWide(operands)) {
            WideConditionals.emit(out, node);
            return;
        }
        Label end = new Label();
        for (int i = 0; i + 1 < operands.size(); i += 2) {
            Label next = new Label();
            jump(out, operands.get(i), false, next);
            out.value(operands.get(i + 1), node.type());
            out.code.visitJumpInsn(Opcodes.GOTO, end);
            out.code.place(next);
        }
        out.value(node.otherwise(), node.type());
        out.code.place(end, out.host.erase(node.type()));
    }
}
