package dev.exprtree.spark;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Runs the conformance suite over Parquet files, with the keys that the other engines' tables declare. */
public final class SparkEngine extends Engine {
    private static final int FEW_ROWS = 20_000;

    public SparkEngine() {
        super("spark");
    }

    @Override
    public Store load(DataSet data) {
        boolean isSmall = data.tables().stream().allMatch(table -> table.rows().size() <= FEW_ROWS);
        SparkSession session = isSmall ? LocalSpark.newSessionForFewRows() : LocalSpark.newSession();
        session.conf().set("spark.sql.timeType.enabled", true);
        session.conf().set("spark.sql.datetime.java8API.enabled", true);
        SparkDatabase database = SparkDatabase.of(session);
        for (Table table : data.tables()) {
            LocalSpark.inParquet(rowsOf(table, session)).createOrReplaceTempView(SparkDialect.quoted(table.name()));
            if (!table.key().isEmpty()) {
                database = database.withKey(table.name(), table.key().toArray(String[]::new));
            }
            for (Table.Reference reference : table.references()) {
                database = database.withForeignKey(table.name(), reference.column(), reference.table());
            }
        }
        return database::from;
    }

    /** The rows are reversed, so that no case passes only because a file is in the order of its key. */
    private static Dataset<Row> rowsOf(Table table, SparkSession session) {
        StructType schema = new StructType();
        for (Table.Column column : table.columns()) {
            schema = schema.add(column.name(), typeName(column.type()));
        }
        List<Row> rows = new ArrayList<>();
        for (Object[] row : table.rows()) {
            rows.add(RowFactory.create(Arrays.stream(row)
                    .map(value -> value instanceof UUID ? value.toString() : value)
                    .toArray()));
        }
        Collections.reverse(rows);
        return session.createDataFrame(rows, schema);
    }

    private static String typeName(ColumnType type) {
        return switch (type.kind()) {
            case BOOLEAN, SHORT, INT, LONG, FLOAT, DOUBLE, DATE, TIME ->
                type.kind().name();
            case DECIMAL -> "DECIMAL(" + type.size() + ", " + type.scale() + ")";
            case TEXT, UUID -> "STRING";
            case DATE_TIME -> "TIMESTAMP_NTZ";
            case INSTANT -> "TIMESTAMP_LTZ";
        };
    }
}
