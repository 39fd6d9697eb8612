package dev.exprtree.effects;

import dev.exprtree.shape.Closed;
import dev.exprtree.types.Types;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/** The static types whose objects never change, nor does anything that they hold. */
public final class Immutables {
    private static final Set<String> OTHERS = Set.of(
            "java.lang.Class",
            "java.lang.Enum",
            "java.math.MathContext",
            "java.net.URI",
            "java.nio.charset.Charset",
            "java.time.format.DateTimeFormatter",
            "java.util.Currency",
            "java.util.Locale",
            "java.util.OptionalDouble",
            "java.util.OptionalInt",
            "java.util.OptionalLong",
            "java.util.regex.Pattern");

    private Immutables() {}

    /** Whether this is one of the types that a column holds, whose identity means nothing. */
    public static boolean isValue(Class<?> type) {
        return type == String.class
                || type.isPrimitive()
                || Types.isBox(type)
                || type.isEnum()
                || type == BigDecimal.class
                || type == BigInteger.class
                || type == UUID.class
                || (type.getPackageName().equals("java.time") && !type.isArray());
    }

    public static boolean includes(Class<?> type) {
        return isValue(type) || includes(type, new HashSet<>());
    }

    private static boolean includes(Class<?> type, Set<Class<?>> records) {
        if (!type.isRecord()) {
            return isValue(type) || OTHERS.contains(type.getName()) || Closed.class.isAssignableFrom(type);
        } else if (records.add(type)) {
            for (RecordComponent component : type.getRecordComponents()) {
                if (!includes(component.getType(), records)) {
                    return false;
                }
            }
        }
        return true;
    }
}
