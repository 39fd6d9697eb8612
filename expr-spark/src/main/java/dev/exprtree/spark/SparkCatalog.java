package dev.exprtree.spark;

import dev.exprtree.ExprException;
import dev.exprtree.sql.catalog.Catalog;
import dev.exprtree.sql.catalog.CatalogNames;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.ForeignKey;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.types.LooseNames;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimeType;
import org.jspecify.annotations.Nullable;

/** A session's tables, with the Datasets and keys that the application has stated. Spark itself knows no keys. */
final class SparkCatalog implements Catalog {
    private static final int MOST_TABLES = 10_000;
    private static final int MOST_LISTED = 50;
    private static final Map<DataType, Class<?>> CLASSES = Map.ofEntries(
            Map.entry(DataTypes.BooleanType, Boolean.class),
            Map.entry(DataTypes.ByteType, Byte.class),
            Map.entry(DataTypes.ShortType, Short.class),
            Map.entry(DataTypes.IntegerType, Integer.class),
            Map.entry(DataTypes.LongType, Long.class),
            Map.entry(DataTypes.FloatType, Float.class),
            Map.entry(DataTypes.DoubleType, Double.class),
            // Text with a collation is another type, which the translator casts to this one.
            Map.entry(DataTypes.StringType, String.class),
            Map.entry(DataTypes.BinaryType, byte[].class),
            Map.entry(DataTypes.DateType, LocalDate.class),
            Map.entry(DataTypes.TimestampNTZType, LocalDateTime.class),
            Map.entry(DataTypes.TimestampType, OffsetDateTime.class));

    private final SparkSession session;
    private final Map<String, Dataset<?>> datasets;
    private final Map<String, List<String>> keys;
    private final Map<Reference, String> targets;
    private final Map<List<Object>, Table> tables = new ConcurrentHashMap<>();

    private record Reference(String table, String column) {}

    SparkCatalog(SparkSession session) {
        this(session, Map.of(), Map.of(), Map.of());
    }

    private SparkCatalog(
            SparkSession session,
            Map<String, Dataset<?>> datasets,
            Map<String, List<String>> keys,
            Map<Reference, String> targets) {
        this.session = session;
        this.datasets = datasets;
        this.keys = keys;
        this.targets = targets;
    }

    SparkCatalog withDataset(String table, Dataset<?> rows) {
        if (rows.sparkSession() != session) {
            throw new ExprException("The Dataset for '" + table + "' belongs to another session. "
                    + "Start from SparkDatabase.of(dataset.sparkSession()).");
        }
        Map<String, Dataset<?>> others = new LinkedHashMap<>(datasets);
        others.keySet().removeIf(name -> isSame(name, table));
        return new SparkCatalog(session, plus(others, table, rows), keys, targets);
    }

    SparkCatalog withKey(String table, List<String> columns) {
        return new SparkCatalog(session, datasets, plus(keys, LooseNames.normalise(table), columns), targets);
    }

    SparkCatalog withForeignKey(String table, String column, String target) {
        Reference reference = new Reference(LooseNames.normalise(table), column);
        return new SparkCatalog(session, datasets, keys, plus(targets, reference, target));
    }

    private static <K, V> Map<K, V> plus(Map<K, V> map, K key, V value) {
        Map<K, V> more = new LinkedHashMap<>(map);
        more.put(key, value);
        return more;
    }

    private static boolean isSame(String name, String other) {
        return LooseNames.normalise(name).equals(LooseNames.normalise(other));
    }

    SparkSession session() {
        return session;
    }

    Map<String, Dataset<?>> datasets() {
        return datasets;
    }

    /** Lets a query that was refused see a mended schema. */
    void forgetTables() {
        tables.clear();
    }

    @Override
    public Table table(@Nullable String schema, String name) {
        List<Object> key = List.of(Optional.ofNullable(schema), name);
        Table table = tables.get(key);
        if (table == null) {
            table = read(schema, name);
            if (tables.size() >= MOST_TABLES) {
                forgetTables();
            }
            tables.put(key, table);
        }
        return table;
    }

    private Table read(@Nullable String schema, String wanted) {
        for (Map.Entry<String, Dataset<?>> dataset : datasets.entrySet()) {
            if (isSame(dataset.getKey(), wanted)) {
                return describe(null, dataset.getKey(), dataset.getValue().schema());
            }
        }
        String prefix = schema == null ? "" : SparkDialect.quoted(schema);
        List<String> names =
                ask(() -> session.sql("SHOW TABLES" + (schema == null ? "" : " IN " + prefix))
                                .collectAsList())
                        .stream()
                        .filter(row -> schema == null || !row.<Boolean>getAs("isTemporary"))
                        .map(row -> row.<String>getAs("tableName"))
                        .distinct()
                        .toList();
        String name = CatalogNames.find(wanted, names, own -> own)
                .orElseThrow(() -> new ExprException("There is no table '" + wanted + "'. The tables include "
                        + Stream.concat(datasets.keySet().stream(), names.stream())
                                .limit(MOST_LISTED)
                                .toList()
                        + ". Use SparkDatabase.withTable, withDataset or withSchema."));
        String path = (schema == null ? "" : prefix + ".") + SparkDialect.quoted(name);
        return describe(schema, name, ask(() -> session.table(path).schema()));
    }

    private static <R> R ask(Supplier<R> question) {
        try {
            return question.get();
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw new ExprException("Cannot read Spark's catalog: " + e.getMessage(), e);
        }
    }

    private Table describe(@Nullable String schema, String name, StructType fields) {
        List<Column> columns = Arrays.stream(fields.fields())
                .map(field -> new Column(field.name(), typeOf(field.dataType())))
                .toList();
        Table keyless = new Table(schema, name, columns, List.of());
        List<String> key = keys.getOrDefault(LooseNames.normalise(name), List.of());
        return new Table(
                schema,
                name,
                columns,
                key.stream().map(column -> stated(keyless, column)).toList());
    }

    /** Any column may hold null: files say nothing else, and a view can be replaced while plans are cached. */
    private static SqlType typeOf(DataType type) {
        if (type instanceof DecimalType decimal) {
            return SqlType.of(BigDecimal.class, true).withScale(decimal.scale());
        }
        return SqlType.of(type instanceof TimeType ? LocalTime.class : CLASSES.getOrDefault(type, Object.class), true);
    }

    private static Column stated(Table table, String column) {
        return table.column(column)
                .orElseThrow(() -> new ExprException("A stated key names the column '" + column + "', but " + table
                        + " has " + table.columns() + ". Correct withKey or withForeignKey."));
    }

    @Override
    public List<ForeignKey> foreignKeys(Table from, Table to) {
        List<ForeignKey> found = new ArrayList<>();
        targets.forEach((reference, target) -> {
            if (isSame(reference.table, from.name()) && isSame(target, to.name())) {
                List<Column> key =
                        to.primaryKey().isEmpty() ? conventionalKey(to).stream().toList() : to.primaryKey();
                if (key.size() != 1) {
                    throw new ExprException("The foreign key " + from + "." + reference.column + " leads to " + to
                            + ", which has no key of one column. State one with withKey.");
                }
                found.add(new ForeignKey(List.of(stated(from, reference.column)), key));
            }
        });
        return found;
    }

    /** Such a column is not taken for the primary key: if it repeats, distinct rows would be merged. */
    @Override
    public Optional<Column> conventionalKey(Table table) {
        return table.column("id").or(() -> table.column(table.name() + "_id"));
    }
}
