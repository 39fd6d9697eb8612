package dev.exprtree.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operations that Spark spells in its own way, under the names and in the notation of the SQL back end's table. */
final class SparkSpellings {
    private static final String EPOCH = "TIMESTAMP_NTZ '1970-01-01 00:00:00'";
    private static final Map<String, String> ROWS = new HashMap<>();

    static {
        wholeNumbers();
        fractions();
        text();
        times();
    }

    private SparkSpellings() {}

    static @Nullable String find(String operation) {
        return ROWS.get(operation);
    }

    private static void row(String template, String... operations) {
        for (String operation : operations) {
            ROWS.put(operation, template);
        }
    }

    private static void wholeNumbers() {
        // A negative argument after a minus sign would start a comment.
        row("negative({0})", "-int", "-long", "-float", "-double", "BigDecimal.negate()");
        row("{0} div {1}", "quotient");
        row("@fails(@int({0} div {1}))", "int / int", "intQuotient");
        row("{0} ^ {1}", "int ^ int", "long ^ long");
        row("shiftleft({0}, {1})", "int << int", "long << int");
        row("shiftright({0}, {1})", "int >> int", "long >> int");
        row("shiftrightunsigned({0}, {1})", "int >>> int", "long >>> int");
    }

    /** Spark divides floats as doubles, and its floor and ceil of a double give a long. */
    private static void fractions() {
        row("@fails({0} / {1})", "double / double");
        row("@fails(@float({0} / {1}))", "float / float");
        row("{0}", "truncate");
        row("rint({0})", "Math.rint(double)");
        row("rint({0}) - CASE WHEN rint({0}) > {0} THEN 1 ELSE 0 END", "Math.floor(double)");
        row("CASE WHEN rint({0}) < {0} THEN rint({0}) + 1 ELSE rint({0}) END", "Math.ceil(double)");
        // The narrow quotient leaves room to move its point back by up to twelve places.
        row("@check({1} = 0, CAST(({0} - {0} % {1}) / {1} AS DECIMAL(24, 0)))", "wholeQuotient");
    }

    private static void text() {
        // Spark maps case in the JVM's locale, so the letters that Turkish treats differently are mapped beforehand.
        row("upper(replace({0}, 'i', 'I'))", "String.toUpperCase()");
        row("lower(replace(replace({0}, 'I', 'i'), '\u0130', 'i\u0307'))", "String.toLowerCase()", "lower");
        row("contains({0}, {1})", "String.contains(CharSequence)");
        row("startswith({0}, {1})", "String.startsWith(String)");
        row("endswith({0}, {1})", "String.endsWith(String)");
        row("regexp_replace({0}, @outerControls(), '')", "String.trim()");
        row("TRIM(LEADING @whitespace() FROM {0})", "String.stripLeading()", "stripLeading");
        row("TRIM(TRAILING @whitespace() FROM {0})", "String.stripTrailing()", "stripTrailing");
        row("ascii({0})", "(int) char");
        // Spark's chr takes its argument modulo 256.
        row("decode(unhex(lpad(hex({0}), 8, '0')), 'UTF-32')", "character");
        row("{0} RLIKE '(?s)^[+-]?[0-9]+(?!.)'", "isInteger");
    }

    /** Spark's date_trunc and timestampdiff go through the session's time zone, so they are not used. */
    private static void times() {
        row("timestampadd(MICROSECOND, unix_micros({0}), " + EPOCH + ")", "utc");
        row("timestamp_micros(@epochMicro({0}))", "instantOf");
        row("@long(CAST({0} - " + EPOCH + " AS DECIMAL(19, 6)) * 1000000)", "epochMicro");
        row("weekday({0}) + 1", "weekday");
        row("second({0})", "LocalDateTime.getSecond()", "LocalTime.getSecond()", "second");
        row(
                "@int(extract(SECOND FROM {0}) % 1 * 1000000) * 1000",
                "LocalDateTime.getNano()", "LocalTime.getNano()", "Instant.getNano()", "nano");
        row("make_time(hour({0}), minute({0}), extract(SECOND FROM {0}))", "LocalDateTime.toLocalTime()", "timeOf");
        row(
                "make_timestamp_ntz({0}, {1})",
                "LocalDate.atTime(LocalTime)", "LocalDateTime.of(LocalDate, LocalTime)", "atTime");
        row("@fails(make_date({0}, {1}, {2}))", "LocalDate.of(int, int, int)");
        row("add_months({0}, @int({1}))", "addMonths");
        row("@long(datediff({1}, {0}))", "daysBetween");
        for (String unit : List.of("Month", "Day", "Hour", "Minute", "Second")) {
            row(
                    "timestampadd(" + unit.toUpperCase(Locale.ROOT) + ", {1}, {0})",
                    "LocalDateTime.plus" + unit + "s(long)",
                    "plus" + unit + "s");
        }
        row("timestampadd(MILLISECOND, {1}, {0})", "plusMillis");
        Map.of("Hours", 3_600_000_000L, "Minutes", 60_000_000L, "Seconds", 1_000_000L, "Millis", 1_000L)
                .forEach((unit, micros) -> row(
                        "timestampadd(MICROSECOND, -pmod(@epochMicro({0}), " + micros + "), {0})",
                        "truncateTo" + unit));
    }
}
