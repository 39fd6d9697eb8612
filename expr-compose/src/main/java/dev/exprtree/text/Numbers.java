package dev.exprtree.text;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** The five types in which text computes, and the way from any number to them. */
final class Numbers {
    private static final List<Class<?>> KINDS =
            List.of(int.class, long.class, BigDecimal.class, float.class, double.class);
    private static final Method DECIMAL_OF_LONG = Types.method(BigDecimal.class, "valueOf", long.class);
    private static final Method DECIMAL_OF_DOUBLE = Types.method(BigDecimal.class, "valueOf", double.class);

    private Numbers() {}

    static boolean isNumber(Class<?> type) {
        return KINDS.contains(kind(type));
    }

    static boolean isWhole(Class<?> type) {
        return kind(type) == int.class || kind(type) == long.class;
    }

    /** The type in which a number computes; any other type unchanged. */
    static Class<?> kind(Class<?> type) {
        Class<?> plain = Types.unbox(type);
        if (plain == byte.class || plain == short.class) {
            return int.class;
        } else if (plain == BigInteger.class) {
            return BigDecimal.class;
        }
        // A column of maps that mixes kinds of numbers.
        return plain == Number.class ? double.class : KINDS.contains(plain) ? plain : type;
    }

    static Class<?> wider(Class<?> first, Class<?> second) {
        int a = KINDS.indexOf(kind(first));
        int b = KINDS.indexOf(kind(second));
        return KINDS.get(Math.min(a, b)) == BigDecimal.class && a != b ? double.class : KINDS.get(Math.max(a, b));
    }

    /** Widens a number to one of the five, or to its box. */
    static Node widen(Node number, Class<?> type) {
        Class<?> from = number.type();
        if (from == type) {
            return number;
        } else if (type == BigDecimal.class) {
            if (from == BigInteger.class) {
                return Nodes.newObject(decimalOfInteger(), List.of(number));
            }
            return isWhole(from)
                    ? Nodes.call(null, DECIMAL_OF_LONG, Nodes.convert(number, long.class))
                    : Nodes.call(null, DECIMAL_OF_DOUBLE, widen(number, double.class));
        }
        boolean isObject = !Types.unbox(from).isPrimitive();
        Node plain = isObject ? Nodes.call(number, Types.method(from, "doubleValue")) : number;
        return Nodes.convert(Nodes.convert(plain, Types.unbox(type)), type);
    }

    private static Constructor<?> decimalOfInteger() {
        try {
            return BigDecimal.class.getConstructor(BigInteger.class);
        } catch (NoSuchMethodException e) {
            throw new LinkageError("BigDecimal lacks a constructor", e);
        }
    }
}
