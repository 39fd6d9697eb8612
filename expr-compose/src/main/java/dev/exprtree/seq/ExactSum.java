package dev.exprtree.seq;

import dev.exprtree.ExprException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A sum that skips nulls and is exact for integers and decimals, so only the result can overflow. */
final class ExactSum {
    private static final Map<Class<?>, Function<ExactSum, Number>> RESULTS = Map.of(
            Integer.class, total -> total.exact().intValueExact(),
            Long.class, total -> total.exact().longValueExact(),
            BigInteger.class, total -> total.exact().toBigIntegerExact(),
            BigDecimal.class, ExactSum::exact,
            Double.class, total -> total.dividedBy(1));

    private long count;
    private long small;
    private BigDecimal large = BigDecimal.ZERO;
    private double floating;
    private boolean sawFloating;
    private boolean sawNonFinite;

    private ExactSum() {}

    @SuppressWarnings("unchecked") // The table is keyed by the class of its result.
    static <T, N extends Number> N sum(
            Seq<T> source, N zero, Function<? super T, ? extends @Nullable Number> selector) {
        String type = zero.getClass().getSimpleName();
        Function<ExactSum, Number> result = RESULTS.get(zero.getClass());
        if (result == null) {
            throw new ExprException(
                    "sum cannot give a " + type + ". Start from 0, 0L, 0.0, BigInteger.ZERO or BigDecimal.ZERO.");
        }
        ExactSum total = of(source, selector);
        total.add(zero);
        try {
            return (N) result.apply(total);
        } catch (ArithmeticException e) {
            throw new ExprException(
                    "The sum " + total.fixed() + " does not fit the type " + type
                            + ". Start from a wider zero, such as 0L or BigDecimal.ZERO.",
                    e);
        }
    }

    static <T> OptionalDouble average(Seq<T> source, Function<? super T, ? extends @Nullable Number> selector) {
        ExactSum total = of(source, selector);
        return total.count == 0 ? OptionalDouble.empty() : OptionalDouble.of(total.dividedBy(total.count));
    }

    private static <T> ExactSum of(Seq<T> source, Function<? super T, ? extends @Nullable Number> selector) {
        ExactSum total = new ExactSum();
        source.forEach(element -> total.add(selector.apply(element)));
        return total;
    }

    private void add(@Nullable Number value) {
        if (value == null) {
            return;
        }
        count++;
        if (value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte) {
            addWhole(value.longValue());
        } else if (value instanceof BigDecimal decimal) {
            large = large.add(decimal);
        } else if (value instanceof BigInteger integer) {
            large = large.add(new BigDecimal(integer));
        } else if (value instanceof Double || value instanceof Float) {
            floating += value.doubleValue();
            sawFloating = true;
            sawNonFinite |= !Double.isFinite(value.doubleValue());
        } else {
            throw new ExprException(
                    "Cannot add up a " + value.getClass().getName() + ". Select its longValue() or doubleValue().");
        }
    }

    private void addWhole(long value) {
        try {
            small = Math.addExact(small, value);
        } catch (ArithmeticException overflow) {
            large = fixed();
            small = value;
        }
    }

    private BigDecimal fixed() {
        return large.add(BigDecimal.valueOf(small));
    }

    private BigDecimal exact() {
        if (sawFloating) {
            throw new ExprException("A sum of floating-point numbers is not exact. Start it from 0.0.");
        }
        return fixed();
    }

    private double dividedBy(long divisor) {
        double result = fixed().divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128)
                        .doubleValue()
                + floating / (double) divisor;
        if (!Double.isFinite(result) && !sawNonFinite) {
            throw new ExprException("The sum does not fit the type Double. Add the values up as BigDecimal.");
        }
        return result;
    }
}
