package dev.exprtree.backend;

import dev.exprtree.property.Property;
import dev.exprtree.relation.InJava;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Source;
import dev.exprtree.tree.Node;
import java.lang.reflect.Method;
import java.util.List;

/**
 * Turns a prepared tree into a plan. A plan is cached on the query's shape and reused by any thread and any instance of
 * the back end, so it holds no value and no connection, and the shape must tell apart whatever needs another plan.
 *
 * @param <P> the plan
 */
public interface Planner<P> {
    /** Plans a tree, or refuses it. For a query it is a {@link Relation} or a {@link Reduce}. */
    P plan(Node prepared, Bindings bindings);

    /** As the other overload, with what the query includes. Only a back end that loads objects needs to know. */
    default P plan(Node prepared, List<Inclusion> inclusions, Bindings bindings) {
        return plan(prepared, bindings);
    }

    /** Whether this back end can call any Java method. If not, preparation works harder to remove calls. */
    boolean runsJava();

    /** Whether a back end that translates can run Java on the rows that it has fetched, and so takes an {@link InJava}. */
    default boolean finishesInJava() {
        return false;
    }

    /** Whether a row of this static type may be of a subclass that overrides the method. */
    boolean mayOverride(Class<?> rowType, Method method);

    /** Whether {@link #mayOverride} has seen every subclass of the type, and so holds for an abstract class too. */
    default boolean knowsSubclassesOf(Class<?> rowType) {
        return false;
    }

    /** Whether the back end has its own translation of an application's method, which is then not inlined. */
    default boolean translates(Method method) {
        return false;
    }

    /** Whether the back end takes a {@link Reduce} inside a lambda. If not, streams and queries stay calls. */
    default boolean hasSubqueries() {
        return true;
    }

    /** Whether a subquery has an order, so that an element can be read by its position. */
    default boolean ordersSubqueries() {
        return true;
    }

    /** The properties that identify a row of the source, if it has a primary key and the row type maps all of it. */
    default List<? extends Property> primaryKey(Source source) {
        return List.of();
    }

    /** Whether the text at this path of properties is stored with spaces at its end, and loads without them. */
    default boolean dropsPadding(Source source, List<Property> path) {
        return false;
    }
}
