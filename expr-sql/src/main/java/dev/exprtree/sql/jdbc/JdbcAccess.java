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
import java.util.Map;

/** Reads a {@link ResultSet} with the getter of each type. */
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

    @Override
    public Class<?> cursorType() {
        return ResultSet.class;
    }

    @Override
    public Term fetched(Term column) {
        boolean isCut = column.type().is(Float.class) && dialect.has(Feature.SIX_DIGIT_FLOATS);
        return isCut ? dialect.cast(column, SqlType.of(Double.class, true)) : column;
    }

    @Override
    public Node read(Node cursor, int position, SqlType type) {
        Class<?> javaClass = type.javaClass();
        Node column = Nodes.constant(position + 1);
        if (type.isIntegral() && javaClass != Long.class && dialect.has(Feature.UNCHECKED_GETTERS)) {
            return LooseValues.narrowed(get(cursor, "getLong", column), javaClass);
        } else if (dialect.has(Feature.LOOSE_TYPES)) {
            Node loose = LooseValues.read(name -> get(cursor, name, column), type);
            if (loose != null) {
                return loose;
            }
        }
        String getter = javaClass == Object.class ? "getObject" : GETTERS.get(javaClass);
        if (getter != null) {
            return get(cursor, getter, column);
        }
        if (javaClass == LocalDate.class && dialect.has(Feature.JULIAN_TYPED_DATES)) {
            return Nodes.convert(get(cursor, "getObject", column), javaClass);
        }
        Method typed = Types.method(ResultSet.class, "getObject", int.class, Class.class);
        return Nodes.convert(Nodes.call(cursor, typed, column, Nodes.constant(javaClass, Class.class)), javaClass);
    }

    private static Node get(Node cursor, String getter, Node column) {
        return Nodes.call(cursor, Types.method(ResultSet.class, getter, int.class), column);
    }

    @Override
    public Node wasNull(Node cursor, int position) {
        return Nodes.call(cursor, Types.method(ResultSet.class, "wasNull"));
    }
}
