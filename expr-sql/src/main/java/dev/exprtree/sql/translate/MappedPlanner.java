package dev.exprtree.sql.translate;

import dev.exprtree.backend.Planner;
import dev.exprtree.sql.mapping.Mapping;
import java.lang.reflect.Method;

/** What a mapping tells preparation. */
public interface MappedPlanner<P> extends Planner<P> {
    Mapping mapping();

    @Override
    default boolean runsJava() {
        return false;
    }

    @Override
    default boolean translates(Method method) {
        return mapping().function(method) != null || mapping().ordersConverted(method);
    }

    @Override
    default boolean mayOverride(Class<?> rowType, Method method) {
        return mapping().mayHaveSubclasses(rowType);
    }
}
