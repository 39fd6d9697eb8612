package dev.exprtree.paging;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Paged;
import dev.exprtree.relation.Source;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Node;
import java.lang.reflect.Method;
import java.util.List;

/** Plans a keyset page on any back end, and keeps the layout of its keys. */
record KeysetPlanner<P>(Planner<P> backend) implements Planner<KeysetPlanner.Plan<P>> {
    /** The back end's plan, whose rows are each a {@link Row} of the user's row and then its keys. */
    record Plan<P>(P rows, KeyLayout layout) {}

    @Override
    public Plan<P> plan(Node prepared, Bindings bindings) {
        return plan(prepared, List.of(), bindings);
    }

    @Override
    public Plan<P> plan(Node prepared, List<Inclusion> inclusions, Bindings bindings) {
        Plan<Node> page = new Keyset(backend, bindings).page((Paged) prepared);
        return new Plan<>(backend.plan(page.rows, inclusions, bindings), page.layout);
    }

    @Override
    public boolean runsJava() {
        return backend.runsJava();
    }

    @Override
    public boolean mayOverride(Class<?> rowType, Method method) {
        return backend.mayOverride(rowType, method);
    }

    @Override
    public boolean knowsSubclassesOf(Class<?> rowType) {
        return backend.knowsSubclassesOf(rowType);
    }

    @Override
    public boolean finishesInJava() {
        return backend.finishesInJava();
    }

    @Override
    public boolean hasSubqueries() {
        return backend.hasSubqueries();
    }

    @Override
    public boolean ordersSubqueries() {
        return backend.ordersSubqueries();
    }

    @Override
    public boolean translates(Method method) {
        return backend.translates(method);
    }

    @Override
    public List<? extends Property> primaryKey(Source source) {
        return backend.primaryKey(source);
    }

    @Override
    public boolean dropsPadding(Source source, List<Property> path) {
        return backend.dropsPadding(source, path);
    }
}
