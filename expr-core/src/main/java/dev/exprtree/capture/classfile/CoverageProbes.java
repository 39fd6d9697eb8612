package dev.exprtree.capture.classfile;

import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Removes what JaCoCo adds to a method: an array fetched on entry, and {@code probes[n] = true} along the way. */
final class CoverageProbes {
    private CoverageProbes() {}

    static void remove(InsnList code) {
        List<AbstractInsnNode> all = Instructions.from(code.getFirst(), code.size());
        if (all.isEmpty() || !fetchesProbes(all.get(0))) {
            return;
        }
        int store = all.get(1).getOpcode() == Opcodes.CHECKCAST ? 2 : 1;
        int probes = ((VarInsnNode) all.get(store)).var;
        all.subList(0, store + 1).forEach(code::remove);
        for (int i = store + 1; i < all.size(); i++) {
            if (all.get(i) instanceof VarInsnNode load && load.getOpcode() == Opcodes.ALOAD && load.var == probes) {
                all.subList(i, i + 4).forEach(code::remove);
            }
        }
    }

    private static boolean fetchesProbes(AbstractInsnNode first) {
        return (first instanceof MethodInsnNode call && call.name.equals("$jacocoInit"))
                || (first instanceof LdcInsnNode load
                        && load.cst instanceof ConstantDynamic constant
                        && constant.getName().equals("$jacocoData"));
    }
}
