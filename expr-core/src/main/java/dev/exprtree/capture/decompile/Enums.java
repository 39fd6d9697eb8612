package dev.exprtree.capture.decompile;

import dev.exprtree.ExprException;
import dev.exprtree.capture.flow.Operation;
import dev.exprtree.capture.flow.Value;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Enum constants, and the tables through which compilers switch on them. */
final class Enums {
    private Enums() {}

    /** Null while the enum is still being initialised, as when one of its constants captures a lambda. */
    static @Nullable Object named(Class<?> type, String name) {
        Object[] constants = type.getEnumConstants();
        for (Object constant : constants == null ? new Object[0] : constants) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        return null;
    }

    /** The read of a switch table leaves no statement behind, so that it vanishes when the switch is undone. */
    static Operation.Kind kindOfRead(Member member) {
        return isSwitchTable(member) ? Operation.Kind.REPEATABLE : Operation.Kind.ORDERED;
    }

    private static boolean isSwitchTable(Member member) {
        return member.isSynthetic()
                && (member.getName().startsWith("$SwitchMap$")
                        || member.getName().startsWith("$SWITCH_TABLE$"));
    }

    /** The case number of each ordinal; null if the value is no switch table, or its package is not open. */
    static int @Nullable [] switchTable(Value value) {
        Object source = Machine.subjectOf(value);
        try {
            if (source instanceof Field field && isSwitchTable(field) && field.trySetAccessible()) {
                return (int[]) field.get(null);
            } else if (source instanceof Method method && isSwitchTable(method) && method.trySetAccessible()) {
                return (int[]) method.invoke(null);
            }
            return null;
        } catch (ReflectiveOperationException e) {
            throw new ExprException("Cannot read the switch table " + source, e);
        }
    }
}
