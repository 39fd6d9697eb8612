package dev.exprtree.conformance.columns;

import static dev.exprtree.conformance.columns.Contents.*;

import dev.exprtree.conformance.engine.Engine;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A column type of one engine, with what it holds. */
record StoredColumn(String type, Contents contents) {
    private static final String SIZES = "ENUM('SMALL', 'MEDIUM', 'LARGE')";

    /** What each engine's types need. */
    static final Map<String, List<String>> DEFINITIONS = Map.of(
            "h2",
            List.of("CREATE DOMAIN moment AS TIMESTAMP WITH TIME ZONE"),
            "postgresql",
            List.of(
                    "CREATE TYPE size_enum AS " + SIZES,
                    "CREATE DOMAIN size_domain AS size_enum",
                    "CREATE DOMAIN moment AS timestamptz",
                    "CREATE DOMAIN amount AS numeric(9, 2)",
                    "CREATE DOMAIN price AS amount",
                    "CREATE DOMAIN label AS varchar(9)",
                    "CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)"));

    static List<StoredColumn> of(Engine engine) {
        List<StoredColumn> all = new ArrayList<>();
        add(all, "BOOLEAN", TRUTHS);
        add(all, "SMALLINT", FLAGS);
        add(all, "INTEGER", WHOLE, ORDINALS);
        add(all, "BIGINT", LARGE);
        add(all, "NUMERIC(9,0)", WHOLE);
        add(all, "NUMERIC(9,2)", PRICES, WHOLE);
        add(all, "DOUBLE PRECISION", PRICES, WHOLE);
        add(all, "CHAR(1)", LETTERS, SPACE);
        add(all, "CHAR(8)", NAMES, SHORT_WORDS);
        add(all, "VARCHAR(40)", WORDS, TRUTH_WORDS, DIGITS, POINTED, LABELS, LOUD_UUIDS, DATES, TIMES, STAMPS);
        add(all, "UUID", UUIDS);
        add(all, "DATE", DATES, Contents.MONTHS);
        switch (engine.name()) {
            case "h2" -> h2(all);
            case "sqlite" -> sqlite(all);
            case "duckdb" -> duckDb(all);
            case "postgresql" -> postgreSql(all);
            case "mariadb" -> mariaDb(all);
            default -> throw new IllegalArgumentException("List the column types of " + engine);
        }
        return all;
    }

    private static void h2(List<StoredColumn> all) {
        add(all, "TINYINT", WHOLE);
        add(all, "REAL", SINGLES);
        add(all, "DECFLOAT", PRICES);
        add(all, "CLOB", LABELS);
        add(all, "VARCHAR_IGNORECASE(9)", WORDS);
        add(all, "VARCHAR(40)", ZONED);
        add(all, SIZES, LABELS);
        add(all, "TIME(6)", TIMES);
        add(all, "TIME WITH TIME ZONE", zonedTimes());
        add(all, "TIMESTAMP(9)", STAMPS, NANOS);
        add(all, "TIMESTAMP WITH TIME ZONE", ZONED);
        add(all, "moment", ZONED);
    }

    private static void sqlite(List<StoredColumn> all) {
        add(all, "BOOLEAN", FLAGS, TRUTH_WORDS, LETTERS);
        add(all, "INTEGER", JUNK, PRICES, EPOCHS);
        add(all, "REAL", PRICES, JUNK);
        add(all, "DECIMAL(9,2)", PRODUCTS);
        add(all, "TEXT", EPOCHS, ZONED, JUNK);
        add(all, "", WHOLE, DIGITS, PRICES, WORDS);
        add(all, "TEXT COLLATE NOCASE", WORDS, LOUD_UUIDS, LABELS);
        add(all, "TEXT COLLATE RTRIM", WORDS);
        add(all, "STRING", WORDS, DIGITS);
        add(all, "UUID", LOUD_UUIDS);
        add(all, "DATE", EPOCH_DAYS);
        add(all, "TIME", TIMES);
        add(all, "TIMESTAMP", STAMPS, NANOS, ZONED, EPOCHS, SECONDS);
    }

    private static void duckDb(List<StoredColumn> all) {
        add(all, "UTINYINT", NATURAL);
        add(all, "UINTEGER", NATURAL);
        add(all, "UBIGINT", NATURAL, HUGE);
        add(all, "HUGEINT", HUGE);
        add(all, "VARCHAR COLLATE NOCASE", WORDS, LOUD_UUIDS, LETTERS);
        add(all, "REAL", SINGLES);
        add(all, "VARCHAR(40)", ZONED);
        add(all, SIZES, LABELS);
        add(all, "BIT", bits());
        add(all, "DATE", INFINITIES);
        add(all, "TIME", TIMES);
        add(all, "TIMESTAMP", STAMPS, INFINITIES);
        add(all, "TIMESTAMP_S", STAMPS);
        add(all, "TIMESTAMP_NS", NANOS, INFINITIES);
        add(all, "TIMESTAMPTZ", ZONED, INFINITIES);
    }

