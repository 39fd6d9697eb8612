package dev.exprtree.capture.classfile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Rewrites each pattern switch as a chain of tests. Compilers ask the JDK for the first case that matches, from a given
 * one on, and loop back to ask again when a guard fails; here a failed guard jumps to the next test.
 */
final class PatternSwitches {
    private PatternSwitches() {}

    static void unroll(InsnList code) {
        int line = 0;
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (instruction instanceof InvokeDynamicInsnNode call
                    && call.bsm.getOwner().equals("java/lang/runtime/SwitchBootstraps")) {
                unroll(code, call, line);
            }
        }
    }

    /** Leaves a switch in an unknown form as it is, to be refused later. */
    private static void unroll(InsnList code, InvokeDynamicInsnNode call, int line) {
        List<AbstractInsnNode> all = Instructions.from(code.getFirst(), code.size());
        int at = all.indexOf(call);
        Instructions.Cases cases = Instructions.casesOf(all.get(at + 1));
        if (cases == null
                || at < 4
                || !startsAtZero(all, at)
                || !Arrays.stream(call.bsmArgs).allMatch(PatternSwitches::isKnownLabel)) {
            return;
        }
        int selector = ((VarInsnNode) all.get(at - 2)).var;
        int restart = ((VarInsnNode) all.get(at - 1)).var;
        List<LabelNode> tests =
                Stream.generate(LabelNode::new).limit(call.bsmArgs.length + 1L).toList();
        redirectRestarts(code, all, all.get(at - 2), restart, tests);

        InsnList entry = new InsnList();
        LabelNode unmatched = cases.labelOf(call.bsmArgs.length);
        if (cases.labelOf(-1) != unmatched) {
            entry.add(new VarInsnNode(Opcodes.ALOAD, selector));
            entry.add(new JumpInsnNode(Opcodes.IFNULL, cases.labelOf(-1)));
        }
        entry.add(new JumpInsnNode(Opcodes.GOTO, tests.get(0)));
        code.insertBefore(all.get(at - 2), entry);
        all.subList(at - 2, at + 2).forEach(code::remove);

        // The chain goes after the cases, so that each case reads as the "then" of its test.
        for (int i = 0; i < call.bsmArgs.length; i++) {
            code.add(tests.get(i));
            code.add(new LineNumberNode(line, tests.get(i)));
            if (i < call.bsmArgs.length - 1 || cases.labelOf(i) != unmatched) {
                code.add(new VarInsnNode(Opcodes.ALOAD, selector));
                code.add(testOf(call.bsmArgs[i], call));
                code.add(new JumpInsnNode(Opcodes.IFNE, cases.labelOf(i)));
            }
        }
        code.add(tests.get(call.bsmArgs.length));
        code.add(new JumpInsnNode(Opcodes.GOTO, unmatched));
    }

    private static boolean startsAtZero(List<AbstractInsnNode> all, int at) {
        return Instructions.haveOpcodes(
                all.subList(at - 4, at), Opcodes.ICONST_0, Opcodes.ISTORE, Opcodes.ALOAD, Opcodes.ILOAD);
    }

    private static void redirectRestarts(
            InsnList code, List<AbstractInsnNode> all, AbstractInsnNode head, int restart, List<LabelNode> tests) {
        for (int i = 2; i < all.size(); i++) {
            Integer next = Instructions.intPushedBy(all.get(i - 2));
            if (next != null
                    && all.get(i - 1) instanceof VarInsnNode store
                    && store.var == restart
                    && all.get(i) instanceof JumpInsnNode jump
                    && Instructions.from(jump.label, 1).contains(head)) {
                jump.label = tests.get(next);
                all.subList(i - 2, i).forEach(code::remove);
            }
        }
    }

    private static boolean isKnownLabel(Object label) {
        return label instanceof Type
                || label instanceof String
                || label instanceof Integer
                || (label instanceof ConstantDynamic constant
                        && constant.getDescriptor().equals("Ljava/lang/Enum$EnumDesc;"));
    }

    private static AbstractInsnNode testOf(Object label, InvokeDynamicInsnNode call) {
        if (label instanceof Type type) {
            return new TypeInsnNode(Opcodes.INSTANCEOF, type.getInternalName());
        } else if (label instanceof ConstantDynamic constant) {
            // EnumDesc.of(ClassDesc.of(className), constantName)
            Object className = ((ConstantDynamic) constant.getBootstrapMethodArgument(1)).getBootstrapMethodArgument(1);
            return new CaseLabel(constant.getBootstrapMethodArgument(2), className.toString());
        }
        return new CaseLabel(
                label, call.name.equals("enumSwitch") ? Type.getArgumentTypes(call.desc)[0].getInternalName() : null);
    }
}
