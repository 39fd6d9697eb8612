package dev.exprtree.sql.translate;

import dev.exprtree.property.Property;
import dev.exprtree.relation.Source;
import java.util.List;
import java.util.function.Function;

/** What every planner that uses the SQL translator tells preparation. */
public interface SqlPlanner<P> extends MappedPlanner<P> {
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
    default boolean finishesInJava() {
        return true;
    }
}
