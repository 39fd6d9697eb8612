package dev.exprtree.prepare;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.tree.Node;
import java.lang.reflect.Method;

/** What preparation needs to know of a back end that only compiles scalars. */
public abstract class JavaOnly<P> implements Planner<P> {
    /** For the parts that are evaluated in Java whatever the back end. */
    static final Planner<Node> PLANNER = new JavaOnly<>() {
        @Override
        public Node plan(Node prepared, Bindings bindings) {
            return prepared;
        }
    };

    @Override
    public final boolean runsJava() {
        return true;
    }

    @Override
    public final boolean mayOverride(Class<?> rowType, Method method) {
        return true;
    }

    @Override
    public final boolean hasSubqueries() {
        return false;
    }
}
