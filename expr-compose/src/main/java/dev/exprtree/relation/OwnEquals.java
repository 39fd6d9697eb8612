package dev.exprtree.relation;

import dev.exprtree.capture.MethodBodies;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Tells whether a class's {@code equals} does what a generated one does: compare every property, and nothing else. */
public final class OwnEquals {
    private static final Set<String> PLAIN_CALLS = Set.of(
            "equals",
            "deepEquals",
            "compare",
            "compareTo",
            "doubleToLongBits",
            "floatToIntBits",
            "getClass",
            "canEqual");

    private OwnEquals() {}

    /** Whether the class has no {@code equals} that someone wrote: it is Object's, or the one that records are given. */
    static boolean isAbsent(Class<?> type) {
        Method equals = Types.method(type, "equals", Object.class);
        return equals.getDeclaringClass() == Object.class
                || (type.isRecord()
                        && Modifier.isFinal(equals.getModifiers())
                        && MethodBodies.of(equals).isEmpty());
    }

    /** Whether comparing the properties is the class's own idea of equality, or it has none. */
    public static boolean comparesProperties(Class<?> type) {
        ClassStructure structure = ClassStructure.of(type);
        if (type == Row.class || structure.properties().isEmpty() || isAbsent(type)) {
            return true;
        }
        Set<ClassProperty> read = new HashSet<>();
        return isPlain(Types.method(type, "equals", Object.class), structure, read)
                && read.containsAll(structure.properties());
    }

    private static boolean isPlain(Method equals, ClassStructure structure, Set<ClassProperty> read) {
        return MethodBodies.of(equals)
                .filter(body -> !Trees.contains(body, node -> !isPlain(node, structure, read)))
                .isPresent();
    }

    private static boolean isPlain(Node node, ClassStructure structure, Set<ClassProperty> read) {
        Member member =
                node instanceof Call call ? call.method() : node instanceof FieldRead field ? field.field() : null;
        if (member == null) {
            return !(node instanceof Binary binary) || binary.type() == boolean.class;
        } else if (node instanceof Call call && call.isSuper()) {
            return isPlain(call.method(), structure, read);
        }
        Optional<ClassProperty> property = structure.propertyReadBy(member);
        property.ifPresent(read::add);
        return property.isPresent() || (node instanceof Call && PLAIN_CALLS.contains(member.getName()));
    }
}
