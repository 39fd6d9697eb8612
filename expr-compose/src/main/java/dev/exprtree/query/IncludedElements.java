package dev.exprtree.query;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Backend;
import dev.exprtree.backend.Bindings;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Source;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Arguments;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The back end of the query that stands for an included collection's elements, which is described and never run. */
final class IncludedElements implements Backend<Object> {
    private static final Query<?> ALL =
            new Query<>(new IncludedElements(), new Closure(Inclusion.ELEMENTS.toShape(), new Object[0]));

    private static final Set<Operator> ALLOWED = EnumSet.of(
            Operator.WHERE,
            Operator.ORDER_BY,
            Operator.ORDER_BY_DESCENDING,
            Operator.THEN_BY,
            Operator.THEN_BY_DESCENDING,
            Operator.INCLUDE);

    private IncludedElements() {}

    /** The operators that the function applies to the elements. */
    @SuppressWarnings("unchecked") // The query has no rows.
    static <E> Closure describedBy(UnaryOperator<Query<E>> elements) {
        Query<E> described = Arguments.required(elements, "elements").apply((Query<E>) ALL);
        Closure closure = Inputs.of(described, "The result of elements");
        Node node = closure.shape().template();
        while (node instanceof OperatorCall call && ALLOWED.contains(call.operator())) {
            node = call.operand(0);
        }
        if (!(node instanceof Source source && source.origin() == Inclusion.ELEMENTS.origin())) {
            throw misuse();
        }
        return closure;
    }

    private static ExprException misuse() {
        return new ExprException("The elements of an included collection take only where, orderBy, thenBy and include. "
                + "Apply those to the query that the function is given, and return the result.");
    }

    @Override
    public Object plan(Node prepared, Bindings bindings) {
        throw misuse();
    }

    @Override
    public boolean runsJava() {
        return true;
    }

    @Override
    public boolean mayOverride(Class<?> rowType, Method method) {
        return true;
    }

    @Override
    public List<@Nullable Object> list(Object plan, @Nullable Object[] values) {
        throw misuse();
    }

    @Override
    public Stream<@Nullable Object> stream(Object plan, @Nullable Object[] values) {
        throw misuse();
    }

    @Override
    public Object value(Object plan, @Nullable Object[] values) {
        throw misuse();
    }
}
