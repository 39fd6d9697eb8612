package dev.exprtree.sql.dialect;

import static dev.exprtree.sql.dialect.Spellings.DUCK;
import static dev.exprtree.sql.dialect.Spellings.LITE;
import static dev.exprtree.sql.dialect.Spellings.MARIA;
import static dev.exprtree.sql.dialect.Spellings.PG;

import java.util.Map;

/**
 * The SQL of int and long, and of what all numbers share. SQLite and MariaDB compute in 64 bits and divide by zero
 * without an error, and SQLite goes on in floating point when a long overflows.
 */
final class IntegerSpellings {
    private IntegerSpellings() {}

    static Spellings table() {
        Spellings table = new Spellings("Whole numbers");
        arithmetic(table);
        methods(table);
        bits(table);
        return table;
    }

    private static void arithmetic(Spellings table) {
        table.row("number + number").is("{0} + {1}");
        table.row("number - number").is("{0} - {1}");
        table.row("number * number").is("{0} * {1}");
        table.row("-number").is("-{0}");
        // DuckDB would turn x * 2 > 0 into x > 0, which hides an overflow; it does not look through the OR.
        table.row("intResult").on(LITE, MARIA, "@lowInt({0})").on(DUCK, "{0} | 0");
        table.row("longResult").on(LITE, "@check(typeof({0}) = 'real', {0})").on(DUCK, "{0} | 0");
        table.row("int / int", "intQuotient")
                .is("@fails(@quotient({0}, {1}))")
                .on(LITE, MARIA, "@check({1} = 0 OR {1} = -1 AND {0} = -2147483648, @quotient({0}, {1}))");
        table.row("long / long", "longQuotient")
                .is("@fails(@quotient({0}, {1}))")
                .on(LITE, MARIA, "@check({1} = 0 OR {1} = -1 AND {0} < -9223372036854775807, @quotient({0}, {1}))");
        table.row("quotient").is("{0} / {1}").on(MARIA, "{0} DIV {1}").on(DUCK, "{0} // {1}");
        table.row("int % int", "long % long", "remainder")
                .is("@fails({0} % {1})")
                .on(LITE, MARIA, "@check({1} = 0, {0} % {1})");
        table.row("(int) long", "lowInt")
                .is("@int(({0} % 4294967296 + 6442450944) % 4294967296 - 2147483648)")
                .on(LITE, "({0} << 32) >> 32")
                .on(MARIA, "@long({0} << 32) DIV 4294967296");
        table.row("(short) int").is("({0} % 65536 + 98304) % 65536 - 32768");
        table.row("(byte) int").is("({0} % 256 + 384) % 256 - 128");
        table.row("(char) int").is("@character(({0} % 65536 + 65536) % 65536)");
    }

