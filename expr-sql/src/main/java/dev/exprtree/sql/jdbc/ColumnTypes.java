package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The class that stands for a column's type. Drivers agree more on the names of types than on their JDBC codes. */
final class ColumnTypes {
    private static final Map<String, Class<?>> CLASSES = new HashMap<>();

    static {
        name(Boolean.class, "boolean", "bool", "bit");
        name(Short.class, "smallint", "int2", "tinyint", "tinyint unsigned", "utinyint", "smallserial");
        name(
                Integer.class,
                "integer",
                "int",
                "int4",
                "serial",
                "mediumint",
                "mediumint unsigned",
                "smallint unsigned",
                "usmallint");
        name(Long.class, "bigint", "int8", "bigserial", "int unsigned", "integer unsigned", "uinteger");
        name(Float.class, "real", "float4", "float");
        name(Double.class, "double", "double precision", "float8");
        name(
                BigDecimal.class,
                "numeric",
                "decimal",
                "decimal unsigned",
                "decfloat",
                "bigint unsigned",
                "ubigint",
                "hugeint");
        name(
                String.class,
                "varchar",
                "character varying",
                "text",
                "char",
                "character",
                "bpchar",
                "nvarchar",
                "nchar",
                "tinytext",
                "mediumtext",
                "longtext",
                "clob",
                "character large object",
                "name");
        name(UUID.class, "uuid");
        name(LocalDate.class, "date");
        name(LocalTime.class, "time");
        name(LocalDateTime.class, "timestamp", "datetime", "timestamp_ms", "timestamp_s", "timestamp_ns");
        name(OffsetDateTime.class, "timestamptz", "timestamp with time zone");
        name(
                byte[].class,
                "blob",
                "bytea",
                "binary",
                "varbinary",
                "binary varying",
                "binary large object",
                "tinyblob",
                "mediumblob",
                "longblob");
    }

    private ColumnTypes() {}

    private static void name(Class<?> type, String... names) {
        for (String name : names) {
            CLASSES.put(name, type);
        }
    }

    /** The scale is null if the column has none. */
    static SqlType of(String name, @Nullable Integer scale, boolean nullable, Dialect dialect) {
        Class<?> type = CLASSES.getOrDefault(name, Object.class);
        if (dialect.has(Feature.LOOSE_TYPES)) {
            // Whatever its declared width, a number has 64 bits.
            type = type == Float.class
                    ? Double.class
                    : type == Short.class || type == Integer.class ? Long.class : type;
            type = type == OffsetDateTime.class ? LocalDateTime.class : type;
        }
        SqlType result = SqlType.of(type, nullable);
        return type == BigDecimal.class && scale != null && scale >= 0 && !name.equals("decfloat")
                ? result.withScale(scale)
                : result;
    }
}
