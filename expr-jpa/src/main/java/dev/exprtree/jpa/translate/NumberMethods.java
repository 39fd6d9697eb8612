package dev.exprtree.jpa.translate;

import dev.exprtree.types.Types;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The rows for Math, BigDecimal and the boxes. */
final class NumberMethods {
    private NumberMethods() {}

    static void addTo(JpaMethods table) {
        table.add(Math.class, "abs", 1, c -> c.builder.abs(c.number(0)));
        table.add(Math.class, "min", 2, c -> pick(c, 0, 1));
        table.add(Math.class, "max", 2, c -> pick(c, 1, 0));
        table.add(Math.class, "floor", 1, c -> c.builder.floor(c.number(0)).cast(Double.class));
        table.add(Math.class, "ceil", 1, c -> c.builder.ceiling(c.number(0)).cast(Double.class));
        table.add(Math.class, "signum", 1, c -> c.builder.sign(c.number(0)).cast(resultType(c)));
        table.add(Math.class, "sqrt", 1, c -> c.builder.sqrt(c.number(0)));
        table.add(Math.class, "pow", 2, c -> c.builder.power(c.number(0), c.number(1)));
        table.add(Math.class, "round", 1, NumberMethods::round);
        table.add(Math.class, "floorMod", 2, NumberMethods::floorMod);
        table.add(Math.class, "toIntExact", 1, NumberMethods::convert);

        Class<?> decimal = BigDecimal.class;
        table.add(decimal, "add", 1, c -> c.builder.sum(c.number(0), c.number(1)));
        table.add(decimal, "subtract", 1, c -> c.builder.diff(c.number(0), c.number(1)));
        table.add(decimal, "multiply", 1, c -> c.builder.prod(c.number(0), c.number(1)));
        table.add(decimal, "negate", 0, c -> c.translation.arithmetic.negate(c.node(0)));
        table.add(decimal, "abs", 0, c -> c.builder.abs(c.number(0)));
        table.add(decimal, "signum", 0, c -> c.builder.sign(c.number(0)).cast(Integer.class));
        table.add(decimal, "min", 1, c -> pick(c, 0, 1));
        table.add(decimal, "max", 1, c -> pick(c, 1, 0));
        table.add(decimal, "stripTrailingZeros", 0, c -> c.number(0));
        table.add(decimal, "setScale", 2, NumberMethods::setScale);
        table.add(decimal, "valueOf", 1, NumberMethods::decimalOf);

        for (Class<?> box :
                List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class, decimal)) {
            for (String name : List.of("intValue", "longValue", "doubleValue")) {
                table.add(box, name, 0, NumberMethods::convert);
            }
        }
        for (Class<?> box : List.of(Integer.class, Long.class)) {
            table.add(box, "toString", 0, c -> c.translation.scalars.text(c.node(0)));
            table.add(box, "toString", 1, c -> c.translation.scalars.text(c.node(0)));
        }
    }

    private static Class<?> resultType(JpaOperands call) {
        return Types.box(call.call.type());
    }

    private static Expression<?> convert(JpaOperands call) {
        return call.translation.arithmetic.convert(call.node(0), resultType(call), call.call);
    }

    /** SQL's LEAST and GREATEST may skip a null. */
    private static Expression<?> pick(JpaOperands call, int ifLess, int otherwise) {
        CriteriaBuilder builder = call.builder;
        return builder.<Number>selectCase()
                .when(builder.lt(call.number(0), call.number(1)), call.number(ifLess))
                .when(builder.ge(call.number(0), call.number(1)), call.number(otherwise))
                .otherwise(builder.nullLiteral(resultType(call).asSubclass(Number.class)));
    }

    /** Java rounds a half up, and SQL away from zero or to even. */
    private static Expression<?> round(JpaOperands call) {
        CriteriaBuilder builder = call.builder;
        Expression<Number> fraction = builder.diff(call.number(0), builder.floor(call.number(0)));
        return builder.<Number>selectCase()
                .when(builder.lt(fraction, builder.literal(0.5)), builder.floor(call.number(0)))
                .otherwise(builder.ceiling(call.number(0)))
                .cast(resultType(call));
    }

    private static Expression<?> floorMod(JpaOperands call) {
        JpaArithmetic arithmetic = call.translation.arithmetic;
        Expression<Number> remainder = arithmetic.remainder(call.number(0), call.number(1), Long.class);
        return arithmetic.remainder(call.builder.sum(remainder, call.number(1)), call.number(1), resultType(call));
    }

    private static Expression<?> setScale(JpaOperands call) {
        if (!(call.known(1) instanceof Integer scale) || call.known(2) != RoundingMode.HALF_UP) {
            throw call.unsupported(" other than to a fixed scale with HALF_UP");
        }
        return call.builder.round(call.number(0), scale);
    }

    private static Expression<?> decimalOf(JpaOperands call) {
        if (call.call.method().getParameterTypes()[0] != long.class) {
            throw call.unsupported("");
        }
        return call.number(0).cast(BigDecimal.class);
    }
}
