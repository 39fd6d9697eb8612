package dev.exprtree.prepare;

import dev.exprtree.backend.Backend;
import dev.exprtree.backend.Bindings;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.query.Query;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A back end that cannot run Java, as a database cannot, and that only shows what preparation gives it. */
final class Inspector implements Backend<Node> {
    private final Object origin = new Object();
    int plansMade;
    Node prepared;
    Object[] values;

    <T> Query<T> from(Class<T> type) {
        return Query.over(
                this, new Closure(new Source(origin, ClassStructure.of(type), null).toShape(), new Object[0]));
    }

    /** The prepared condition of a query's last filter. */
    String condition(Query<?> query) {
        query.toList();
        return Trees.find(prepared, Filter.class::isInstance) instanceof Filter filter
                ? filter.condition().body().toString()
                : "true";
    }

    @Override
    public Node plan(Node tree, Bindings bindings) {
        plansMade++;
        return tree;
    }

    @Override
    public boolean runsJava() {
        return false;
    }

    @Override
    public boolean mayOverride(Class<?> rowType, Method method) {
        return false;
    }

    @Override
    public List<Object> list(Node plan, Object[] given) {
        prepared = plan;
        values = given;
        return new ArrayList<>();
    }

    @Override
    public Stream<Object> stream(Node plan, Object[] given) {
        return list(plan, given).stream();
    }

    @Override
    public Object value(Node plan, Object[] given) {
        list(plan, given);
        return Types.zero(plan.type());
    }
}
