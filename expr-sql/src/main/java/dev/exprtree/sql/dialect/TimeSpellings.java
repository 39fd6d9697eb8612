package dev.exprtree.sql.dialect;

import static dev.exprtree.sql.dialect.Spellings.DUCK;
import static dev.exprtree.sql.dialect.Spellings.LITE;
import static dev.exprtree.sql.dialect.Spellings.MARIA;
import static dev.exprtree.sql.dialect.Spellings.PG;

import java.util.List;
import java.util.Locale;

/**
 * The SQL of java.time. An instant is its timestamp in UTC, and an enum its ordinal. SQLite's functions keep only
 * milliseconds, so they are given the text before the fraction.
 */
final class TimeSpellings {
    private static final String EPOCH = "@timestamp('1970-01-01 00:00:00')";

    private TimeSpellings() {}

    static Spellings table() {
        Spellings table = new Spellings("Dates and times");
        fields(table);
        conversions(table);
        additions(table);
        differences(table);
        return table;
    }

    private static void fields(Spellings table) {
        field(table.row(ofDate("getYear()", "year")), "YEAR", "%Y");
        field(table.row(ofDate("getMonthValue()", "month")), "MONTH", "%m");
        field(table.row(ofDate("getDayOfMonth()", "day")), "DAY", "%d");
        field(table.row(ofDate("getDayOfYear()", "dayOfYear")), "DOY", "%j").on(MARIA, "dayofyear({0})");
        field(table.row("weekday"), "ISODOW", "%u").on(MARIA, "weekday({0}) + 1");
        field(table.row(ofTime("getHour()", "hour")), "HOUR", "%H");
        field(table.row(ofTime("getMinute()", "minute")), "MINUTE", "%M");
        field(table.row(ofTime("getSecond()", "second")), "SECOND", "%S")
                .on(PG, "@int(floor(extract(SECOND FROM {0})))");
        table.row("LocalDateTime.getNano()", "LocalTime.getNano()", "Instant.getNano()", "nano")
                .is("@int(extract(MICROSECONDS FROM {0})) % 1000000 * 1000")
                .on(H2.NAME, "extract(NANOSECOND FROM {0})")
                .on(MARIA, "microsecond({0}) * 1000")
                .on(LITE, "@int(round(@double('0' || substr({0}, instr({0} || '.', '.'))) * 1000000000))");
        table.row("LocalDate.getMonth()", "LocalDateTime.getMonth()").is("@month({0}) - 1");
        table.row("LocalDate.getDayOfWeek()", "LocalDateTime.getDayOfWeek()").is("@weekday({0}) - 1");
        table.row("LocalDate.isLeapYear()")
                .is("@year({0}) % 4 = 0 AND (@year({0}) % 100 <> 0 OR @year({0}) % 400 = 0)");
        table.row("LocalDate.lengthOfMonth()", "lengthOfMonth")
                .is("@day(@addDays(@addMonths(@addDays({0}, 1 - @day({0})), 1), -1))")
                .on(DUCK, MARIA, "@day(last_day({0}))");
        table.row("LocalTime.toSecondOfDay()").is("@hour({0}) * 3600 + @minute({0}) * 60 + @second({0})");
    }

    private static Spelling field(Spelling row, String field, String format) {
        return row.is("@int(extract(" + field + " FROM {0}))")
                .on(LITE, "@int(strftime('" + format + "', substr({0}, 1, 19)))");
    }

    private static String[] ofDate(String method, String name) {
        return new String[] {"LocalDate." + method, "LocalDateTime." + method, name};
    }

    private static String[] ofTime(String method, String name) {
        return new String[] {"LocalTime." + method, "LocalDateTime." + method, name};
    }

