package dev.exprtree.relation;

import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Node;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operators of a query. As a recipe, each makes an {@link OperatorCall} whose first operand is its input. */
public enum Operator implements Recipe {
    WHERE,
    SELECT,
    SELECT_MANY,
    ORDER_BY,
    ORDER_BY_DESCENDING,
    THEN_BY,
    THEN_BY_DESCENDING,
    SKIP,
    LIMIT,
    DISTINCT,
    DISTINCT_BY,
    JOIN,
    LEFT_JOIN,
    FULL_JOIN,
    CONCAT,
    UNION,
    UNION_BY,
    INTERSECT,
    INTERSECT_BY,
    EXCEPT,
    EXCEPT_BY,
    GROUP_BY,
    GROUP_BY_EXCEPT,
    HAVING,
    COLLAPSE,
    COUNT_BY,
    PARTITION_BY,
    TOP,
    INDEX,
    RANK_BY,
    DENSE_RANK_BY,
    LAG,
    LEAD,
    RUNNING_SUM,
    MIN_ITEMS_BY,
    MAX_ITEMS_BY,
    COUNT,
    COUNT_DISTINCT,
    ANY,
    ALL,
    /** Whether some row does not match: {@code all} at the top of a query, where a back end needs one reduction. */
    COUNTEREXAMPLE,
    CONTAINS,
    SUM,
    AVERAGE,
    MIN,
    MAX,
    FIRST,
    MIN_BY,
    MAX_BY,
    PAGE_AFTER,
    INCLUDE;

    private static final Map<String, Operator> BY_METHOD = Arrays.stream(values())
            .collect(Collectors.toMap(operator -> operator.name().replace("_", ""), operator -> operator));

    /** The operator that a method stands for, or null. */
    public static @Nullable Operator of(Method method) {
        return Operators.class.isAssignableFrom(method.getDeclaringClass()) && !Modifier.isStatic(method.getModifiers())
                ? BY_METHOD.get(method.getName().toUpperCase(Locale.ROOT))
                : null;
    }

    @Override
    public Node build(List<Node> operands) {
        // Successive conditions share one node, so that a loop can add any number of them.
        if (this == WHERE && operands.get(0) instanceof OperatorCall earlier && earlier.operator() == WHERE) {
            return new OperatorCall(
                    this,
                    Stream.concat(earlier.children().stream(), operands.stream().skip(1))
                            .toList());
        }
        return new OperatorCall(this, operands);
    }
}
