package dev.exprtree.conformance.data;

/** A column's type, which each engine spells in its own way. The size and scale are 0 where they do not apply. */
public record ColumnType(Kind kind, int size, int scale) {
    public static final ColumnType BOOLEAN = of(Kind.BOOLEAN);
    public static final ColumnType SHORT = of(Kind.SHORT);
    public static final ColumnType INT = of(Kind.INT);
    public static final ColumnType LONG = of(Kind.LONG);
    public static final ColumnType FLOAT = of(Kind.FLOAT);
    public static final ColumnType DOUBLE = of(Kind.DOUBLE);
    public static final ColumnType DATE = of(Kind.DATE);
    public static final ColumnType TIME = of(Kind.TIME);
    public static final ColumnType DATE_TIME = of(Kind.DATE_TIME);
    public static final ColumnType INSTANT = of(Kind.INSTANT);
    public static final ColumnType UUID = of(Kind.UUID);

    /** A row holds the Java value of the same name: Integer, BigDecimal, String, LocalDateTime and so on. */
    public enum Kind {
        BOOLEAN,
        SHORT,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        DECIMAL,
        TEXT,
        DATE,
        TIME,
        DATE_TIME,
        INSTANT,
        UUID
    }

    public static ColumnType text(int length) {
        return new ColumnType(Kind.TEXT, length, 0);
    }

    public static ColumnType decimal(int precision, int scale) {
        return new ColumnType(Kind.DECIMAL, precision, scale);
    }

    private static ColumnType of(Kind kind) {
        return new ColumnType(kind, 0, 0);
    }
}
