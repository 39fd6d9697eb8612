package dev.exprtree.capture.classfile;

import dev.exprtree.ExprException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;

/** Reads the code that fills a table for switches on an enum: {@code table[CONSTANT.ordinal()] = number}, for each. */
public final class SwitchTables {
    private SwitchTables() {}

    /** The number of each constant's case, by name. The table is javac's static field or the Eclipse compiler's method. */
    public static Map<String, Integer> read(Member table, Class<?> enumType) {
        ClassFile file = ClassFile.of(table.getDeclaringClass());
        InsnList code = (table instanceof Method
                        ? file.method(table.getName(), "()[I")
                        : file.method("<clinit>", "()V"))
                .instructions;
        CoverageProbes.remove(code);
        List<AbstractInsnNode> all = Instructions.from(code.getFirst(), code.size());
        String owner = Type.getInternalName(enumType);
        Map<String, Integer> numbers = new HashMap<>();
        for (int i = 0; i + 2 < all.size(); i++) {
            Integer number = Instructions.intPushedBy(all.get(i + 2));
            if (number != null
                    && all.get(i) instanceof FieldInsnNode constant
                    && Instructions.isCall(all.get(i + 1), owner, "ordinal")) {
                numbers.put(constant.name, number);
            }
        }
        if (numbers.isEmpty()) {
            throw new ExprException(
                    "Cannot read the cases of a switch on " + enumType.getName() + ". Write it with ==.");
        }
        return numbers;
    }
}
