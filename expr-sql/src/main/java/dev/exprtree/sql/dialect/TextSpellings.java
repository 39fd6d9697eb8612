package dev.exprtree.sql.dialect;

import static dev.exprtree.sql.dialect.Spellings.DUCK;
import static dev.exprtree.sql.dialect.Spellings.LITE;
import static dev.exprtree.sql.dialect.Spellings.MARIA;
import static dev.exprtree.sql.dialect.Spellings.PG;

import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The SQL of strings, characters and UUIDs. */
final class TextSpellings {
    private static final String WHITESPACE = characters(Character::isWhitespace);

    /** Texts that are bound, as a literal would have to hold control characters or MariaDB's unsettled backslash. */
    static final Map<String, String> BOUND = Map.of(
            "controls",
            characters(c -> c <= ' '),
            "outerControls",
            "\\A[\\x00-\\x20]+|[\\x00-\\x20]+\\z",
            "whitespace",
            WHITESPACE,
            "leadingWhitespace",
            "\\A[" + WHITESPACE + "]+",
            "trailingWhitespace",
            "[" + WHITESPACE + "]+\\z");

    private TextSpellings() {}

    static Spellings table() {
        Spellings table = new Spellings("Text");
        searching(table);
        changing(table);
        converting(table);
        return table;
    }

    private static void searching(Spellings table) {
        table.row("String.length()", "length").is("char_length({0})").on(LITE, "length({0})");
        table.row("String.isEmpty()").is("@length({0}) = 0");
        table.row("String.isBlank()").is("@length(@stripLeading({0})) = 0");
        table.row("String.contentEquals(CharSequence)").is("@sameText({0}, {1})");
        table.row("String.equalsIgnoreCase(String)").is("@sameText(@lower({0}), @lower({1}))");
        table.row("String.contains(CharSequence)").is("@position({0}, {1}) > 0");
        table.row("String.startsWith(String)")
                .is("@position({0}, {1}) = 1")
                .on(DUCK, "starts_with(@exact({0}), @exact({1}))");
        table.row("startsWithKnown")
                .is("{0} LIKE {1} ESCAPE '!'")
                .on(LITE, "{0} GLOB {2}")
                .on(DUCK, MARIA, "@exact({0}) LIKE {1} ESCAPE '!'");
        table.row("String.endsWith(String)")
                .is("@sameText(right({0}, @length({1})), {1})")
                .on(LITE, "substr({0}, length({0}) - length({1}) + 1) = @exact({1})");
        table.row("String.indexOf(String)").is("@position({0}, {1}) - 1");
        table.row("String.indexOf(int)").is("@position({0}, @character({1})) - 1");
        table.row("String.indexOf(String, int)").is("@indexFrom({0}, {1}, @least(@greatest({2}, 0), @length({0})))");
        table.row("String.lastIndexOf(String)", "lastIndexOf")
                .is(
                        "@strict(COALESCE(@length({0}) - @length({1}) + 1 - NULLIF(@position(reverse({0}), reverse({1})), 0), -1))")
                .on(H2.NAME, "CASE WHEN @length({1}) = 0 THEN @length({0}) ELSE locate({1}, {0}, -1) - 1 END")
                .on(
                        DUCK,
                        "length(regexp_extract({0}, '(?s)^(.*)' || regexp_escape({1}), 1)) - 1 + sign(@position({0}, {1}))")
                .notOn(LITE);
        table.row("String.lastIndexOf(int)")
                .is("@lastIndexOf({0}, @character({1}))")
                .on(LITE, "length(rtrim({0}, replace({0}, @character({1}), ''))) - 1");
        table.row("position")
                .is("position({1} IN {0})")
                .on(LITE, "instr({0}, {1})")
                .on(DUCK, "instr(@exact({0}), @exact({1}))")
                .on(MARIA, "instr(@exact({0}), {1})");
        table.row("indexFrom").is("@strict(COALESCE(NULLIF(@position(substr({0}, {2} + 1), {1}), 0) + {2}, 0) - 1)");
        table.row("digest").on(MARIA, "sha2({0}, 256)");
        table.row("sameText").is("@exact({0}) = {1}").on(DUCK, "@exact({0}) = @exact({1})");
        table.row("exact")
                .on(DUCK, "CAST({0} AS VARCHAR) COLLATE \"binary\"")
                .on(LITE, "{0} COLLATE BINARY")
                .on(MARIA, "CONVERT({0} USING utf8mb4) COLLATE utf8mb4_nopad_bin");
    }

