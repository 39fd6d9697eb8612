package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.DeclaredType;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The class that stands for a column's type. Drivers agree more on the names of types than on their JDBC codes. */
final class ColumnTypes {
    private static final Map<String, Class<?>> CLASSES = new HashMap<>();

    /** The types that a cast makes values of a class. */
    private static final Map<String, Class<?>> CASTS = Map.of(
            "enum", String.class,
            "set", String.class,
            "citext", String.class,
            "bit varying", String.class,
            "money", BigDecimal.class,
            "year", Integer.class,
            "oid", Long.class);

    private static final int MOST_SCALE = 1_000;

    private static final Pattern SIZES = Pattern.compile("^[a-z ]+\\((\\d{1,9})(?:, ?(\\d{1,9}))?\\)");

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
        name(Float.class, "real", "float4", "float", "float unsigned");
        name(Double.class, "double", "double precision", "float8", "double unsigned");
        name(
                BigDecimal.class,
                "numeric",
                "decimal",
                "decimal unsigned",
                "decfloat",
                "bigint unsigned",
                "ubigint",
                "hugeint",
                "uhugeint");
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

    /** A type's name in lower case, without its length or its constants. */
    static String plainName(String typeName) {
        String name = typeName.toLowerCase(Locale.ROOT);
        if (name.matches("(?s)(enum|set)\\(.*\\)")) {
            return name.substring(0, name.indexOf('('));
        }
        return name.replaceAll("\\s*\\([^)]*\\)| zerofill| without time zone", "")
                .strip();
    }

    /** A column whose type is written as in its definition: {@code numeric(9,2)}. */
    static Column column(String name, String definition, boolean nullable, Dialect dialect) {
        Matcher sizes = SIZES.matcher(definition);
        boolean isSized = sizes.find();
        Integer scale = isSized && sizes.group(2) != null ? Integer.valueOf(sizes.group(2)) : null;
        return column(
                name, plainName(definition), isSized ? Integer.parseInt(sizes.group(1)) : 0, scale, nullable, dialect);
    }

    /** The scale is null if the column has none. */
    static Column column(
            String name, String typeName, int size, @Nullable Integer scale, boolean nullable, Dialect dialect) {
        Class<?> type = CLASSES.getOrDefault(typeName, Object.class);
        Class<?> castTo = CASTS.getOrDefault(typeName, Object.class);
        if (dialect.has(Feature.LOOSE_TYPES)) {
            // Whatever its declared width, a number has 64 bits.
            type = type == Float.class
                    ? Double.class
                    : type == Short.class || type == Integer.class ? Long.class : type;
            type = type == OffsetDateTime.class ? LocalDateTime.class : type;
            castTo = Object.class;
        } else if (typeName.equals("bit") && (size != 1 || !dialect.has(Feature.NUMERIC_BOOLEANS))) {
            type = Object.class;
            castTo = dialect.has(Feature.NUMERIC_BOOLEANS) ? Long.class : size == 1 ? Boolean.class : String.class;
        }
        SqlType result = SqlType.of(type, nullable);
        if (type == BigDecimal.class && typeName.contains("int")) {
            result = result.withScale(0);
        } else if (type == BigDecimal.class && scale != null && scale >= 0 && !typeName.equals("decfloat")) {
            // PostgreSQL's driver gives a negative scale as an unsigned number.
            result = result.withScale(scale > MOST_SCALE && scale > size ? 0 : scale);
        } else if (typeName.equals("timestamp_ns")) {
            result = result.withScale(SqlType.NANOSECONDS);
        }
        boolean isUnsigned = !dialect.has(Feature.LOOSE_TYPES) && typeName.matches(".*int.* unsigned|u.*int.*");
        return new Column(
                name, isUnsigned ? result.asUnsigned() : result, new DeclaredType(typeName, size, castTo), null);
    }
}
