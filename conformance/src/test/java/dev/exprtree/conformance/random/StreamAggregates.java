package dev.exprtree.conformance.random;

import dev.exprtree.conformance.Rows;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The aggregates of a query or a group, under the same names, written with streams. */
public record StreamAggregates(Supplier<List<Object>> rows) {
    @SuppressWarnings("unchecked") // Only values of one comparable class meet.
    static final Comparator<Object> NATURAL = (a, b) -> ((Comparable<Object>) a).compareTo(b);

    public StreamAggregates where(Pred<Object> condition) {
        return new StreamAggregates(() -> rows.get().stream().filter(condition).toList());
    }

    public long count() {
        return rows.get().size();
    }

    public long count(Pred<Object> condition) {
        return where(condition).count();
    }

    public long countDistinct(Fn<Object, Object> value) {
        return values(value).map(Rows::asKey).distinct().count();
    }

    public boolean any(Pred<Object> condition) {
        return count(condition) > 0;
    }

    public boolean all(Pred<Object> condition) {
        return count(condition) == count();
    }

    public Object min(Fn<Object, Object> value) {
        return values(value).min(NATURAL).orElse(null);
    }

    public Object max(Fn<Object, Object> value) {
        return values(value).max(NATURAL).orElse(null);
    }

    public Double average(Fn<Object, Object> value) {
        long count = values(value).count();
        return count == 0 ? null : total(value).doubleValue() / count;
    }

    /** Erasure hides the class of an empty sum, so the caller names it. */
    public Object sum(Fn<Object, Object> value, String type) {
        BigDecimal total = total(value);
        return switch (type) {
            case "Integer" -> Integer.valueOf(total.intValueExact());
            case "Long" -> Long.valueOf(total.longValueExact());
            case "Double" -> Double.valueOf(total.doubleValue());
            default -> total;
        };
    }

    private BigDecimal total(Fn<Object, Object> value) {
        return values(value).map(number -> new BigDecimal(number.toString())).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private Stream<Object> values(Fn<Object, Object> value) {
        return rows.get().stream().map(value).filter(Objects::nonNull);
    }
}
