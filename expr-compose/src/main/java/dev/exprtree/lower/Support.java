package dev.exprtree.lower;

import dev.exprtree.ExprException;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What lowered code calls. */
public final class Support {
    private Support() {}

    /** {@code left && right}, where the left is true or null. */
    public static @Nullable Boolean and(@Nullable Boolean left, @Nullable Boolean right) {
        return Boolean.FALSE.equals(right) ? right : left == null ? null : right;
    }

    /** {@code left || right}, where the left is false or null. */
    public static @Nullable Boolean or(@Nullable Boolean left, @Nullable Boolean right) {
        return Boolean.TRUE.equals(right) ? right : left == null ? null : right;
    }

    /** {@code ==} where the static types do not tell whether the operands are values. */
    public static boolean identical(@Nullable Object left, @Nullable Object right) {
        return left == right
                || (left != null && ValueEquality.isValue(left.getClass()) && ValueEquality.equal(left, right));
    }

    /** The exception for a row that reached a failed part. An error is thrown as it is. */
    public static ExprException failure(Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return new ExprException("A part of the query that does not depend on the row failed: " + cause, cause);
    }

    public static ExprException nullInPrimitive(String what) {
        return new ExprException(
                what + " is a primitive, but its value is null. Make it a boxed type, or handle the null.");
    }

    static Node call(String name, Node... arguments) {
        Method method = Arrays.stream(Support.class.getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return Nodes.call(null, method, arguments);
    }
}
