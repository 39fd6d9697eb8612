package dev.exprtree.spark;

import dev.exprtree.ExprException;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.ResultAccess;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Gives a plan's reader the values of Spark's rows. */
final class Cells implements ResultAccess {
    private static final Method GET = Types.method(Row.class, "get", int.class);
    private static final Method AS = Types.method(Cells.class, "as", Object.class, Class.class);

    /**
     * Dates and instants come as numbers. Spark's own conversion depends on a setting, and by default goes through the
     * JVM's zone and the Julian calendar.
     */
    @Override
    public Term fetched(Term column) {
        SqlType type = column.type();
        if (type.is(LocalDate.class)) {
            return Terms.strict("unix_date({0})", Integer.class, column);
        }
        return type.is(OffsetDateTime.class) ? Terms.strict("unix_micros({0})", Long.class, column) : column;
    }

    @Override
    public Class<?> cursorType() {
        return Row.class;
    }

    @Override
    public Node read(Node cursor, int position, SqlType source, Class<?> type) {
        Node cell = Nodes.call(cursor, GET, Nodes.constant(position));
        return Nodes.convert(Nodes.call(null, AS, cell, Nodes.constant(type, Class.class)), type);
    }

    @Override
    public Node wasNull(Node cursor, int position) {
        return Nodes.isNull(Nodes.call(cursor, GET, Nodes.constant(position)));
    }

    /** A cell as the class that the reader wants, which for a number need not be the one Spark chose. */
    public static @Nullable Object as(@Nullable Object cell, Class<?> type) {
        if (cell == null || type.isInstance(cell)) {
            return cell;
        }
        try {
            return type == UUID.class ? UUID.fromString((String) cell) : number((Number) cell, type);
        } catch (ArithmeticException | ClassCastException | IllegalArgumentException e) {
            throw new ExprException(
                    "Spark gave " + cell + ", which does not fit a " + type.getSimpleName()
                            + ". Declare the property with a type that holds the column's values.",
                    e);
        }
    }

    private static Object number(Number number, Class<?> type) {
        if (type == LocalDate.class) {
            return LocalDate.ofEpochDay(number.longValue());
        } else if (type == OffsetDateTime.class) {
            return Instant.EPOCH.plus(number.longValue(), ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
        } else if (type == Double.class) {
            return number.doubleValue();
        } else if (type == Float.class) {
            return number.floatValue();
        }
        BigDecimal exact = number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
        if (type == Long.class) {
            return exact.longValueExact();
        } else if (type == Integer.class) {
            return exact.intValueExact();
        } else if (type == Short.class) {
            return exact.shortValueExact();
        }
        return type == Byte.class ? (Object) exact.byteValueExact() : type.cast(exact);
    }
}
