package dev.exprtree.conformance.methods;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.Rows.assertValue;
import static dev.exprtree.conformance.data.ColumnType.INT;
import static dev.exprtree.conformance.data.ColumnType.decimal;
import static java.math.BigDecimal.ZERO;
import static java.math.RoundingMode.HALF_UP;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A decimal keeps Java's scale on its way through the operators. */
class ScaleTest {
    private static final DataSet DATA = new DataSet(
            "scales",
            () -> List.of(Table.named("fee")
                    .key("id", INT)
                    .required("desk", INT)
                    .nullable("cents", decimal(8, 2))
                    .nullable("mills", decimal(8, 3))
                    .row(1, 1, new BigDecimal("1.50"), null)
                    .row(2, 1, new BigDecimal("20.00"), new BigDecimal("0.125"))
                    .row(3, 2, null, new BigDecimal("1.500"))
                    .row(4, 2, null, new BigDecimal("30.000"))
                    .build()));

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(DATA);

    record Fee(int id, int desk, BigDecimal cents, BigDecimal mills) {
        /** 1.50, 20.00, 1.500 and 30.000. */
        BigDecimal either() {
            return Objects.requireNonNullElse(cents, mills);
        }
    }

    @TestTemplate
    void aSumHasTheGreatestScaleOfItsSummandsOrNone(Query<Fee> fees) {
        assertValue(fees.where(f -> f.desk() == 1).sum(Fee::either), new BigDecimal("21.50"));
        assertValue(fees.sum(Fee::either), new BigDecimal("53.000"));
        assertValue(fees.sum(f -> f.cents().stripTrailingZeros()), new BigDecimal("21.5"));
        assertValue(fees.where(f -> f.desk() == 3).sum(Fee::cents), ZERO);
        assertRowsInAnyOrder(fees.groupBy(Fee::desk).select((desk, g) -> g.sum(Fee::cents)), decimals("21.50 0"));
        assertRowsInAnyOrder(
                fees.groupBy(Fee::desk).select((desk, g) -> "$" + g.sum(Fee::cents)), List.of("$21.50", "$0"));
    }

    @TestTemplate
    void aQuotientHasTheScaleOfItsDividend(Query<Fee> fees) {
        assertRowsInAnyOrder(
                fees.groupBy(Fee::desk)
                        .select((desk, g) -> g.sum(Fee::cents).divide(BigDecimal.valueOf(g.count() + 1), HALF_UP)),
                decimals("7.17 0"));
    }

    @TestTemplate
    void anExtremeKeepsItsOwnScale(Query<Fee> fees) {
        assertValue(fees.where(f -> f.id() < 4).max(Fee::either), new BigDecimal("20.00"));
        assertValue(fees.where(f -> f.id() > 1).min(Fee::either), new BigDecimal("1.500"));
        assertValue(fees.max(f -> f.mills().stripTrailingZeros()), new BigDecimal("3E+1"));
    }

    @TestTemplate
    void concatKeepsTheScaleOfEachSide(Query<Fee> fees) {
        Query<Fee> first = fees.where(f -> f.desk() == 1);
        Query<BigDecimal> both = first.select(Fee::cents).concat(first.select(Fee::mills));
        assertRowsInAnyOrder(both, decimals("1.50 20.00 null 0.125"));
        assertRowsInAnyOrder(both.select(fee -> "" + fee), List.of("1.50", "20.00", "null", "0.125"));
    }

    @TestTemplate
    void equalNumbersAreOneKeyAtTheScaleOfOneOfThem(Query<Fee> fees) {
        assertRowsInAnyOrder(fees.select(Fee::either).distinct(), decimals("1.50 20.00 30.000"));
        assertRowsInAnyOrder(fees.groupBy(Fee::either).select((fee, g) -> fee), decimals("1.50 20.00 30.000"));
        assertRowsInAnyOrder(fees.select(f -> f.either().stripTrailingZeros()).distinct(), decimals("1.5 2E+1 3E+1"));
    }

    @TestTemplate
    void windowsKeepTheScale(Query<Fee> fees) {
        Query<Fee> ordered = fees.orderBy(Fee::id);
        assertRows(ordered.runningSum(Fee::either, (f, sum) -> sum), decimals("1.50 21.50 23.000 53.000"));
        assertRows(ordered.runningSum(Fee::mills, (f, sum) -> sum), decimals("0 0.125 1.625 31.625"));
        assertRows(ordered.select(Fee::either).limit(3).where(fee -> fee.signum() > 0), decimals("1.50 20.00 1.500"));
    }

    @TestTemplate
    void subqueriesAndOuterJoinsKeepTheScale(Query<Fee> fees) {
        assertRows(
                fees.orderBy(Fee::id)
                        .select(f -> fees.where(other -> other.desk() == f.id()).sum(Fee::cents)),
                decimals("21.50 0 0 0"));
        Query<Fee> totals = fees.groupBy(Fee::desk).select((desk, g) -> new Fee(desk, desk, g.sum(Fee::cents), null));
        assertRowsInAnyOrder(
                fees.leftJoin(totals, (f, total) -> f.id() == total.id(), (f, total) -> total.cents()),
                decimals("21.50 0 null null"));
    }

    private static List<BigDecimal> decimals(String numbers) {
        return Arrays.stream(numbers.split(" "))
                .map(number -> number.equals("null") ? null : new BigDecimal(number))
                .toList();
    }
}
