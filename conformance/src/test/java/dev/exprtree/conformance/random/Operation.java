package dev.exprtree.conformance.random;

import dev.exprtree.Expr;
import dev.exprtree.conformance.random.Shop.Grade;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn2;
import dev.exprtree.tree.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A building block of random expressions: a captured lambda whose parameters stand for smaller expressions. */
record Operation(Class<?> result, Expr<?> lambda, Kind kind) {
    static final List<Operation> ALL = Stream.of(numbers(), texts(), conditions(), others())
            .flatMap(List::stream)
            .toList();

    enum Kind {
        STRICT,
        /** Java has an answer for null operands too. */
        ACCEPTS_NULL,
        /** Counts or maps characters, which engines do as Java does only for some of Unicode. */
        ASCII_ONLY,
        /** May divide by zero or overflow, and so may fail the query. */
        RISKY
    }

    List<Class<?>> operands() {
        return lambda.tree().parameters().stream().<Class<?>>map(Node::type).toList();
    }

    private Operation as(Kind other) {
        return new Operation(result, lambda, other);
    }

    private static <A, R> Operation of(Class<R> result, Fn<A, R> lambda) {
        return new Operation(result, Expr.function(lambda), Kind.STRICT);
    }

    private static <A, B, R> Operation of(Class<R> result, Fn2<A, B, R> lambda) {
        return new Operation(result, Expr.biFunction(lambda), Kind.STRICT);
    }

    private static List<Operation> numbers() {
        return List.of(
                of(Integer.class, (Integer a, Integer b) -> a + b),
                of(Integer.class, (Integer a, Integer b) -> a - b),
                of(Integer.class, (Integer a, Integer b) -> a % 100 * (b % 100)),
                of(Integer.class, (Integer a, Integer b) -> b == 0 ? 0 : a / b),
                of(Integer.class, (Integer a, Integer b) -> a / b).as(Kind.RISKY),
                of(Integer.class, (Integer a) -> a * 1_000_000_000).as(Kind.RISKY),
                of(Integer.class, (Integer a) -> -a),
                of(Integer.class, (Integer a) -> Math.abs(a)),
                of(Integer.class, (Integer a) -> Math.floorMod(a, 3)),
                of(Integer.class, (Integer a, Integer b) -> Math.max(a, b)),
                of(Integer.class, (Integer a, Integer b) -> a & b),
                of(Integer.class, (Long a) -> a.intValue()),
                of(Integer.class, (Double a) -> a.intValue()),
                of(Integer.class, (BigDecimal a) -> a.signum()),
                of(Integer.class, (String a) -> a.length()).as(Kind.ASCII_ONLY),
                of(Integer.class, (String a, String b) -> a.indexOf(b)).as(Kind.ASCII_ONLY),
                of(Integer.class, (LocalDate a) -> a.getMonthValue()),
                of(Integer.class, (LocalDate a) -> a.getDayOfWeek().getValue()),
                of(Integer.class, (Grade a) -> a.ordinal()),
                of(Long.class, (Long a, Integer b) -> a + b),
                of(Long.class, (Long a, Long b) -> a - b),
                of(Long.class, (Long a) -> a / 2),
                of(Long.class, (Integer a) -> (long) a),
                of(Long.class, (Double a) -> Math.round(a)),
                of(Long.class, (LocalDate a, LocalDate b) -> a.until(b, ChronoUnit.DAYS)),
                of(Double.class, (Double a, Double b) -> a + b),
                of(Double.class, (Double a, Integer b) -> a - b),
                of(Double.class, (Integer a) -> a / 4.0),
                of(Double.class, (Double a) -> Math.floor(a)),
                of(BigDecimal.class, (BigDecimal a, BigDecimal b) -> a.add(b)),
                of(BigDecimal.class, (BigDecimal a, BigDecimal b) -> a.subtract(b)),
                of(BigDecimal.class, (BigDecimal a, BigDecimal b) -> a.min(b)),
                of(
                        BigDecimal.class,
                        (BigDecimal a, BigDecimal b) -> a.multiply(b).setScale(2, RoundingMode.HALF_UP)),
                of(BigDecimal.class, (Integer a) -> BigDecimal.valueOf(a % 10)));
    }

    private static List<Operation> texts() {
        return List.of(
                of(String.class, (String a, String b) -> a + b).as(Kind.ACCEPTS_NULL),
                of(String.class, (String a, Integer b) -> a + b).as(Kind.ACCEPTS_NULL),
                of(String.class, (Boolean a, Grade b) -> a + "" + b).as(Kind.ACCEPTS_NULL),
                of(String.class, (String a) -> a.trim()),
                of(String.class, (String a) -> a.toUpperCase(Locale.ROOT)).as(Kind.ASCII_ONLY),
                of(String.class, (String a) -> a.toLowerCase(Locale.ROOT)).as(Kind.ASCII_ONLY),
                of(String.class, (String a) -> a.isEmpty() ? a : a.substring(1)).as(Kind.ASCII_ONLY),
                of(String.class, (String a, String b) -> a.replace("a", b)),
                of(String.class, (Grade a) -> a.name()));
    }

    private static List<Operation> conditions() {
        return List.of(
                of(Boolean.class, (Boolean a, Boolean b) -> a && b),
                of(Boolean.class, (Boolean a, Boolean b) -> a || b),
                of(Boolean.class, (Boolean a, Boolean b) -> !(a && b)),
                of(Boolean.class, (Boolean a, Boolean b) -> !a || b),
                of(Boolean.class, (Boolean a, Boolean b) -> a ^ b),
                of(Boolean.class, (Boolean a) -> !a),
                of(Boolean.class, (Integer a, Integer b) -> a < b),
                of(Boolean.class, (Integer a, Integer b) -> a >= b),
                of(Boolean.class, (Integer a, Long b) -> a.intValue() == b),
                of(Boolean.class, (Integer a, Integer b) -> b != 0 && a / b > 0),
                of(Boolean.class, (Integer a, Integer b) -> b == 0 || a % b == 0),
                of(Boolean.class, (Long a, Double b) -> a <= b),
                of(Boolean.class, (Double a, Double b) -> a > b),
                of(Boolean.class, (BigDecimal a, BigDecimal b) -> a.compareTo(b) == 0),
                of(Boolean.class, (BigDecimal a, BigDecimal b) -> a.compareTo(b) > 0),
                of(Boolean.class, (String a, String b) -> a.compareTo(b) < 0),
                of(Boolean.class, (String a, String b) -> a.contains(b)),
                of(Boolean.class, (String a, String b) -> a.startsWith(b)),
                of(Boolean.class, (String a, String b) -> a.endsWith(b)),
                of(Boolean.class, (String a, String b) -> a.equalsIgnoreCase(b)).as(Kind.ASCII_ONLY),
                of(Boolean.class, (String a) -> a.isBlank()),
                of(Boolean.class, (LocalDate a, LocalDate b) -> a.isBefore(b)),
                of(Boolean.class, (Grade a, Grade b) -> a.compareTo(b) <= 0));
    }

    private static List<Operation> others() {
        return List.of(
                of(LocalDate.class, (LocalDate a, Integer b) -> a.plusDays(b % 100)),
                of(LocalDate.class, (LocalDate a) -> a.minusMonths(1)),
                of(Grade.class, (Integer a) -> a > 0 ? Grade.HIGH : Grade.LOW));
    }
}
