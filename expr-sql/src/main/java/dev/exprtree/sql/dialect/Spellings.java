package dev.exprtree.sql.dialect;

import dev.exprtree.rewrite.Refusals;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of each method and operation: a row gives the usual template, then those of the engines that differ. A method
 * is named as {@link Refusals#nameOf} has it, its receiver is operand 0, and it is null when an operand is.
 */
final class Spellings {

    private static final String MARIA = MariaDb.NAME;
    private static final String LITE = Sqlite.NAME;
    private static final String DUCK = DuckDb.NAME;
    private static final String USUAL = "";
    private static final Map<String, Map<String, String>> ROWS = new HashMap<>();

    static {
        row("concat", "{0} || {1}", MARIA, "concat({0}, {1})");
        row("integer division", "{0} / {1}", MARIA, "{0} DIV {1}", DUCK, "{0} // {1}");
        row("truncate", "trunc({0})", MARIA, "truncate({0}, 0)");
        row("int result", "{0}", LITE, "({0} << 32) >> 32", MARIA, "({0} * 4294967296) DIV 4294967296");
        row("code of char", "ascii({0})", LITE, "unicode({0})", MARIA, "ord(CONVERT({0} USING utf32))");
        row("utc", "{0} AT TIME ZONE 'UTC'", H2.NAME, "CAST({0} AT TIME ZONE 'UTC' AS TIMESTAMP(9))");
        // A digit before each half sorts those that are negative first.
        String high = "CASE WHEN substr({0}, 1, 1) < '8' THEN '1' ELSE '0' END";
        String low = "CASE WHEN substr({0}, 20, 1) < '8' THEN '1' ELSE '0' END";
        row(
                "rank of uuid",
                high + " || substr({0}, 1, 19) || " + low + " || substr({0}, 20)",
                MARIA,
                "concat(" + high + ", substr({0}, 1, 19), " + low + ", substr({0}, 20))");
        row(
                "uuid of rank",
                "substr({0}, 2, 19) || substr({0}, 22)",
                MARIA,
                "concat(substr({0}, 2, 19), substr({0}, 22))");

        row("String.length()", "char_length({0})", LITE, "length({0})");
        row("String.isEmpty()", "char_length({0}) = 0", LITE, "length({0}) = 0");
        row(
                "String.contains(CharSequence)",
                "position({1} IN {0}) > 0",
                LITE,
                "instr({0}, {1}) > 0",
                MARIA,
                "instr(CONVERT({0} USING utf8mb4) COLLATE utf8mb4_nopad_bin, {1}) > 0");
        row(
                "String.startsWith(String)",
                "left({0}, char_length({1})) = {1}",
                LITE,
                "instr({0}, {1}) = 1",
                MARIA,
                "left(CONVERT({0} USING utf8mb4), char_length({1})) COLLATE utf8mb4_nopad_bin = {1}");
        row(
                "String.endsWith(String)",
                "right({0}, char_length({1})) = {1}",
                LITE,
                "substr({0}, length({0}) - length({1}) + 1) = {1}",
                MARIA,
                "right(CONVERT({0} USING utf8mb4), char_length({1})) COLLATE utf8mb4_nopad_bin = {1}");
        row("String.toUpperCase()", "upper({0})");
        row("String.toLowerCase()", "lower({0})");
        row("String.trim()", "trim({0})");
        row("String.substring(int)", "substr({0}, {1} + 1)");
        row("String.substring(int, int)", "substr({0}, {1} + 1, {2} - {1})");
        row(
                "LocalDate.getYear()",
                "CAST(extract(YEAR FROM {0}) AS INTEGER)",
                LITE,
                "CAST(strftime('%Y', {0}) AS INTEGER)");
        row(
                "LocalDateTime.getYear()",
                "CAST(extract(YEAR FROM {0}) AS INTEGER)",
                LITE,
                "CAST(strftime('%Y', {0}) AS INTEGER)");
        row("BigDecimal.add(BigDecimal)", "{0} + {1}");
        row("BigDecimal.subtract(BigDecimal)", "{0} - {1}");
        row("BigDecimal.multiply(BigDecimal)", "{0} * {1}");
        row("BigDecimal.negate()", "-{0}");
        row("BigDecimal.doubleValue()", "CAST({0} AS DOUBLE PRECISION)", MARIA, "CAST({0} AS DOUBLE)");
        row("BigDecimal.valueOf(long)", "CAST({0} AS DECIMAL(19, 0))");
    }

    private Spellings() {}

    private static void row(String operation, String usual, String... enginesAndTemplates) {
        Map<String, String> templates = new HashMap<>(Map.of(USUAL, usual));
        for (int i = 0; i < enginesAndTemplates.length; i += 2) {
            templates.put(enginesAndTemplates[i], enginesAndTemplates[i + 1]);
        }
        ROWS.put(operation, templates);
    }

    static @Nullable String find(String operation, String engine) {
        Map<String, String> templates = ROWS.getOrDefault(operation, Map.of());
        return templates.getOrDefault(engine, templates.get(USUAL));
    }
}