    private static void conversions(Spellings table) {
        // H2's cast of a zoned timestamp goes by the session's zone, so the offset is cut from its text.
        table.row("utc")
                .is("{0} AT TIME ZONE 'UTC'")
                .on(H2.NAME, "@timestamp(replace(@text({0} AT TIME ZONE 'UTC'), '+00', ''))");
        table.row("LocalDateTime.toLocalDate()", "dateOf").is("@date({0})").on(LITE, "substr({0}, 1, 10)");
        table.row("LocalDateTime.toLocalTime()", "timeOf")
                .is("@time({0})")
                .on(LITE, "time(substr({0}, 1, 19)) || @fraction({0})");
        table.row("fraction").is("rtrim(substr({0}, 20), 'Z')");
        table.row("LocalDate.atStartOfDay()", "startOfDay")
                .is("@timestamp({0})")
                .on(LITE, "datetime({0})");
        table.row("LocalDate.atTime(LocalTime)", "LocalDateTime.of(LocalDate, LocalTime)", "atTime")
                .is("{0} + {1}")
                .on(LITE, "{0} || ' ' || {1}")
                .on(MARIA, "timestamp({0}, {1})");
        table.row("onSomeDay").is("@atTime(@date('2000-01-01'), {0})");
        table.row("LocalDate.withDayOfMonth(int)", "withDay")
                .is("@check({1} < 1 OR {1} > 28 AND {1} > @lengthOfMonth({0}), @addDays({0}, {1} - @day({0})))");
        table.row("LocalDate.withDayOfYear(int)")
                .is(
                        "@check(@year(@addDays({0}, {1} - @dayOfYear({0}))) <> @year({0}), @addDays({0}, {1} - @dayOfYear({0})))");
        table.row("LocalDate.of(int, int, int)")
                .is(
                        "@check({1} NOT BETWEEN 1 AND 12, @withDay(@present(@addMonths(@date('2000-01-01'), (@long({0}) - 2000) * 12 + {1} - 1)), {2}))")
                .on(PG, DUCK, "@fails(make_date({0}, {1}, {2}))");
        table.row("LocalDate.toEpochDay()").is("@daysBetween(@date('1970-01-01'), {0})");
        table.row("LocalDate.ofEpochDay(long)").is("@present(@addDays(@date('1970-01-01'), {0}))");
        table.row("Instant.getEpochSecond()").is("@quotient(@epochMicro({0}) - @quotient(@nano({0}), 1000), 1000000)");
        table.row("Instant.toEpochMilli()", "epochMilli")
                .is("@quotient(@epochMicro({0}) - @quotient(@nano({0}), 1000) % 1000, 1000)");
        table.row("Instant.ofEpochSecond(long)").is("@plusSeconds(" + EPOCH + ", {0})");
        table.row("Instant.ofEpochMilli(long)").is("@plusMillis(" + EPOCH + ", {0})");
        table.row("truncateToDays").is("@startOfDay(@dateOf({0}))");
        truncation(table, "Hours", "hour", "%H:00:00", "%H:00:00");
        truncation(table, "Minutes", "minute", "%H:%M:00", "%H:%i:00");
        truncation(table, "Seconds", "second", "%H:%M:%S", "%H:%i:%s");
        table.row("truncateToMillis")
                .is("date_trunc('millisecond', {0})")
                .on(LITE, "substr({0}, 1, 23)")
                .on(MARIA, "{0} - INTERVAL microsecond({0}) % 1000 MICROSECOND");
    }

    private static void truncation(Spellings table, String units, String field, String sqlite, String mariaDb) {
        table.row("truncateTo" + units)
                .is("date_trunc('" + field + "', {0})")
                .on(LITE, "strftime('%Y-%m-%d " + sqlite + "', substr({0}, 1, 19))")
                .on(MARIA, "@timestamp(date_format({0}, '%Y-%m-%d " + mariaDb + "'))");
    }

