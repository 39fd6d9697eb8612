package dev.exprtree.sql.dialect;

import static dev.exprtree.sql.dialect.Spellings.DUCK;
import static dev.exprtree.sql.dialect.Spellings.LITE;
import static dev.exprtree.sql.dialect.Spellings.MARIA;
import static dev.exprtree.sql.dialect.Spellings.PG;

/** How a column is read as a class that its own type does not stand for. A failed check means that a value cannot be. */
final class ColumnSpellings {
    private static final String WORD = "lower(trim({0}))";
    private static final String YES = "'y', 'yes', 't', 'true', 'on'";
    private static final String NO = "'n', 'no', 'f', 'false', 'off'";

    /** The part of a timestamp in SQLite before its offset. */
    private static final String LOCAL = "substr({0}, 1, length({0}) - 6)";

    private ColumnSpellings() {}

    static Spellings table() {
        Spellings table = new Spellings("Columns of another type");
        table.row("matchesPattern")
                .is("regexp_like({0}, {1})")
                .on(PG, "{0} COLLATE \"C\" ~ {1}")
                .on(MARIA, "{0} REGEXP {1}")
                .on(DUCK, "regexp_matches({0}, {1})")
                .notOn(LITE);
        // Beside a cast, SQLite turns a column's text into a number if all of it is one.
        table.row("truthOfText")
                .is(truth(YES + ", '1'", NO + ", '0'"))
                .on(
                        LITE,
                        "CASE WHEN {0} = CAST({0} AS NUMERIC) THEN CAST({0} AS NUMERIC) <> 0 ELSE " + truth(YES, NO)
                                + " END");
        table.row("numberText")
                .is(
                        "@check(NOT (@matchesPattern({0}, '^ *[-+]{0,1}([0-9]+[.]{0,1}[0-9]*|[.][0-9]+)([eE][-+]{0,1}[0-9]+){0,1} *$')), trim({0}))")
                .on(LITE, "@check({0} <> CAST({0} AS NUMERIC), {0})");
        table.row("wholeOfText")
                .is(
                        "@check(NOT (@matchesPattern({0}, '^ *[-+]{0,1}[0-9]+([.]0*){0,1} *$')), @long(CAST(trim({0}) AS DECIMAL(38, 0))))")
                .on(LITE, "@check({0} <> CAST({0} AS INTEGER), @long({0}))");
        table.row("differsFromText").is("@double(@text({0})) <> @double({1})");
        table.row("isLongNumeral")
                .on(
                        LITE,
                        "length({0}) > 15 AND typeof({0}) = 'text' AND typeof({0} + 0) = 'real' AND length(trim(replace({0}, '.', ''), ' +-0')) > 15");
        table.row("wholeOfNumber").is("@check({0} <> floor({0}), @long({0}))");
        // As a double of at most 15 digits, which is how a decimal loads.
        table.row("decimalOfReal")
                .on(
                        LITE,
                        "CASE WHEN typeof({0}) = 'real' AND (abs({0}) > 1e9 OR {0} <> round({0} * 1e6) / 1e6)"
                                + " THEN @double(printf('%.15g', {0})) ELSE {0} END");
        table.row("uuidOfText")
                .is(
                        "@check(NOT (@matchesPattern({0}, '^[^0-9a-zA-Z]*([0-9a-fA-F]-*){32,32}[^0-9a-zA-Z]*$')), CAST(trim({0}) AS UUID))");
        table.row("largeObjectText").on(PG, "convert_from(lo_get({0}), 'UTF8')");
        table.row("uuidOfBytes").on(PG, "encode({0}, 'hex')");
        times(table);
        return table;
    }

    private static String truth(String yes, String no) {
        return "@check(" + WORD + " NOT IN (" + yes + ", " + no + "), " + WORD + " IN (" + yes + "))";
    }

    private static void times(Spellings table) {
        table.row("lacksDate").is("NOT (@matchesPattern({0}, '^ *[0-9]+[-/][0-9]+[-/][0-9]+'))");
        // Where a cast does not fail, it gives null.
        table.row("dateOfText")
                .is("@check(@lacksDate({0}), @date({0}))")
                .on(H2.NAME, "@check(@lacksDate({0}), @date(regexp_replace(trim({0}), '[ T].*', '')))")
                .on(MARIA, "@present(@date({0}))");
        table.row("hasOffset").is("@matchesPattern({0}, ':.*[-+]')").on(LITE, "{0} GLOB '*:*[-+]*'");
        // Without an offset it is in UTC. Some casts drop an offset, and others apply the session's.
        table.row("timestampOfText")
                .is("@check(@lacksDate({0}), CASE WHEN @hasOffset({0}) THEN @utc(CAST({0} AS TIMESTAMP WITH TIME ZONE))"
                        + " ELSE @timestamp(replace({0}, 'Z', '')) END)")
                .on(MARIA, "@present(@check(@hasOffset({0}), @timestamp(replace({0}, 'Z', ''))))")
                .on(
                        LITE,
                        "@shortestTime(CASE WHEN {0} = CAST({0} AS NUMERIC) THEN @timestampOfEpoch(CAST({0} AS NUMERIC))"
                                + " WHEN @hasOffset({0}) THEN @check(substr({0}, -3, 1) <> ':', datetime(substr("
                                + LOCAL
                                + ", 1, 19) || substr({0}, -6)) || '.' || substr(" + LOCAL + ", 21))"
                                + " ELSE COALESCE(@timeWithFraction({0}), @check({0} <> '', NULL)) END)");
        // A number that could as well be seconds or a Julian day is not taken for milliseconds.
        table.row("timestampOfEpoch")
                .on(
                        LITE,
                        "@check({0} <> round({0}) OR {0} BETWEEN " + EpochTimes.LEAST_DOUBTFUL + " AND "
                                + EpochTimes.GREATEST_DOUBTFUL
                                + ", strftime('%Y-%m-%d %H:%M:%f', {0} / 1000.0, 'unixepoch'))");
        table.row("timeWithFraction").on(LITE, "datetime(substr({0}, 1, 19)) || '.' || substr({0}, 21)");
        table.row("shortestTime").on(LITE, "rtrim(rtrim({0}, '0Z'), '.')");
        // The driver writes a date as the midnight of the writer's zone, which the column does not keep.
        table.row("dateOfTimedDate")
                .on(LITE, "@check({0} = CAST({0} AS NUMERIC) AND {0} % 86400000 <> 0, @dateOf(@timestampOfText({0})))");
        table.row("timeOfText")
                .is("@check(NOT (@matchesPattern({0}, '^ *[0-9]+:[0-9:.]+ *$')), @time({0}))")
                .on(LITE, "@check({0} = CAST({0} AS NUMERIC), {0})");
        table.row("timeOfTimestamp").is("@timeOf({0})").on(PG, DUCK, "@check(NOT isfinite({0}), @timeOf({0}))");
        table.row("timeOfZonedTime").is("@time({0})").on(H2.NAME, "@time(regexp_replace(@text({0}), '[-+].*', ''))");
        table.row("utcOfSessionTime").on(MARIA, "@timestamp('1970-01-01') + INTERVAL unix_timestamp({0}) SECOND");
    }
}
