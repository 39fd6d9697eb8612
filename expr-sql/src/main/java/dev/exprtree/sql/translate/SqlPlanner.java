package dev.exprtree.sql.translate;

import dev.exprtree.backend.Planner;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Source;
import dev.exprtree.sql.mapping.Mapping;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Function;

/** What every planner that uses the SQL translator tells preparation. */
public interface SqlPlanner<P> extends Planner<P> {
    Mapping mapping();

    /** Runs a step of planning with the back end's translator. */
    <R> R translate(Function<SqlTranslator, R> step);

    @Override
    default List<? extends Property> primaryKey(Source source) {
        return translate(translator -> translator.primaryKey(source));
    }

    @Override
    default boolean dropsPadding(Source source, List<Property> path) {
        return translate(translator -> translator.dropsPadding(source, path));
    }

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
