package dev.exprtree.sql.translate;

import dev.exprtree.rewrite.Refusals;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates the methods of java.time that take a unit, a duration or an offset. An instant is its timestamp in UTC, and
 * a time of day is put on some date to be computed with.
 */
final class Times {
    private static final Map<Class<?>, Temporal> SAMPLES = Map.of(
            LocalDate.class, LocalDate.EPOCH,
            LocalTime.class, LocalTime.NOON,
            LocalDateTime.class, LocalDate.EPOCH.atStartOfDay(),
            Instant.class, Instant.EPOCH);
    private static final Map<String, ChronoUnit> UNITS = Stream.of(
                    ChronoUnit.YEARS,
                    ChronoUnit.MONTHS,
                    ChronoUnit.WEEKS,
                    ChronoUnit.DAYS,
                    ChronoUnit.HOURS,
                    ChronoUnit.MINUTES,
                    ChronoUnit.SECONDS,
                    ChronoUnit.MILLIS)
            .collect(Collectors.toUnmodifiableMap(ChronoUnit::toString, unit -> unit));

    /** Java 17 subtracts the epoch millis of two instants; later versions count whole milliseconds. */
    private static final boolean COUNTS_MILLI_BOUNDARIES =
            Instant.EPOCH.minusNanos(1).until(Instant.EPOCH, ChronoUnit.MILLIS) == 1;

    private final SqlTranslation translation;
    private final Operations operations;

    Times(SqlTranslation translation) {
        this.translation = translation;
        this.operations = new Operations(translation);
    }

    @Nullable
    Term call(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        String name = call.method().getName();
        List<Node> nodes = call.children();
        if (owner.isEnum() && name.equals("getValue")) {
            return operations.apply("int + int", int.class, new SqlCalls(translation).ordinal(nodes.get(0)), Terms.ONE);
        } else if (owner == Duration.class) {
            return ofDuration(name, nodes.get(0));
        } else if (owner == ZonedDateTime.class || owner == OffsetDateTime.class) {
            return nodes.size() == 1 ? ofZoned(call, nodes.get(0)) : null;
        } else if (name.equals("between") && nodes.size() == 3) {
            return between(nodes.get(1), nodes.get(2), nodes.get(0));
        } else if (!SAMPLES.containsKey(owner) && !name.equals("toInstant")) {
            return null;
        } else if (name.startsWith("plus") || name.startsWith("minus")) {
            return plusOrMinus(owner, name, nodes);
        }
        return switch (name) {
            case "until" -> nodes.size() == 3 ? between(nodes.get(0), nodes.get(1), nodes.get(2)) : null;
            case "truncatedTo" ->
                onTimestamp(
                        nodes.get(0),
                        timestamp -> operations.apply(
                                "truncateTo" + unit(nodes.get(1), owner), LocalDateTime.class, timestamp));
            case "toInstant" -> nodes.size() == 2 ? shifted(nodes.get(0), nodes.get(1), -1) : null;
            case "ofInstant" -> part(shifted(nodes.get(0), nodes.get(1), 1), owner);
            default -> null;
        };
    }

    private @Nullable Term plusOrMinus(Class<?> owner, String name, List<Node> nodes) {
        boolean subtracts = name.startsWith("minus");
        String suffix = name.substring(subtracts ? "minus".length() : "plus".length());
        Node amount = nodes.get(1);
        ChronoUnit unit = nodes.size() == 3 ? unit(nodes.get(2), owner) : UNITS.get(suffix);
        if (owner != LocalDate.class
                && operations.isKnown(
                        amount,
                        value -> value instanceof Duration duration && duration.toNanosPart() % 1_000_000 == 0)) {
            unit = ChronoUnit.MILLIS;
            amount = operations.derived(amount, long.class, duration -> ((Duration) duration).toMillis());
        }
        if (unit == null) {
            return null;
        }
        Term count = operations.operand(amount);
        return plus(nodes.get(0), subtracts ? operations.apply("-long", long.class, count) : count, unit);
    }

    private Term plus(Node start, Term count, ChronoUnit unit) {
        if (unit == ChronoUnit.YEARS || unit == ChronoUnit.WEEKS) {
            Term smaller =
                    operations.apply("long * long", long.class, count, Terms.number(unit == ChronoUnit.YEARS ? 12 : 7));
            return plus(start, smaller, unit == ChronoUnit.YEARS ? ChronoUnit.MONTHS : ChronoUnit.DAYS);
        } else if (start.type() == LocalDate.class) {
            return operations.apply(
                    "LocalDate.plus" + unit + "(long)", LocalDate.class, translation.term(start), count);
        }
        return onTimestamp(start, timestamp -> operations.apply("plus" + unit, LocalDateTime.class, timestamp, count));
    }

