package dev.exprtree.engine;

import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.AbstractCollection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the queries that are known to spend little time on a row, and so need not look at the clock after each. */
final class RowCost {
    private static final Set<String> ON_TEXT =
            Set.of("equals", "length", "isEmpty", "charAt", "startsWith", "endsWith", "compareTo");
    private static final Set<String> ON_DECIMALS =
            Set.of("add", "subtract", "multiply", "negate", "abs", "signum", "compareTo", "valueOf");

    private static final int LONGEST_PASS = 1 << 24;

    private RowCost() {}

    static boolean isLow(Node prepared) {
        return !Trees.contains(
                prepared, node -> node instanceof New || (node instanceof Call call && !isQuick(call.method())));
    }

    private static boolean isQuick(Method method) {
        Class<?> owner = method.getDeclaringClass();
        return owner == Math.class
                || owner == Enum.class
                || Types.isBox(owner)
                || owner.getPackageName().equals("java.time")
                || (owner == String.class && ON_TEXT.contains(method.getName()))
                || (owner == BigDecimal.class && ON_DECIMALS.contains(method.getName()));
    }

    /** Only the collections of the JDK are known: another iterable may compute its rows, wait for them or never end. */
    static boolean isQuickToRead(@Nullable Object source) {
        // A test for a class is free, where one for an interface would evict Iterable from the JVM's cache of one.
        return source instanceof AbstractCollection<?> rows
                && rows.getClass().getClassLoader() == null
                && rows.size() <= LONGEST_PASS;
    }
}
