package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.plan.ResultAccess;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;

/** Reads a {@link ResultSet} with the getter of each type, or with one of {@link CheckedGetters}. */
record JdbcAccess(Dialect dialect) implements ResultAccess {
    private static final Map<Class<?>, String> GETTERS = Map.of(
            Boolean.class, "getBoolean",
            Byte.class, "getByte",
            Short.class, "getShort",
            Integer.class, "getInt",
            Long.class, "getLong",
            Float.class, "getFloat",
            Double.class, "getDouble",
            BigDecimal.class, "getBigDecimal",
            String.class, "getString",
            byte[].class, "getBytes");

    private static final Map<Class<?>, Integer> BITS =
            Map.of(Byte.class, Byte.SIZE, Short.class, Short.SIZE, Integer.class, Integer.SIZE, Long.class, Long.SIZE);

    private static final Map<Class<?>, String> TEXT_TIMES =
            Map.of(LocalDate.class, "date", LocalTime.class, "time", LocalDateTime.class, "timestamp");

    private static final Map<Class<?>, String> LOOSE_GETTERS =
            Map.of(Float.class, "looseFloat", Double.class, "looseDouble", UUID.class, "uuid");

    @Override
    public Class<?> cursorType() {
        return ResultSet.class;
    }

    @Override
    public Term fetched(Term column) {
        SqlType type = column.type();
        if (type.is(LocalDateTime.class) && dialect.has(Feature.READS_AS_TEXT)) {
            return dialect.cast(column, SqlType.of(String.class, true));
        }
        return type.is(OffsetDateTime.class) && dialect.has(Feature.INSTANTS_READ_IN_UTC)
                ? dialect.spell("utc", SqlType.of(LocalDateTime.class, type.nullable()), column)
                : dialect.withAllDigits(column);
    }

    @Override
    public Node read(Node cursor, int position, SqlType source, Class<?> type) {
        Node column = Nodes.constant(position + 1);
        boolean isLoose = dialect.has(Feature.LOOSE_TYPES);
        if (BITS.containsKey(type)) {
            return whole(cursor, column, source, type);
        } else if (isLoose && type == BigDecimal.class) {
            return checked("looseDecimal", cursor, column, Nodes.constant(source.scale()));
        } else if (isLoose && LOOSE_GETTERS.containsKey(type)) {
            return checked(LOOSE_GETTERS.get(type), cursor, column);
        } else if ((isLoose || dialect.has(Feature.READS_AS_TEXT)) && TEXT_TIMES.containsKey(type)) {
            return checked(TEXT_TIMES.get(type), cursor, column);
        } else if (type == UUID.class && dialect.has(Feature.READS_AS_TEXT)) {
            return checked("uuid", cursor, column);
        } else if (type == OffsetDateTime.class && dialect.has(Feature.INSTANTS_READ_IN_UTC)) {
            return checked("inUtc", cursor, column);
        } else if (GETTERS.containsKey(type)) {
            return get(cursor, GETTERS.get(type), column);
        } else if (type == Object.class
                || ((type == LocalDate.class || type == LocalTime.class) && dialect.has(Feature.JULIAN_TYPED_DATES))) {
            return Nodes.coerce(get(cursor, "getObject", column), type);
        }
        Method typed = Types.method(ResultSet.class, "getObject", int.class, Class.class);
        return Nodes.convert(Nodes.call(cursor, typed, column, Nodes.constant(type, Class.class)), type);
    }

    /** A whole number as the wanted class, or an error. */
    private Node whole(Node cursor, Node column, SqlType source, Class<?> type) {
        int bits = BITS.getOrDefault(type, Long.SIZE);
        Node value;
        if (dialect.has(Feature.LOOSE_TYPES)) {
            value = checked("looseLong", cursor, column);
        } else if (source.is(BigDecimal.class)) {
            value = checked("wholeDecimal", cursor, column);
        } else if (BITS.getOrDefault(source.javaClass(), Long.SIZE) > bits || dialect.has(Feature.UNCHECKED_GETTERS)) {
            value = get(cursor, "getLong", column);
        } else {
            return get(cursor, GETTERS.getOrDefault(type, "getLong"), column);
        }
        return type == Long.class
                ? value
                : Nodes.convert(checked("narrow", cursor, column, value, Nodes.constant(bits)), Types.unbox(type));
    }

    private static Node checked(String name, Node... arguments) {
        Class<?>[] types = Arrays.stream(arguments).map(Node::type).toArray(Class<?>[]::new);
        return Nodes.call(null, Types.method(CheckedGetters.class, name, types), arguments);
    }

    private static Node get(Node cursor, String getter, Node column) {
        return Nodes.call(cursor, Types.method(ResultSet.class, getter, int.class), column);
    }

    @Override
    public Node wasNull(Node cursor, int position) {
        return Nodes.call(cursor, Types.method(ResultSet.class, "wasNull"));
    }
}