    private Term between(Node start, Node end, Node unitNode) {
        Class<?> type = commonType(start, end);
        ChronoUnit unit = unit(unitNode, type);
        boolean isDate = type == LocalDate.class;
        Term from = isDate ? translation.term(start) : timestamp(start);
        Term to = isDate ? translation.term(end) : timestamp(end);
        if (type == Instant.class && unit == ChronoUnit.MILLIS && COUNTS_MILLI_BOUNDARIES) {
            return operations.apply("millisCrossed", long.class, from, to);
        } else if (unit == ChronoUnit.MONTHS || unit == ChronoUnit.YEARS) {
            return divided(
                    operations.apply(isDate ? "monthsBetween" : "wholeMonthsBetween", long.class, from, to),
                    unit == ChronoUnit.YEARS ? 12 : 1);
        }
        return isDate
                ? divided(
                        operations.apply("daysBetween", long.class, from, to),
                        unit.getDuration().toDays())
                : divided(
                        operations.apply("microsBetween", long.class, from, to),
                        unit.getDuration().toNanos() / 1_000);
    }

    /** {@code Duration.between(a, b).toHours()} and its kin. A duration rounds its seconds down, but not its millis. */
    private @Nullable Term ofDuration(String name, Node duration) {
        ChronoUnit unit = UNITS.get(name.replaceFirst("^(to|get)", ""));
        if (unit == null
                || !(duration instanceof Call call)
                || !Refusals.nameOf(call.method()).equals("Duration.between(Temporal, Temporal)")
                || commonType(call.children().get(0), call.children().get(1)) == LocalDate.class) {
            return null;
        }
        List<Term> ends = call.children().stream().map(this::timestamp).toList();
        boolean isMillis = unit == ChronoUnit.MILLIS;
        Term difference = operations.apply(
                isMillis ? "microsBetween" : "secondsBetween", SqlType.strict(long.class, ends), ends, true);
        return divided(difference, isMillis ? 1_000 : unit.getDuration().toSeconds());
    }

    /** {@code instant.atZone(offset).getHour()} and its kin. */
    private @Nullable Term ofZoned(Call call, Node zoned) {
        if (!(zoned instanceof Call at) || at.method().getDeclaringClass() != Instant.class) {
            return null;
        }
        Term local = shifted(at.children().get(0), at.children().get(1), 1);
        String name = call.method().getName();
        if (name.startsWith("toLocal")) {
            return part(local, call.type());
        }
        String field = "LocalDateTime." + name + "()";
        return translation.dialect().spelling(field) == null ? null : operations.apply(field, Integer.class, local);
    }

    private Term shifted(Node timestamp, Node zone, int direction) {
        if (!operations.setting(
                zone, "a time zone", value -> ((ZoneId) value).getRules().isFixedOffset())) {
            throw translation.refuse(
                    "The database's rules for a region's time zone need not be Java's",
                    "Use a fixed ZoneOffset, or convert the bounds to instants and compare with those.");
        }
        Node seconds = operations.derived(
                zone,
                long.class,
                value -> (long) direction
                        * ((ZoneId) value).getRules().getOffset(Instant.EPOCH).getTotalSeconds());
        return operations.isKnown(seconds, value -> (long) value == 0)
                ? translation.term(timestamp)
                : plus(timestamp, translation.term(seconds), ChronoUnit.SECONDS);
    }

    private Term divided(Term count, long divisor) {
        return divisor == 1
                ? count
                : operations.apply(
                        "quotient",
                        long.class,
                        count,
                        Terms.template(Long.toString(divisor), SqlType.of(Long.class, false)));
    }

    private Term onTimestamp(Node node, UnaryOperator<Term> change) {
        return part(change.apply(timestamp(node)), node.type());
    }

    private Term timestamp(Node node) {
        Term term = translation.term(node);
        return term.type().is(LocalTime.class) ? operations.apply("onSomeDay", LocalDateTime.class, term) : term;
    }

    private Term part(Term timestamp, Class<?> type) {
        return type == LocalDate.class || type == LocalTime.class
                ? operations.apply(type == LocalDate.class ? "dateOf" : "timeOf", type, timestamp)
                : timestamp;
    }

    private Class<?> commonType(Node start, Node end) {
        Class<?> type = typeOf(start);
        if (type != typeOf(end) || !SAMPLES.containsKey(type)) {
            throw translation.untranslatable("the time between a " + type.getSimpleName() + " and a "
                    + typeOf(end).getSimpleName());
        }
        return type;
    }

    private Class<?> typeOf(Node node) {
        return Operations.isKnown(node) ? translation.encodings().typeOf(new SqlValue.Known(node)) : node.type();
    }

    private ChronoUnit unit(Node node, Class<?> type) {
        ChronoUnit unit = operations.setting(
                node, "a unit", value -> value instanceof ChronoUnit known ? known : ChronoUnit.FOREVER);
        if (!UNITS.containsValue(unit)
                || !Objects.requireNonNull(SAMPLES.get(type)).isSupported(unit)) {
            throw translation.untranslatable("this unit on a " + type.getSimpleName());
        }
        return unit;
    }
}
