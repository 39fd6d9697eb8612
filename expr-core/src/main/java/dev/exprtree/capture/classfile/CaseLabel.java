package dev.exprtree.capture.classfile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnNode;

/** A made-up instruction: it replaces the top of the stack by whether that matches a constant of a pattern switch. */
public final class CaseLabel extends InsnNode {
    private final Object constant;
    private final @Nullable String enumType;
    private final List<Object> excluded;

    CaseLabel(Object constant, @Nullable String enumType, List<Object> excluded) {
        super(Opcodes.NOP);
        this.constant = constant;
        this.enumType = enumType;
        this.excluded = excluded;
    }

    /** The constants that the value is known not to be. If there are any, it is not null either. */
    public List<Object> excluded() {
        return excluded;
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
