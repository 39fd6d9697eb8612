package dev.exprtree.row;

import dev.exprtree.ExprException;
import dev.exprtree.types.Arguments;
import dev.exprtree.types.LooseNames;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ordered, named values. Two rows are equal when their names and values are; decimals count by numeric value. */
public final class Row {
    private final Layout layout;
    private final @Nullable Object[] values;

    private Row(Layout layout, @Nullable Object[] values) {
        this.layout = layout;
        this.values = values;
    }

    /** Returns a row of a map's entries, in the map's order. */
    public static Row of(Map<String, ?> values) {
        return layout(new ArrayList<>(Arguments.required(values, "values").keySet()))
                .row(values.values().toArray());
    }

    /** Returns the layout from which to make rows with these names. */
    public static Layout layout(List<String> names) {
        return new Layout(Arguments.required(names, "names"));
    }

    /** Returns this row's layout. */
    public Layout layout() {
        return layout;
    }

    /** Returns the names, in order. */
    public List<String> names() {
        return layout.names;
    }

    /** Returns the values, in order. */
    public List<@Nullable Object> values() {
        return Collections.unmodifiableList(Arrays.asList(values));
    }

    /** Returns the value with this name. As engines differ in case, one that differs only in case and underscores will do. */
    public @Nullable Object get(String name) {
        Integer exact = layout.positions.get(Arguments.required(name, "name"));
        int position = exact != null ? exact : LooseNames.positionOf(name, layout.names);
        if (position < 0) {
            throw new ExprException("The row has no value named '" + name + "'. Its names are " + names() + ".");
        }
        return values[position];
    }

    /** Returns the value with this name, which must be null or of the given class. */
    @SuppressWarnings("unchecked")
    public <V> @Nullable V get(String name, Class<V> type) {
        Object value = get(name);
        if (value != null && !Types.box(type).isInstance(value)) {
            throw new ExprException("The value named '" + name + "' is a "
                    + value.getClass().getSimpleName() + ", not a " + type.getSimpleName());
        }
        return (V) value;
    }

    /** Returns a new map of the names and values, in order. */
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            map.put(layout.names.get(i), values[i]);
        }
        return map;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row that
                && layout.equals(that.layout)
                && Arrays.deepEquals(normalised(), that.normalised());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(normalised());
    }

    private @Nullable Object[] normalised() {
        @Nullable Object[] copy = values.clone();
        for (int i = 0; i < copy.length; i++) {
            if (copy[i] instanceof BigDecimal decimal) {
                copy[i] = decimal.stripTrailingZeros();
            }
        }
        return copy;
    }

    @Override
    public String toString() {
        return toMap().toString();
    }

    /** The names that rows share. */
    public static final class Layout {
        private final List<String> names;
        private final Map<String, Integer> positions = new HashMap<>();

        private Layout(List<String> names) {
            for (String name : names) {
                if (positions.put(Arguments.required(name, "name"), positions.size()) != null) {
                    throw new ExprException("A row cannot have two values named '" + name + "'");
                }
            }
            this.names = List.copyOf(names);
        }

        /** Returns the names, in order. */
        public List<String> names() {
            return names;
        }

        /** Returns a row with a value for each name. It also works inside a query's lambda. */
        public Row row(@Nullable Object... values) {
            if (values.length != names.size()) {
                throw new ExprException("Expected a value for each of " + names + ", but got " + values.length);
            }
            return new Row(this, Arrays.copyOf(values, values.length, Object[].class));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Layout that && names.equals(that.names));
        }

        @Override
        public int hashCode() {
            return names.hashCode();
        }

        @Override
        public String toString() {
            return names.toString();
        }
    }
}
