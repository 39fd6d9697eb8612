package dev.exprtree.memory;

import dev.exprtree.engine.Engine;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.query.Query;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.types.Arguments;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Starts queries over objects in memory. The rows are read each time a query runs, by code generated once for its
 * shape, and give the answer that a database would.
 */
public final class InMemory {
    private static final Shape ANY_ROWS = Engine.source(ClassStructure.of(Object.class));

    private static final ClassValue<Shape> ROWS_OF = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return Engine.source(ClassStructure.of(type));
        }
    };

    private InMemory() {}

    /** Returns a query over the rows. */
    public static <T> Query<T> from(Iterable<T> rows) {
        return over(ANY_ROWS, rows);
    }

    /** Returns a query over rows of a stated class, for operators that need its properties and take no lambda. */
    public static <T> Query<T> from(Class<T> type, Iterable<? extends T> rows) {
        // A shape kept on a class that outlives the library would keep the library's loader alive.
        boolean outlives = Arguments.required(type, "type").getClassLoader() != InMemory.class.getClassLoader()
                && Scope.of(type) == Scope.LIBRARY;
        return over(outlives ? Engine.source(ClassStructure.of(Types.box(type))) : ROWS_OF.get(type), rows);
    }

    /**
     * Returns a query over maps, as rows. The names are the keys that the maps have now, in the order first seen, and a
     * missing key is null.
     */
    public static Query<Row> fromMaps(Collection<? extends Map<String, ?>> maps) {
        Map<String, @Nullable Class<?>> types = new LinkedHashMap<>();
        for (Map<String, ?> map : Arguments.required(maps, "maps")) {
            Arguments.required(map, "map").forEach((name, value) -> types.put(name, widen(types.get(name), value)));
        }
        Row.Layout layout = Row.layout(new ArrayList<>(types.keySet()));
        List<RowStructure.Column> columns = layout.names().stream()
                .map(name -> new RowStructure.Column(name, Objects.requireNonNullElse(types.get(name), Object.class)))
                .toList();
        Iterable<Row> rows = () -> maps.stream()
                .map(map -> layout.row(layout.names().stream().map(map::get).toArray()))
                .iterator();
        return over(Engine.source(new RowStructure(columns)), rows);
    }

    private static @Nullable Class<?> widen(@Nullable Class<?> known, @Nullable Object value) {
        if (value == null) {
            return known;
        }
        return known == null ? Types.classOf(value) : Types.common(known, Types.classOf(value));
    }

    private static <T> Query<T> over(Shape source, Iterable<? extends T> rows) {
        return Query.over(Engine.INSTANCE, new Closure(source, new Object[] {Arguments.required(rows, "rows")}));
    }
}
