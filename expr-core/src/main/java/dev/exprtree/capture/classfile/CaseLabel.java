package dev.exprtree.capture.classfile;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnNode;

/** A made-up instruction: it replaces the top of the stack by whether that matches a constant of a pattern switch. */
public final class CaseLabel extends InsnNode {
    private final Object constant;
    private final @Nullable String enumType;

    CaseLabel(Object constant, @Nullable String enumType) {
        super(Opcodes.NOP);
        this.constant = constant;
        this.enumType = enumType;
    }

    /** A string, an integer or the name of an enum constant. */
    public Object constant() {
        return constant;
    }

    /** The internal name of the enum that has the constant, if it is one. */
    public @Nullable String enumType() {
        return enumType;
    }
}
