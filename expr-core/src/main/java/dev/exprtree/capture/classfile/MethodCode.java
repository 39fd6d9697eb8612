package dev.exprtree.capture.classfile;

import dev.exprtree.ExprException;
import dev.exprtree.tree.Location;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The instructions of a method, by position, with their debug information. It has no try/catch of the user's. */
public final class MethodCode {
    private final Class<?> owner;
    private final String sourceFile;
    private final MethodNode method;
    private final List<AbstractInsnNode> instructions = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final Map<LabelNode, Integer> positions = new HashMap<>();
    private final BitSet jumpTargets = new BitSet();
    private final BitSet inRecordPattern = new BitSet();

    public MethodCode(Executable source) {
        owner = source.getDeclaringClass();
        ClassFile file = ClassFile.of(owner);
        sourceFile = file.sourceFile();
        method = file.method(source);
        if (method.instructions.size() == 0) {
            throw new ExprException("The class file of " + owner.getName() + " has no code for " + source.getName()
                    + ". If it was recompiled after it was loaded, restart the application.");
        }
        CoverageProbes.remove(method.instructions);
        PatternSwitches.unroll(method.instructions);
        index();
        for (int i = 0; i < size(); i++) {
            labelsOf(at(i)).forEach(label -> jumpTargets.set(positionOf(label)));
            if (at(i).getOpcode() == Opcodes.MONITORENTER) {
                throw refuse(i, "a synchronized block");
            } else if (PatternSwitches.isPatternSwitch(at(i))) {
                throw refuse(i, "this form of pattern switch");
            }
        }
        method.tryCatchBlocks.forEach(this::admit);
    }

    private void index() {
        int line = 0;
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof LineNumberNode number) {
                line = number.line;
            } else if (node instanceof LabelNode label) {
                positions.put(label, instructions.size());
            } else if (node.getOpcode() >= 0) {
                instructions.add(node);
                lines.add(line);
            }
        }
    }

    /** Only the handler that compilers put around the accessors in a record pattern is allowed. */
    private void admit(TryCatchBlockNode handler) {
        int start = positionOf(handler.start);
        int end = positionOf(handler.end);
        if (!wrapsInMatchException(handler)
                || !instructions.subList(start, end).stream().allMatch(MethodCode::callsAccessorOrCannotFail)) {
            throw refuse(start, "a try statement");
        }
        inRecordPattern.set(start, end);
    }

    /** Whether it is {@code catch (Throwable t) { throw new MatchException(t.toString(), t); }}. */
    private static boolean wrapsInMatchException(TryCatchBlockNode handler) {
        List<AbstractInsnNode> body = Instructions.from(handler.handler, 8).stream()
                .filter(step -> step.getType() != AbstractInsnNode.VAR_INSN
                        && (step.getOpcode() < Opcodes.DUP || step.getOpcode() > Opcodes.SWAP))
                .toList();
        return "java/lang/Throwable".equals(handler.type)
                && Instructions.haveOpcodes(
                        body, Opcodes.NEW, Opcodes.INVOKEVIRTUAL, Opcodes.INVOKESPECIAL, Opcodes.ATHROW)
                && Instructions.isCall(body.get(1), "java/lang/Throwable", "toString")
                && Instructions.isCall(body.get(2), "java/lang/MatchException", "<init>");
    }

    private static boolean callsAccessorOrCannotFail(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                ? call.getOpcode() == Opcodes.INVOKEVIRTUAL && call.desc.startsWith("()")
                : instruction.getType() == AbstractInsnNode.VAR_INSN || instruction.getOpcode() == Opcodes.DUP;
    }

    static List<LabelNode> labelsOf(AbstractInsnNode instruction) {
        if (instruction instanceof JumpInsnNode jump) {
            return List.of(jump.label);
        }
        Instructions.Cases cases = Instructions.casesOf(instruction);
        return cases == null
                ? List.of()
                : Stream.concat(cases.labels().values().stream(), Stream.of(cases.otherwise()))
                        .toList();
    }

    public Class<?> owner() {
        return owner;
    }

    public int size() {
        return instructions.size();
    }

    public int localCount() {
        return method.maxLocals;
    }

    /** The instruction at a position; past the end, the last one, which ends every pattern. */
    public AbstractInsnNode at(int position) {
        return instructions.get(Math.min(position, size() - 1));
    }

    int positionOf(LabelNode label) {
        return Objects.requireNonNull(positions.get(label));
    }

    /** Where a jump to the label ends up. */
    public int destination(LabelNode label) {
        return destination(positionOf(label));
    }

    /** The position itself, or where the {@code goto} instructions there lead. The code must have no loop. */
    public int destination(int position) {
        int current = position;
        while (at(current).getOpcode() == Opcodes.GOTO) {
            current = positionOf(((JumpInsnNode) at(current)).label);
        }
        return current;
    }

    public boolean isJumpTarget(int position) {
        return jumpTargets.get(position);
    }

    /** Whether what the instruction throws is wrapped in a {@code MatchException}. */
    public boolean isInRecordPattern(int position) {
        return inRecordPattern.get(position);
    }

    /** What the debug information, if any, says of a local variable at a position. */
    public @Nullable LocalVariableNode local(int index, int position) {
        for (LocalVariableNode local : method.localVariables) {
            if (local.index == index && positionOf(local.start) <= position && position < positionOf(local.end)) {
                return local;
            }
        }
        return null;
    }

    public Location location(int position) {
        return new Location(sourceFile, lines.get(position));
    }

    /** The error for a construct that no tree can hold. */
    public ExprException refuse(int position, String construct) {
        return new ExprException(location(position) + ": A captured lambda cannot contain " + construct
                + ". Move that part into a method and call it; a query can then run it in memory, but not as SQL.");
    }
}
