package dev.exprtree.capture.decompile;

import dev.exprtree.capture.classfile.SwitchTables;
import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.PendingValue;
import java.lang.reflect.Member;
import java.util.Map;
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
    static Computation.Kind kindOfRead(Member member) {
        return isSwitchTable(member) ? Computation.Kind.REPEATABLE : Computation.Kind.ORDERED;
    }

    private static boolean isSwitchTable(Member member) {
        return member.isSynthetic()
                && (member.getName().startsWith("$SwitchMap$")
                        || member.getName().startsWith("$SWITCH_TABLE$"));
    }

    /**
     * The case number of each constant, by name; null if the value is no switch table. The table's code is read and not
     * run, because javac fills the tables of several enums at once, and one of them may not be initialised yet.
     */
    static @Nullable Map<String, Integer> switchTable(PendingValue value, Class<?> type) {
        return Machine.subjectOf(value) instanceof Member table && isSwitchTable(table)
                ? SwitchTables.read(table, type)
                : null;
    }
}
