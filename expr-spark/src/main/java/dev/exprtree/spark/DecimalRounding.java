package dev.exprtree.spark;

import dev.exprtree.ExprException;
import dev.exprtree.sql.plan.Command;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.BinaryArithmetic;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Multiply;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.types.DecimalType;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Where a decimal could need more than 38 digits, Spark drops digits after the point and says nothing. Only its analysis
 * knows the precisions, so this looks there.
 */
final class DecimalRounding {
    private DecimalRounding() {}

    static void refuseIn(Dataset<?> result, Command command) {
        Deque<Object> pending = new ArrayDeque<>(List.of(result.queryExecution().analyzed()));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            // What a view or a Dataset computes is its author's own.
            if (next instanceof LogicalPlan plan && !(plan instanceof View)) {
                pending.addAll(CollectionConverters.asJava(plan.children()));
                pending.addAll(CollectionConverters.asJava(plan.expressions()));
            } else if (next instanceof Expression expression) {
                check(expression, command);
                pending.addAll(CollectionConverters.asJava(expression.children()));
                if (expression instanceof SubqueryExpression subquery) {
                    pending.add(subquery.plan());
                }
            }
        }
    }

    private static void check(Expression expression, Command command) {
        int needed = exactScale(expression);
        if (needed > 0 && expression.dataType() instanceof DecimalType type && type.scale() < needed) {
            throw new ExprException("Spark would round a decimal with " + needed + " digits after the point to "
                    + type.simpleString() + ", as it holds 38 digits at most. Give the columns narrower decimal types, "
                    + "or round the operands with setScale." + SparkStatements.quote(command));
        }
    }

    private static int exactScale(Expression expression) {
        if (expression instanceof Multiply product) {
            return scale(product.left()) + scale(product.right());
        } else if (expression instanceof Add || expression instanceof Subtract) {
            BinaryArithmetic sum = (BinaryArithmetic) expression;
            return Math.max(scale(sum.left()), scale(sum.right()));
        }
        return expression instanceof Cast cast
                        && cast.getTagValue(Cast.USER_SPECIFIED_CAST()).isEmpty()
                ? scale(cast.child())
                : 0;
    }

    private static int scale(Expression expression) {
        return expression.dataType() instanceof DecimalType type ? type.scale() : 0;
    }
}
