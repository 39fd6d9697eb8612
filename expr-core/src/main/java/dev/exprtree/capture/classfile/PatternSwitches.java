package dev.exprtree.capture.classfile;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
 *
 * <pre>
 * javac     0; store n; ask: selector; load n; typeSwitch ...   k; store n; goto ask
 * Eclipse   selector; 0; ask: typeSwitch ...                    selector; k; goto ask
 * </pre>
 */
final class PatternSwitches {
    private final InsnList code;
    private final InvokeDynamicInsnNode call;
    private final List<AbstractInsnNode> all;
    private final int at;
    private final Type selectorType;

    /** The start of the test of each label, and then of the case that none matches. */
    private final List<LabelNode> tests;

    private PatternSwitches(InsnList code, InvokeDynamicInsnNode call) {
        this.code = code;
        this.call = call;
        all = Instructions.from(code.getFirst(), code.size());
        at = all.indexOf(call);
        selectorType = Type.getArgumentTypes(call.desc)[0];
        tests = Stream.generate(LabelNode::new).limit(call.bsmArgs.length + 1L).toList();
    }

    /** Leaves a switch in an unknown form as it is. */
    static void unroll(InsnList code) {
        int line = 0;
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (isPatternSwitch(instruction)) {
                new PatternSwitches(code, (InvokeDynamicInsnNode) instruction).unroll(line);
            }
        }
    }

    static boolean isPatternSwitch(AbstractInsnNode instruction) {
        return instruction instanceof InvokeDynamicInsnNode call
                && call.bsm.getOwner().equals("java/lang/runtime/SwitchBootstraps");
    }

    private void unroll(int line) {
        Instructions.Cases cases = Instructions.casesOf(all.get(at + 1));
        boolean isFromJavac = at >= 4
                && Instructions.haveOpcodes(all.subList(at - 4, at - 2), Opcodes.ICONST_0, Opcodes.ISTORE)
                && all.get(at - 1).getOpcode() == Opcodes.ILOAD;
        if (cases == null
                || !(isFromJavac || all.get(at - 1).getOpcode() == Opcodes.ICONST_0)
                || !isRepeatable(all.get(at - 2))
                || !Arrays.stream(call.bsmArgs).allMatch(this::isKnownLabel)) {
            return;
        }
        redirectRestarts(isFromJavac);
        AbstractInsnNode selector = all.get(at - 2);
        LabelNode unmatched = cases.labelOf(call.bsmArgs.length);
        if (cases.labelOf(-1) != unmatched && !isPrimitive()) {
            code.insertBefore(selector, selector.clone(Map.of()));
            code.insertBefore(selector, new JumpInsnNode(Opcodes.IFNULL, cases.labelOf(-1)));
        }
        code.insertBefore(selector, new JumpInsnNode(Opcodes.GOTO, tests.get(0)));
        all.subList(at - 2, at + 2).forEach(code::remove);

        // The chain goes after the cases, so that each case reads as the "then" of its test.
        for (int i = 0; i < call.bsmArgs.length; i++) {
            code.add(tests.get(i));
            code.add(new LineNumberNode(line, tests.get(i)));
            if (isPrimitive()) {
                code.add(new JumpInsnNode(Opcodes.GOTO, cases.labelOf(i)));
            } else if (i < call.bsmArgs.length - 1 || cases.labelOf(i) != unmatched) {
                code.add(selector.clone(Map.of()));
                code.add(testOf(call.bsmArgs[i], cases.labelOf(-1) != unmatched ? constantsBefore(i) : List.of()));
                code.add(new JumpInsnNode(Opcodes.IFNE, cases.labelOf(i)));
            }
        }
        code.add(tests.get(call.bsmArgs.length));
        code.add(new JumpInsnNode(Opcodes.GOTO, unmatched));
    }

    private static boolean isRepeatable(AbstractInsnNode selector) {
        return selector.getOpcode() >= Opcodes.ACONST_NULL && selector.getOpcode() <= Opcodes.ALOAD;
    }

    private void redirectRestarts(boolean isFromJavac) {
        AbstractInsnNode ask = all.get(isFromJavac ? at - 2 : at);
        for (int i = at; i < all.size(); i++) {
            Integer next = Instructions.intPushedBy(all.get(isFromJavac ? i - 2 : i - 1));
            if (next != null
                    && all.get(i - (isFromJavac ? 1 : 2)) instanceof VarInsnNode
                    && all.get(i) instanceof JumpInsnNode jump
                    && Instructions.from(jump.label, 1).contains(ask)) {
                jump.label = tests.get(next);
                all.subList(i - 2, i).forEach(code::remove);
            }
        }
    }

    /** Record patterns that share a record are told apart by a switch on each component, whatever its type. */
    private boolean isPrimitive() {
        return selectorType.getSort() < Type.ARRAY;
    }

    private boolean isKnownLabel(Object label) {
        if (isPrimitive()) {
            return label instanceof ConstantDynamic constant
                    && constant.getBootstrapMethod().getName().equals("primitiveClass")
                    && constant.getName().equals(selectorType.getDescriptor());
        }
        return label instanceof Type
                || label instanceof String
                || label instanceof Integer
                || (label instanceof ConstantDynamic constant
                        && constant.getDescriptor().equals("Ljava/lang/Enum$EnumDesc;"));
    }

    /** A constant has no guard, so a later test is reached only if the selector is none of these. */
    private List<Object> constantsBefore(int index) {
        return index < call.bsmArgs.length - 1
                ? List.of()
                : Arrays.stream(call.bsmArgs, 0, index)
                        .filter(String.class::isInstance)
                        .toList();
    }

    private AbstractInsnNode testOf(Object label, List<Object> excluded) {
        if (label instanceof Type type) {
            return new TypeInsnNode(Opcodes.INSTANCEOF, type.getInternalName());
        } else if (label instanceof ConstantDynamic constant) {
            // EnumDesc.of(ClassDesc.of(className), constantName)
            Object className = ((ConstantDynamic) constant.getBootstrapMethodArgument(1)).getBootstrapMethodArgument(1);
            return new CaseLabel(constant.getBootstrapMethodArgument(2), className.toString(), excluded);
        }
        return new CaseLabel(label, call.name.equals("enumSwitch") ? selectorType.getInternalName() : null, excluded);
    }
}
