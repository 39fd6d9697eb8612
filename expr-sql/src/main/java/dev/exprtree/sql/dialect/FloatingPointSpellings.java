package dev.exprtree.sql.dialect;

import static dev.exprtree.sql.dialect.Spellings.DUCK;
import static dev.exprtree.sql.dialect.Spellings.LITE;
import static dev.exprtree.sql.dialect.Spellings.MARIA;
import static dev.exprtree.sql.dialect.Spellings.PG;

import java.util.List;

/** The SQL of float and double. No engine compares NaN as Java does, so what would make one is an error. */
final class FloatingPointSpellings {
    private FloatingPointSpellings() {}

    static Spellings table() {
        Spellings table = new Spellings("Floating point");
        table.row("float / float", "double / double")
                .is("@check({1} = 0, {0} / {1})")
                .on(H2.NAME, PG, "@fails({0} / {1})");
        table.row("float % float", "double % double")
                .is("@check({1} = 0, mod({0}, {1}))")
                .notOn(PG);
        table.row("floatResult").on(LITE, MARIA, "@toFloat({0})");
        // SQLite has no float. Splitting a double by 2^29 + 1 leaves its first 24 bits, rounded to even.
        table.row("(float) number", "BigDecimal.floatValue()", "toFloat")
                .is("@float({0})")
                .on(LITE, "{0} * 536870913.0 - ({0} * 536870913.0 - {0})");
        table.row("(double) number", "BigDecimal.doubleValue()").is("@double({0})");
        table.row("(long) float", "(long) double", "toLong")
                .is("@fails(@long(@truncate({0})))")
                .on(LITE, "@long({0})");
        table.row("(int) float", "(int) double", "toInt")
                .is("@fails(@int(@truncate({0})))")
                .on(LITE, MARIA, "@least(@greatest(@toLong({0}), -2147483648), 2147483647)");
        table.row("truncate").is("trunc({0})").on(MARIA, "truncate({0}, 0)");
        // Without the cast, MariaDB keeps 17 digits of these.
        table.row("Math.floor(double)").is("floor({0})").on(MARIA, "@double(floor({0}))");
        table.row("Math.ceil(double)").is("ceil({0})").on(MARIA, "@double(ceil({0}))");
        // floor(x + 0.5) is wrong for the double just below a half.
        table.row("Math.round(double)").is("@toLong(floor({0})) + CASE WHEN {0} - floor({0}) >= 0.5 THEN 1 ELSE 0 END");
        table.row("Math.round(float)").is("@toInt(floor({0})) + CASE WHEN {0} - floor({0}) >= 0.5 THEN 1 ELSE 0 END");
        table.row("Math.rint(double)")
                .is("round({0})")
                .on(MARIA, "@double(round({0}))")
                .on(DUCK, "round_even({0}, 0)")
                .on(
                        H2.NAME,
                        LITE,
                        "CASE WHEN {0} - floor({0}) > 0.5 OR {0} - floor({0}) = 0.5 AND mod(floor({0}), 2) <> 0 THEN ceil({0}) ELSE floor({0}) END");
        table.row("Math.signum(double)").is("@double(sign({0}))");
        table.row("Math.sqrt(double)").is("@check({0} < 0, sqrt({0}))");
        table.row("Math.pow(double, double)")
                .is("@check({0} < 0 AND {1} <> floor({1}) OR {0} = 0 AND {1} < 0, power({0}, {1}))");
        table.row("Math.log(double)").is("@check({0} <= 0, ln({0}))");
        table.row("Math.log10(double)").is("@check({0} <= 0, log10({0}))");
        for (String function : List.of("exp", "sin", "cos", "tan", "atan")) {
            table.row("Math." + function + "(double)").is(function + "({0})");
        }
        table.row("Math.asin(double)").is("@check(abs({0}) > 1, asin({0}))");
        table.row("Math.acos(double)").is("@check(abs({0}) > 1, acos({0}))");
        table.row("Math.atan2(double, double)").is("atan2({0}, {1})");
        table.row("Math.toRadians(double)").is("{0} * @double(" + Math.toRadians(1) + ")");
        table.row("Math.toDegrees(double)").is("{0} * @double(" + Math.toDegrees(1) + ")");
        return table;
    }
}
