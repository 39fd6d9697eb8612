package dev.exprtree.conformance.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's definition and its rows, which are in primary-key order. Names are in lower case. */
public record Table(
        String name,
        List<Column> columns,
        List<String> key,
        List<Reference> references,
        List<List<String>> indexes,
        List<@Nullable Object[]> rows) {

    public record Column(String name, ColumnType type, boolean nullable) {}

    /** A foreign key to the primary key of a table that comes earlier in the data set, or of this one. */
    public record Reference(String column, String table) {}

    public static Builder named(String name) {
        return new Builder(name);
    }

    public int indexOf(String column) {
        return columns.stream().map(Column::name).toList().indexOf(column);
    }

    public static final class Builder {
        private final String name;
        private final List<Column> columns = new ArrayList<>();
        private final List<String> key = new ArrayList<>();
        private final List<Reference> references = new ArrayList<>();
        private final List<List<String>> indexes = new ArrayList<>();
        private final List<@Nullable Object[]> rows = new ArrayList<>();

        private Builder(String name) {
            this.name = name;
        }

        /** Adds a column that is, or is part of, the primary key. */
        public Builder key(String column, ColumnType type) {
            key.add(column);
            return required(column, type);
        }

        public Builder required(String column, ColumnType type) {
            columns.add(new Column(column, type, false));
            return this;
        }

        public Builder nullable(String column, ColumnType type) {
            columns.add(new Column(column, type, true));
            return this;
        }

        /** Makes the last column a foreign key. */
        public Builder references(String table) {
            references.add(new Reference(columns.get(columns.size() - 1).name(), table));
            return this;
        }

        public Builder index(String... indexed) {
            indexes.add(List.of(indexed));
            return this;
        }

        /** Adds a row. An enum is stored by name, and a character as text. */
        public Builder row(@Nullable Object... values) {
            if (values.length != columns.size()) {
                throw new IllegalArgumentException(
                        name + " has " + columns.size() + " columns, but this row is " + Arrays.toString(values));
            }
            @Nullable Object[] row = new Object[values.length];
            for (int i = 0; i < row.length; i++) {
                Object value = values[i];
                row[i] = value instanceof Enum<?> constant
                        ? constant.name()
                        : value instanceof Character letter ? letter.toString() : value;
            }
            rows.add(row);
            return this;
        }

        public Table build() {
            return new Table(
                    name,
                    List.copyOf(columns),
                    List.copyOf(key),
                    List.copyOf(references),
                    List.copyOf(indexes),
                    List.copyOf(rows));
        }
    }
}
