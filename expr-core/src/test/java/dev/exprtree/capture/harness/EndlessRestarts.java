package dev.exprtree.capture.harness;

import dev.exprtree.capture.classfile.Instructions;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds a fault of the Eclipse compiler: now and then a failed guard restarts its switch at the same case and not at
 * the next, so that the lambda itself never ends.
 */
final class EndlessRestarts {
    private EndlessRestarts() {}

    static boolean areIn(byte[] classFile) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof JumpInsnNode jump && restartsAtEarlierCase(method.instructions, jump)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean restartsAtEarlierCase(InsnList code, JumpInsnNode jump) {
        Integer first = jump.getPrevious() == null ? null : Instructions.intPushedBy(jump.getPrevious());
        Instructions.Cases cases = jump.label.getNext() instanceof InvokeDynamicInsnNode call
                ? Instructions.casesOf(call.getNext())
                : null;
        LabelNode next = first == null || cases == null ? null : cases.labels().get(first);
        return next != null && code.indexOf(next) < code.indexOf(jump);
    }
}