    private static void postgreSql(List<StoredColumn> all) {
        add(all, "REAL", SINGLES);
        add(all, "NUMERIC", PRICES);
        add(all, "money", PRICES);
        add(all, "price", PRICES);
        add(all, "label", WORDS);
        add(all, "TEXT COLLATE \"C\"", WORDS);
        add(all, "TEXT COLLATE caseless", WORDS, LOUD_UUIDS, DIGITS, LETTERS);
        add(all, "VARCHAR(40)", ZONED);
        add(all, "size_enum", LABELS);
        add(all, "size_domain", LABELS);
        add(all, "bit(1)", texts("bits", "1|0").loading("true|false", Boolean.class));
        add(all, "bit(3)", bits().loading("5|2", Integer.class));
        add(all, "jsonb", texts("documents", "[1]|{}").loading("[1]|{}", String.class));
        add(
                all,
                "DATE",
                INFINITIES,
                texts("years BC", "0044-03-15 BC|12345-01-01").loading("-0043-03-15|+12345-01-01", LocalDate.class));
        add(all, "TIME", TIMES, texts("24:00", "24:00|23:59:59.999999"));
        add(all, "TIMETZ", zonedTimes());
        add(all, "TIMESTAMP", STAMPS, INFINITIES);
        add(all, "TIMESTAMPTZ", ZONED, INFINITIES);
        add(all, "moment", ZONED);
    }

    private static void mariaDb(List<StoredColumn> all) {
        add(all, "TINYINT(1)", FLAGS.loading("0|1|5|-1", Integer.class));
        add(all, "BIT(1)", TRUTHS);
        add(all, "BIT(8)", NATURAL, Contents.of("large numbers", "200|201").loading("200|201", Integer.class));
        add(all, "SMALLINT UNSIGNED", NATURAL);
        add(all, "INT(5) ZEROFILL", NATURAL);
        add(all, "BIGINT UNSIGNED", NATURAL, HUGE);
        add(all, "YEAR", Contents.of("years", "2024|1999").loading("2024|1999", Integer.class, BigDecimal.class));
        add(all, "FLOAT", SINGLES);
        add(all, "VARCHAR(40) COLLATE utf8mb4_unicode_ci", WORDS, DIGITS);
        add(all, "VARCHAR(40) COLLATE utf8mb4_bin", WORDS, LOUD_UUIDS);
        add(all, "VARCHAR(40) CHARACTER SET latin1", WORDS, LABELS);
        add(all, "CHAR(36) CHARACTER SET ascii", LOUD_UUIDS, LETTERS);
        add(all, SIZES, LABELS);
        add(all, "DATE", ZERO_DATES);
        add(all, "TIME(6)", TIMES, texts("25 hours", "25:00:00|01:00:00"));
        add(all, "DATETIME(6)", STAMPS, ZERO_DATES);
        add(
                all,
                "TIMESTAMP(6) NULL",
                Contents.of("instants", "from_unixtime(1710037800)|from_unixtime(1729989000.5)")
                        .loading("2024-03-10T02:30:00|2024-10-27T00:30:00.5", Instant.class));
    }

    private static Contents bits() {
        return texts("bits", "101|010").loading("101|010", String.class);
    }

    private static Contents zonedTimes() {
        return texts("times", "10:00:00+02|09:00:00-05").loading("10:00|09:00", LocalTime.class);
    }

    private static void add(List<StoredColumn> all, String type, Contents... contents) {
        Stream.of(contents).forEach(each -> all.add(new StoredColumn(type, each)));
    }

    boolean isOfTime() {
        return type.matches("(?i).*(date|time|moment).*");
    }

    /** H2 indexes no CLOB, PostgreSQL cannot compare a domain over an enum, and an integer key must hold integers. */
    boolean canBeKey() {
        return !type.equals("CLOB")
                && !type.equals("size_domain")
                && !(type.equals("INTEGER") && List.of(JUNK, PRICES, EPOCHS).contains(contents));
    }

    @Override
    public String toString() {
        return (type.isEmpty() ? "no type" : "`" + type.replace(SIZES, "ENUM") + "`") + ": " + contents.name();
    }
}
