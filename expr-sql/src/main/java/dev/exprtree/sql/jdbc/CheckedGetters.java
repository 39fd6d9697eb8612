package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.dialect.EpochTimes;
import dev.exprtree.sql.mapping.Codec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What generated readers call where a driver's own getter would cut a value, invent one, or use the JVM's zone. */
public final class CheckedGetters {
    /** As many digits as a double always keeps. */
    private static final MathContext DOUBLE_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

    private static final double LONG_LIMIT = 0x1p63;

    private CheckedGetters() {}

    /** A whole number that must fit so many bits. */
    public static long narrow(ResultSet row, int column, long value, int bits) throws SQLException {
        if (value << (Long.SIZE - bits) >> (Long.SIZE - bits) != value) {
            throw new ExprException("The column '" + nameOf(row, column) + "' holds " + value + ", which does not fit "
                    + bits + " bits. Declare the property as a long.");
        }
        return value;
    }

    /** A decimal without a fraction as a long, or 0 for NULL. */
    public static long wholeDecimal(ResultSet row, int column) throws SQLException {
        BigDecimal value = row.getBigDecimal(column);
        try {
            return value == null ? 0 : value.longValueExact();
        } catch (ArithmeticException e) {
            throw unreadable(row, column, value, Long.class);
        }
    }

    /** A whole number in a column that may hold anything, or 0 for NULL. */
    public static long looseLong(ResultSet row, int column) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof Integer || value instanceof Long) {
            return ((Number) value).longValue();
        } else if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < LONG_LIMIT) {
            return real.longValue();
        } else if (value != null) {
            throw unreadable(row, column, value, Long.class);
        }
        return 0;
    }

    public static double looseDouble(ResultSet row, int column) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof Number number) {
            return number.doubleValue();
        } else if (value != null) {
            throw unreadable(row, column, value, Double.class);
        }
        return 0;
    }

    /** Outside the range of full precision, SQL's rounding to a float is not Java's. */
    public static float looseFloat(ResultSet row, int column) throws SQLException {
        double value = looseDouble(row, column);
        float rounded = (float) value;
        if (rounded != value && (Float.isInfinite(rounded) || Math.abs(rounded) < Float.MIN_NORMAL)) {
            throw unreadable(row, column, value, Float.class);
        }
        return rounded;
    }

    public static @Nullable BigDecimal looseDecimal(ResultSet row, int column, int scale) throws SQLException {
        Object value = row.getObject(column);
        BigDecimal decimal;
        if (value == null) {
            return null;
        } else if (value instanceof Double real && Double.isFinite(real)) {
            decimal = BigDecimal.valueOf(real);
            if (decimal.precision() > DOUBLE_DIGITS.getPrecision()) {
                decimal = new BigDecimal(real, DOUBLE_DIGITS);
            }
            decimal = decimal.stripTrailingZeros();
        } else if (value instanceof Integer || value instanceof Long) {
            decimal = BigDecimal.valueOf(((Number) value).longValue());
        } else if (value instanceof String) {
            return parse(row, column, BigDecimal.class, text -> new BigDecimal(text.strip()));
        } else {
            throw unreadable(row, column, value, BigDecimal.class);
        }
        return decimal.setScale(Math.max(decimal.scale(), Math.max(scale, 0)), RoundingMode.UNNECESSARY);
    }

    public static @Nullable UUID uuid(ResultSet row, int column) throws SQLException {
        return parse(row, column, UUID.class, Codec::uuidOf);
    }

    public static @Nullable LocalDate date(ResultSet row, int column) throws SQLException {
        return parse(row, column, LocalDate.class, IsoTimes::date);
    }

    public static @Nullable LocalTime time(ResultSet row, int column) throws SQLException {
        return parse(row, column, LocalTime.class, IsoTimes::time);
    }

    public static @Nullable LocalDateTime timestamp(ResultSet row, int column) throws SQLException {
        return parse(row, column, LocalDateTime.class, CheckedGetters::timestampOf);
    }

    private static LocalDateTime timestampOf(String text) {
        if (text.indexOf('-', 1) > 0) {
            return IsoTimes.timestamp(text);
        }
        long number = new BigDecimal(text).longValueExact();
        LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(number), ZoneOffset.UTC);
        if (!EpochTimes.isMilliseconds(number)) {
            throw new DateTimeException("The unit is unknown");
        }
        return IsoTimes.withFourDigitYear(time);
    }

    /** A timestamp that was fetched as its time in UTC. */
    public static @Nullable OffsetDateTime inUtc(ResultSet row, int column) throws SQLException {
        LocalDateTime time = row.getObject(column, LocalDateTime.class);
        return time == null ? null : time.atOffset(ZoneOffset.UTC);
    }

    private static <T> @Nullable T parse(ResultSet row, int column, Class<T> type, Function<String, T> parser)
            throws SQLException {
        String text = row.getString(column);
        try {
            return text == null ? null : parser.apply(text);
        } catch (DateTimeException | NumberFormatException | ArithmeticException | ExprException e) {
            throw unreadable(row, column, text, type);
        }
    }

    private static ExprException unreadable(ResultSet row, int column, @Nullable Object value, Class<?> type)
            throws SQLException {
        return new ExprException(
                Codec.unreadable(nameOf(row, column), value instanceof byte[] ? "bytes" : "'" + value + "'", type));
    }

    private static String nameOf(ResultSet row, int column) throws SQLException {
        return row.getMetaData().getColumnLabel(column);
    }
}
