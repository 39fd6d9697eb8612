package dev.exprtree.relation;

import dev.exprtree.capture.MethodBodies;
import dev.exprtree.effects.Immutables;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.row.Row;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a class's {@code equals} is known to do. Every back end asks here before it compares by properties. */
public enum EqualsKind {
    /** It is {@code Object}'s. */
    IDENTITY,
    /** It holds exactly when all the properties are equal: a record's, a value's, or one that is proved to. */
    BY_VALUE,
    /** It is the application's, and only calling it can tell. */
    OWN;

    private static final ClassValue<Integer> ORDINALS = new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
            return judge(type).ordinal();
        }
    };
    private static final ClassValue<Boolean> IS_VALUE_THROUGHOUT = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Immutables.isValue(type) || isRecordOfValues(type, new HashSet<>());
        }
    };
    private static final List<EqualsKind> ALL = List.of(values());

    /** The kind for objects of exactly this class. */
    public static EqualsKind of(Class<?> type) {
        return ALL.get(ORDINALS.get(type));
    }

    private static EqualsKind judge(Class<?> type) {
        if (Immutables.isValue(type) || type == Row.class || type == byte[].class) {
            return BY_VALUE;
        } else if (type.isInterface() || type.isArray()) {
            return type.isArray() ? IDENTITY : OWN;
        }
        Method equals = Types.method(type, "equals", Object.class);
        if (equals.getDeclaringClass() == Object.class) {
            return IDENTITY;
        }
        boolean isByValue = Types.isPlatform(equals.getDeclaringClass())
                ? Types.isPlatform(type) || ClassStructure.of(type).properties().isEmpty()
                : isGenerated(type) || EqualsProof.comparesProperties(type);
        return isByValue ? BY_VALUE : OWN;
    }

    /** Whether the class is a record whose {@code equals} no one wrote. */
    static boolean isGenerated(Class<?> type) {
        Method equals = Types.method(type, "equals", Object.class);
        return type.isRecord() && Modifier.isFinal(equals.getModifiers()) && MethodBodies.isGeneratedForRecord(equals);
    }

    /** Whether every object of this static type equals another exactly if they are the same key. */
    public static boolean isValueThroughout(Class<?> type) {
        return IS_VALUE_THROUGHOUT.get(type);
    }

    private static boolean isRecordOfValues(Class<?> type, Set<Class<?>> seen) {
        return !seen.add(type)
                || (type.isRecord()
                        && isGenerated(type)
                        && Arrays.stream(type.getRecordComponents())
                                .map(RecordComponent::getType)
                                .allMatch(part -> Immutables.isValue(part) || isRecordOfValues(part, seen)));
    }
}