    /** SQLite and MariaDB give null for a year after 9999. */
    private static void additions(Spellings table) {
        table.row("LocalDate.plusDays(long)").is("@addDays({0}, {1})").on(LITE, MARIA, "@present(@addDays({0}, {1}))");
        table.row("LocalDate.plusMonths(long)")
                .is("@addMonths({0}, {1})")
                .on(LITE, MARIA, "@present(@addMonths({0}, {1}))");
        table.row("addDays")
                .is("{0} + @int({1})")
                .on(H2.NAME, "dateadd(DAY, {1}, {0})")
                .on(LITE, "date({0}, {1} || ' days')")
                .on(MARIA, "{0} + INTERVAL {1} DAY");
        table.row("addMonths")
                .is("@date({0} + {1} * INTERVAL '1 month')")
                .on(H2.NAME, "dateadd(MONTH, {1}, {0})")
                .on(LITE, "date({0}, {1} || ' months', 'floor')")
                .on(MARIA, "{0} + INTERVAL {1} MONTH");
        for (String unit : List.of("Month", "Day", "Hour", "Minute", "Second")) {
            String lower = unit.toLowerCase(Locale.ROOT);
            String upper = unit.toUpperCase(Locale.ROOT);
            String overflow = unit.equals("Month") ? ", 'floor'" : "";
            table.row("LocalDateTime.plus" + unit + "s(long)", "plus" + unit + "s")
                    .is("{0} + {1} * INTERVAL '1 " + lower + "'")
                    .on(H2.NAME, "dateadd(" + upper + ", {1}, {0})")
                    .on(
                            LITE,
                            "@present(datetime(substr({0}, 1, 19), {1} || ' " + lower + "s'" + overflow
                                    + ") || @fraction({0}))")
                    .on(MARIA, "@present({0} + INTERVAL {1} " + upper + ")");
        }
        // Whole days first, as PostgreSQL multiplies an interval in floating point.
        table.row("plusMillis")
                .is("{0} + @quotient({1}, 86400000) * INTERVAL '1 day' + {1} % 86400000 * INTERVAL '1 millisecond'")
                .on(H2.NAME, "dateadd(MILLISECOND, {1}, {0})")
                .on(LITE, "@present(@ofEpochMicro(@epochMicro({0}) + {1} * 1000))")
                .on(MARIA, "@present({0} + INTERVAL {1} * 1000 MICROSECOND)");
        table.row("ofEpochMicro")
                .is(
                        "datetime({0} / 1000000 - ({0} % 1000000 < 0), 'unixepoch') || printf('.%06d', ({0} % 1000000 + 1000000) % 1000000)");
    }

    private static void differences(Spellings table) {
        table.row("daysBetween")
                .is("@long({1} - {0})")
                .on(H2.NAME, "datediff(DAY, {0}, {1})")
                .on(LITE, "@long(julianday({1}) - julianday({0}))")
                .on(MARIA, "datediff({1}, {0})");
        table.row("monthsBetween").is("@quotient(@packed({1}) - @packed({0}), 32)");
        table.row("packed").is("(@long(@year({0})) * 12 + @month({0})) * 32 + @day({0})");
        // A last day that is not yet complete does not count.
        table.row("wholeMonthsBetween")
                .is("@monthsBetween({0}, @addDays(@dateOf({0}), @quotient(@microsBetween({0}, {1}), 86400000000)))");
        table.row("microsBetween").is("@epochMicro({1}) - @epochMicro({0})");
        table.row("millisCrossed").is("@epochMilli({1}) - @epochMilli({0})");
        table.row("secondsBetween").is("@floorDiv(@microsBetween({0}, {1}), 1000000)");
        table.row("epochMicro")
                .is("@long(extract(EPOCH FROM {0}) * 1000000)")
                .on(DUCK, "epoch_us({0})")
                .on(H2.NAME, "datediff(MICROSECOND, " + EPOCH + ", {0})")
                .on(LITE, "unixepoch(substr({0}, 1, 19)) * 1000000 + @nano({0}) / 1000")
                .on(MARIA, "timestampdiff(MICROSECOND, '1970-01-01', {0})");
    }
}
