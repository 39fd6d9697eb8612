package dev.exprtree.capture.classfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Recognises instructions. */
public final class Instructions {
    private Instructions() {}

    /** The labels of a switch, by key. */
    public record Cases(Map<Integer, LabelNode> labels, LabelNode otherwise) {
        public LabelNode labelOf(int key) {
            return labels.getOrDefault(key, otherwise);
        }
    }

    /** Null if the instruction is not a switch. */
    public static @Nullable Cases casesOf(AbstractInsnNode instruction) {
        Map<Integer, LabelNode> labels = new LinkedHashMap<>();
        if (instruction instanceof TableSwitchInsnNode table) {
            table.labels.forEach(label -> labels.put(table.min + labels.size(), label));
            return new Cases(labels, table.dflt);
        } else if (instruction instanceof LookupSwitchInsnNode lookup) {
            lookup.labels.forEach(label -> labels.put(lookup.keys.get(labels.size()), label));
            return new Cases(labels, lookup.dflt);
        }
        return null;
    }

    /** Null if the instruction does not push a constant int. */
    public static @Nullable Integer intPushedBy(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
            return opcode - Opcodes.ICONST_0;
        } else if (opcode == Opcodes.BIPUSH || opcode == Opcodes.SIPUSH) {
            return ((IntInsnNode) instruction).operand;
        }
        return instruction instanceof LdcInsnNode load && load.cst instanceof Integer value ? value : null;
    }

    public static boolean isCall(AbstractInsnNode instruction, String owner, String name) {
        return instruction instanceof MethodInsnNode call && call.owner.equals(owner) && call.name.equals(name);
    }

    public static boolean isReturn(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
    }

    /** Up to that many instructions from this one on, without labels and line numbers. */
    static List<AbstractInsnNode> from(@Nullable AbstractInsnNode start, int count) {
        List<AbstractInsnNode> found = new ArrayList<>();
        for (AbstractInsnNode next = start; next != null && found.size() < count; next = next.getNext()) {
            if (next.getOpcode() >= 0) {
                found.add(next);
            }
        }
        return found;
    }

    static boolean haveOpcodes(List<AbstractInsnNode> instructions, Integer... opcodes) {
        return instructions.stream().map(AbstractInsnNode::getOpcode).toList().equals(List.of(opcodes));
    }
}
