package dev.exprtree.sql.dialect;

import static dev.exprtree.sql.dialect.Spellings.DUCK;
import static dev.exprtree.sql.dialect.Spellings.LITE;
import static dev.exprtree.sql.dialect.Spellings.MARIA;
import static dev.exprtree.sql.dialect.Spellings.PG;

import java.math.RoundingMode;

/**
 * The SQL of BigDecimal. Each engine cuts a quotient off at a scale of its own, so a division is done in whole units of
 * the last digit, where the remainder tells how to round.
 */
final class DecimalSpellings {
    private DecimalSpellings() {}

    static Spellings table() {
        Spellings table = new Spellings("Decimals");
        table.row("BigDecimal.add(BigDecimal)").is("{0} + {1}");
        table.row("BigDecimal.subtract(BigDecimal)").is("{0} - {1}");
        // Without the wider factor, DuckDB keeps a product to 18 digits.
        table.row("BigDecimal.multiply(BigDecimal)", "times")
                .is("{0} * {1}")
                .on(DUCK, "{0} * CAST(1 AS DECIMAL(38, 0)) * {1}");
        table.row("BigDecimal.negate()").is("-{0}");
        table.row("BigDecimal.abs()").is("abs({0})");
        table.row("BigDecimal.stripTrailingZeros()");
        table.row("BigDecimal.longValue()", "wholeLong")
                .is("@fails(@long(@truncate({0})))")
                .on(LITE, "@check(abs({0}) >= 9223372036854775808, @long({0}))")
                .on(MARIA, "{0} DIV 1");
        table.row("BigDecimal.intValue()").is("@lowInt(@wholeLong({0}))");
        table.row("roundHalfUp").is("round({0}, {1})").notOn(LITE);
        table.row("decimalText").is("@text({0})").on(LITE, "@strict(printf('%.*f', {1}, {0}))");
        table.row("shorterText").is("substr({0}, 1, length({0}) - {1} + CASE WHEN {2} > 0 THEN {2} ELSE -1 END)");
        table.row("scaleOf")
                .is("scale({0})")
                .notOn(H2.NAME)
                .notOn(LITE)
                .notOn(DUCK)
                .notOn(MARIA);
        table.row("greaterScale").is("greatest({0}, {1})").on(LITE, "max({0}, {1})");
        table.row("strippedScale").is("CASE WHEN {0} = 0 THEN 0 ELSE {2} - @trailingZeros(replace({1}, '.', '')) END");
        table.row("trailingZeros")
                .is("@int(length({0}) - length(TRIM(TRAILING '0' FROM {0})))")
                .on(LITE, "length({0}) - length(rtrim({0}, '0'))");
        table.row("units")
                .is("{0} * {1} * {2}")
                .on(DUCK, "CAST(@times({0}, {1}) AS HUGEINT) * CAST({2} AS HUGEINT)")
                .on(LITE, "@longResult(@wholeLong(round({0} * {1})) * {2})");
        table.row("ofUnits").is("{0} * {1}").on(DUCK, "CAST({0} AS DECIMAL(38, 0)) * {1}");
        table.row("wholeQuotient")
                .is("@check({1} = 0, @quotient({0}, {1}))")
                .on(PG, "@fails(div({0}, {1}))")
                .on(H2.NAME, MARIA, "@check({1} = 0, round(({0} - {0} % {1}) / {1}))");
        // MariaDB can leave a remainder of minus zero, which it takes for less than zero.
        table.row("decimalRemainder").is("@remainder({0}, {1})").on(MARIA, "@remainder({0}, {1}) * 1");
        String twice = "2 * abs({0} % {1})";
        rounding(table, RoundingMode.UP, "sign({0} % {1}) <> 0");
        rounding(table, RoundingMode.CEILING, "sign({0} % {1}) = sign({1})");
        rounding(table, RoundingMode.FLOOR, "sign({0} % {1}) = -sign({1})");
        rounding(table, RoundingMode.HALF_UP, twice + " >= abs({1})");
        rounding(table, RoundingMode.HALF_DOWN, twice + " > abs({1})");
        rounding(table, RoundingMode.HALF_EVEN, twice + " > abs({1}) OR 2 * abs({0} % (2 * {1})) = 3 * abs({1})");
        table.row("divide DOWN").is("@wholeQuotient({0}, {1})");
        table.row("divide UNNECESSARY").is("@check(sign({0} % {1}) <> 0, @wholeQuotient({0}, {1}))");
        return table;
    }

    private static void rounding(Spellings table, RoundingMode mode, String awayFromZero) {
        // On PostgreSQL and Spark, sign can give a double, which would make one of the quotient.
        table.row("divide " + mode)
                .is("@wholeQuotient({0}, {1}) + CASE WHEN " + awayFromZero
                        + " THEN @int(sign({0}) * sign({1})) ELSE 0 END");
    }
}