    private static void methods(Spellings table) {
        table.row("Math.abs(int)").is("@intResult(abs({0}))");
        table.row("Math.abs(number)").is("abs({0})");
        table.row(
                        "Math.min(number, number)",
                        "Integer.min(int, int)",
                        "Long.min(long, long)",
                        "Double.min(double, double)",
                        "BigDecimal.min(BigDecimal)",
                        "least")
                .is("@strict(least({0}, {1}))")
                .on(LITE, "min({0}, {1})")
                .on(MARIA, "least({0}, {1})");
        table.row(
                        "Math.max(number, number)",
                        "Integer.max(int, int)",
                        "Long.max(long, long)",
                        "Double.max(double, double)",
                        "BigDecimal.max(BigDecimal)",
                        "greatest")
                .is("@strict(greatest({0}, {1}))")
                .on(LITE, "max({0}, {1})")
                .on(MARIA, "greatest({0}, {1})");
        table.row("Integer.sum(int, int)").is("@intResult({0} + {1})");
        table.row("Long.sum(long, long)").is("@longResult({0} + {1})");
        table.row("Integer.signum(int)", "Long.signum(long)", "BigDecimal.signum()")
                .is("@int(sign({0}))");
        table.row(
                        "Integer.compare(int, int)",
                        "Long.compare(long, long)",
                        "Double.compare(double, double)",
                        "Float.compare(float, float)",
                        "Boolean.compare(boolean, boolean)",
                        "Integer.compareTo(Integer)",
                        "Long.compareTo(Long)",
                        "Double.compareTo(Double)",
                        "BigDecimal.compareTo(BigDecimal)")
                .is("CASE WHEN {0} < {1} THEN -1 WHEN {0} > {1} THEN 1 WHEN {0} = {1} THEN 0 END");
        table.row("Math.floorDiv(int, int)").is("@intQuotient({0}, {1}) - @borrow({0}, {1})");
        table.row("Math.floorDiv(long, int)", "Math.floorDiv(long, long)", "floorDiv")
                .is("@longQuotient({0}, {1}) - @borrow({0}, {1})");
        table.row("Math.floorMod(number, number)", "floorMod").is("@remainder({0}, {1}) + @borrow({0}, {1}) * {1}");
        table.row("borrow").is("CASE WHEN sign({0} % {1}) = -sign({1}) THEN 1 ELSE 0 END");
        Map.of("add", "+", "subtract", "-", "multiply", "*").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(each -> {
                    String plain = "{0} " + each.getValue() + " {1}";
                    table.row("Math." + each.getKey() + "Exact(int, int)").is("@exactInt(" + plain + ")");
                    table.row("Math." + each.getKey() + "Exact(long, long)").is("@fails(@longResult(" + plain + "))");
                });
        table.row("Math.toIntExact(long)", "exactInt")
                .is("@fails(@int({0}))")
                .on(LITE, MARIA, "@check({0} NOT BETWEEN -2147483648 AND 2147483647, {0})");
    }

    /** MariaDB's bits are unsigned, and DuckDB's left shift refuses to lose a bit. */
    private static void bits(Spellings table) {
        table.row("number & number", "and")
                .is("{0} & {1}")
                .on(H2.NAME, "bitand({0}, {1})")
                .on(MARIA, "@long({0} & {1})");
        table.row("number | number")
                .is("{0} | {1}")
                .on(H2.NAME, "bitor({0}, {1})")
                .on(MARIA, "@long({0} | {1})");
        table.row("number ^ number")
                .is("xor({0}, {1})")
                .on(H2.NAME, "bitxor({0}, {1})")
                .on(PG, "{0} # {1}")
                .on(LITE, "({0} | {1}) - ({0} & {1})")
                .on(MARIA, "@long({0} ^ {1})");
        table.row("~number").is("-1 - {0}");
        table.row("int << int").is("@lowInt(@shiftLeft(@long({0}), @and({1}, 31)))");
        table.row("long << int").is("@shiftLeft({0}, @and({1}, 63))");
        table.row("int >> int").is("@shiftRight({0}, @and({1}, 31))");
        table.row("long >> int").is("@shiftRight({0}, @and({1}, 63))");
        table.row("int >>> int").is("@lowInt(@shiftRight(@and(@long({0}), 4294967295), @and({1}, 31)))");
        table.row("long >>> int")
                .is(
                        "CASE WHEN @and({1}, 63) = 0 THEN {0} ELSE @shiftRight(@and(@shiftRight({0}, 1), 9223372036854775807), @and({1}, 63) - 1) END");
        table.row("shiftLeft")
                .is("{0} << {1}")
                .on(H2.NAME, "lshift({0}, {1})")
                .on(MARIA, "@long({0} << {1})")
                .on(
                        DUCK,
                        "@long((({0} * (CAST(1 AS HUGEINT) << {1}) + 9223372036854775808) & 18446744073709551615) - 9223372036854775808)");
        table.row("shiftRight")
                .is("{0} >> {1}")
                .on(H2.NAME, "rshift({0}, {1})")
                .on(MARIA, "@long(CASE WHEN {0} < 0 THEN ~(~{0} >> {1}) ELSE {0} >> {1} END)");
    }
}
