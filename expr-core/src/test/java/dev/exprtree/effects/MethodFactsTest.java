package dev.exprtree.effects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.rewrite.Refusals;
import dev.exprtree.types.Types;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the table to the JDK itself, by calling every public method of the value classes on awkward operands. */
class MethodFactsTest {
    /** One value of each class on which calls mostly succeed. */
    private static final List<Object> ORDINARY = List.of(
            "12",
            '1',
            true,
            (byte) 1,
            (short) 1,
            1,
            1L,
            1.5f,
            1.5,
            new BigDecimal("2.50"),
            BigInteger.TWO,
            LocalDate.of(2024, 2, 29),
            LocalTime.NOON,
            LocalDateTime.of(2024, 2, 29, 4, 5),
            Instant.EPOCH,
            Instant.EPOCH.atOffset(ZoneOffset.UTC),
            Instant.EPOCH.atZone(ZoneOffset.UTC),
            YearMonth.of(2024, 2),
            Duration.ofDays(1),
            Period.ofDays(1),
            DayOfWeek.MONDAY,
            Month.MAY,
            ZoneOffset.UTC,
            new UUID(1, 2),
            Date.from(Instant.EPOCH),
            RoundingMode.HALF_UP,
            MathContext.DECIMAL32,
            ChronoUnit.DAYS,
            ChronoField.YEAR,
            Locale.ROOT);

    private static final List<Object> AWKWARD = List.of(
            "",
            "\ud800",
            "İß",
            '\0',
            '\uffff',
            0,
            -1,
            Integer.MIN_VALUE,
            Integer.MAX_VALUE,
            0L,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            Float.NaN,
            Double.NaN,
            Double.NEGATIVE_INFINITY,
            -0.0,
            BigDecimal.ZERO,
            new BigDecimal("-1e400"),
            new BigDecimal("1e-400"),
            BigInteger.ZERO,
            LocalDate.MIN,
            LocalDate.MAX,
            LocalTime.MAX,
            LocalDateTime.MIN,
            LocalDateTime.MAX,
            Instant.MIN,
            Instant.MAX,
            OffsetDateTime.MIN,
            OffsetDateTime.MAX,
            Duration.ofSeconds(Long.MIN_VALUE));

    private final Set<String> checked = new TreeSet<>();
    private final Set<String> faults = new TreeSet<>();

    /** Gives each method with its operands' classes, the receiver's first. */
    private static void forEachMethod(BiConsumer<Method, List<Class<?>>> check) {
        Stream.concat(ORDINARY.stream().map(Types::classOf), Stream.of(Math.class, Objects.class))
                .forEach(owner -> {
                    for (Method method : owner.getMethods()) {
                        List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
                        if (!Modifier.isStatic(method.getModifiers())) {
                            types.add(0, owner);
                        }
                        if (Modifier.isPublic(method.getDeclaringClass().getModifiers()) && !method.isBridge()) {
                            check.accept(method, types);
                        }
                    }
                });
    }

    private static List<List<Object>> combinations(List<Class<?>> types, List<Object> values) {
        List<List<Object>> all = List.of(List.of());
        for (Class<?> type : types) {
            all = all.stream()
                    .flatMap(start -> values.stream()
                            .filter(Types.box(type)::isInstance)
                            .map(value -> Stream.concat(start.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return all;
    }

    /** The result, or the class of what was thrown, wrapped. */
    private static Object call(Method method, List<Object> operands) {
        int receivers = operands.size() - method.getParameterCount();
        try {
            return method.invoke(
                    receivers == 0 ? null : operands.get(0),
                    operands.subList(receivers, operands.size()).toArray());
        } catch (InvocationTargetException e) {
            return new Thrown(e.getCause().getClass());
        } catch (IllegalAccessException e) {
            throw new LinkageError(method.toString(), e);
        }
    }

    private record Thrown(Class<?> type) {}

    private void expect(boolean holds, Method method, List<Object> operands) {
        checked.add(Refusals.nameOf(method));
        if (!holds) {
            faults.add(Refusals.nameOf(method) + " on " + operands);
        }
    }

    @Test
    void aStrictMethodThrowsOnNull() {
        forEachMethod((method, types) -> {
            int receivers = types.size() - method.getParameterCount();
            for (int i = receivers; i < types.size(); i++) {
                if (!types.get(i).isPrimitive() && MethodFacts.isStrictIn(method, i - receivers)) {
                    for (List<Object> operands : combinations(types, ORDINARY)) {
                        List<Object> withNull = new ArrayList<>(operands);
                        withNull.set(i, null);
                        expect(call(method, withNull) instanceof Thrown, method, withNull);
                    }
                }
            }
        });

        assertThat(faults).isEmpty();
        assertThat(checked).hasSizeGreaterThan(200).contains("String.concat(String)");
    }

    @Test
    void aTotalMethodNeverThrows() {
        List<Object> values = Stream.concat(ORDINARY.stream(), AWKWARD.stream()).toList();
        forEachMethod((method, types) -> {
            if (MethodFacts.of(method).isTotal()) {
                combinations(types, values)
                        .forEach(operands -> expect(!(call(method, operands) instanceof Thrown), method, operands));
            }
        });

        assertThat(faults).isEmpty();
        assertThat(checked).hasSizeGreaterThan(150).contains("String.indexOf(int)");
    }

    @Test
    void aPureMethodRepeatsItsAnswerAndChangesNoOperand() {
        forEachMethod((method, types) -> {
            if (MethodFacts.of(method).isPure()) {
                for (List<Object> operands : combinations(types, ORDINARY)) {
                    String before = operands.toString();
                    Object first = call(method, operands);
                    boolean repeats = first instanceof java.util.stream.BaseStream
                            || Arrays.deepEquals(new Object[] {first}, new Object[] {call(method, operands)});
                    expect(repeats && operands.toString().equals(before), method, operands);
                }
            }
        });

        assertThat(faults).isEmpty();
        assertThat(checked).hasSizeGreaterThan(700).doesNotContain("Math.random()", "Instant.now()");
    }
}