    private static void changing(Spellings table) {
        table.row("String.concat(String)", "concat").is("{0} || {1}").on(MARIA, "concat({0}, {1})");
        table.row("String.trim()")
                .is("btrim({0}, @controls())")
                .on(LITE, DUCK, "trim({0}, @controls())")
                .on(MARIA, "regexp_replace({0}, @outerControls(), '')");
        table.row("String.strip()").is("@stripLeading(@stripTrailing({0}))");
        table.row("String.stripLeading()", "stripLeading")
                .is("ltrim({0}, @whitespace())")
                .on(MARIA, "regexp_replace(@exact({0}), @leadingWhitespace(), '')");
        table.row("String.stripTrailing()", "stripTrailing")
                .is("rtrim({0}, @whitespace())")
                .on(MARIA, "regexp_replace(@exact({0}), @trailingWhitespace(), '')");
        // H2 maps case in the JVM's locale, so the letters that Turkish treats differently are mapped beforehand.
        table.row("String.toUpperCase()")
                .is("upper({0})")
                .on(H2.NAME, "upper(replace({0}, 'i', 'I'))")
                .on(DUCK, MARIA, "upper(replace({0}, 'ß', 'SS'))");
        table.row("String.toLowerCase()", "lower")
                .is("lower({0})")
                .on(H2.NAME, "lower(replace(replace({0}, 'I', 'i'), U&'\\0130', U&'i\\0307'))");
        table.row("String.substring(int)").is("@check({1} NOT BETWEEN 0 AND @length({0}), substr({0}, {1} + 1))");
        table.row("String.substring(int, int)")
                .is("@check({1} NOT BETWEEN 0 AND {2} OR {2} > @length({0}), substr({0}, {1} + 1, {2} - {1}))");
        table.row("String.charAt(int)").is("@check({1} NOT BETWEEN 0 AND @length({0}) - 1, substr({0}, {1} + 1, 1))");
        // MariaDB overlooks a null replacement where a binary text has nothing to replace.
        table.row("String.replace(char, char)", "replace")
                .is("replace({0}, {1}, {2})")
                .on(MARIA, "@strict(replace({0}, {1}, {2}))");
        table.row("String.replace(CharSequence, CharSequence)").is("@check(@length({1}) = 0, @replace({0}, {1}, {2}))");
        table.row("String.repeat(int)")
                .is("@check({1} < 0, repeat({0}, {1}))")
                .on(LITE, "@strict(@check({1} < 0, replace(hex(zeroblob({1})), '00', {0})))");
    }

    private static void converting(Spellings table) {
        // These two strip a CHAR column's only space.
        table.row("(int) char")
                .is("unicode({0})")
                .on(H2.NAME, "ascii({0})")
                .on(PG, "ascii({0} || ' ')")
                .on(MARIA, "ord(CONVERT(concat({0}, ' ') USING utf32))");
        table.row("character")
                .is("chr({0})")
                .on(LITE, "@strict(char({0}))")
                .on(MARIA, "@strict(CONVERT(char({0} USING utf32) USING utf8mb4))");
        table.row("Integer.parseInt(String)", "Integer.valueOf(String)")
                .is("@check(NOT @isInteger({0}), @exactInt(@long({0})))");
        table.row("Long.parseLong(String)", "Long.valueOf(String)")
                .is("@check(NOT @isInteger({0}), @long({0}))")
                .on(LITE, MARIA, "@check(NOT @isInteger({0}) OR abs(@double({0})) >= 9223372036854775808, @long({0}))");
        table.row("isInteger")
                .is("{0} ~ '^[+-]?[0-9]+$'")
                .on(H2.NAME, MARIA, "{0} REGEXP '(?s)^[+-]?[0-9]+(?!.)'")
                .on(LITE, "{0} GLOB '[0-9+-]*' AND {0} GLOB '*[0-9]' AND {0} NOT GLOB '?*[^0-9]*'");
        // A digit before each half sorts those that are negative first.
        table.row("rankOfUuid")
                .is(
                        "@concat(@concat(@signDigit({0}), substr({0}, 1, 19)), @concat(@signDigit(substr({0}, 20)), substr({0}, 20)))");
        table.row("signDigit").is("CASE WHEN substr({0}, 1, 1) < '8' THEN '1' ELSE '0' END");
        table.row("uuidOfRank").is("@concat(substr({0}, 2, 19), substr({0}, 22))");
    }

    /** Without U+0000, which PostgreSQL and SQLite cannot take. */
    private static String characters(IntPredicate test) {
        return IntStream.rangeClosed(1, Character.MAX_VALUE)
                .filter(test)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
