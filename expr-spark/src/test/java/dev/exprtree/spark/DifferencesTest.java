package dev.exprtree.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** What docs/spark.md says about settings and differences. The session's zone is America/New_York. */
class DifferencesTest {
    private final SparkSession spark = LocalSpark.newSessionForFewRows();

    record Text(String s) {}

    record Money(BigDecimal m) {}

    record Real(double x) {}

    record Moment(Instant at) {}

    record Local(LocalDateTime at) {}

    private <T> Query<T> rows(Class<T> type, String values) {
        return SparkDatabase.of(spark)
                .withDataset(type, spark.sql("SELECT * FROM VALUES " + values))
                .from(type);
    }

    @Test
    void aSessionWithoutAnsiModeIsRefused() {
        Query<Text> texts = rows(Text.class, "('a') t(s)");
        assertThat(texts.count()).isEqualTo(1);
        spark.conf().set("spark.sql.ansi.enabled", false);
        assertThatThrownBy(texts::count)
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("spark.sql.ansi.enabled");
    }

    @Test
    void anInstantInTheRepeatedHourIsFound() {
        Instant second = Instant.parse("2024-11-03T06:30:00Z");
        Query<Moment> moments =
                rows(Moment.class, "(TIMESTAMP '2024-11-03 05:30:00Z'), (TIMESTAMP '2024-11-03 06:30:00Z') t(at)");
        assertThat(moments.where(m -> m.at().equals(second)).toList()).containsExactly(new Moment(second));
    }

    @Test
    void aLocalTimeInTheSkippedHourIsComputedWith() {
        LocalDateTime skipped = LocalDateTime.parse("2024-03-10T02:30:15");
        Query<Local> times = rows(Local.class, "(TIMESTAMP_NTZ '2024-03-10 02:30:15') t(at)");
        assertThat(times.select(t -> t.at().truncatedTo(ChronoUnit.HOURS)).toList())
                .containsExactly(skipped.truncatedTo(ChronoUnit.HOURS));
        assertThat(times.select(t -> ChronoUnit.HOURS.between(t.at(), skipped.plusDays(1)))
                        .toList())
                .containsExactly(24L);
    }

    @Test
    void aZonedColumnReadAsALocalDateTimeIsInUtc() {
        assertThat(rows(Local.class, "(TIMESTAMP '2024-01-01 03:00:00Z') t(at)").toList())
                .containsExactly(new Local(LocalDateTime.parse("2024-01-01T03:00")));
    }

    @Test
    void aComputedInstantStaysAnInstantInADataset() {
        SparkDatabase db =
                SparkDatabase.of(spark).withDataset(Moment.class, spark.sql("SELECT timestamp_seconds(100) AS at"));
        Dataset<Row> later = db.dataset(db.from(Moment.class).select(m -> m.at().plusSeconds(5)));
        assertThat(later.selectExpr("unix_seconds(value)").first().getLong(0)).isEqualTo(105);
    }

    @Test
    void datesAreReadAndFilteredWithoutTheJava8Setting() {
        record Day(LocalDate day) {}
        LocalDate first = LocalDate.parse("2024-02-29");
        Dataset<Row> days =
                LocalSpark.inParquet(spark.sql("SELECT * FROM VALUES (DATE '2024-02-28'), (DATE '2024-02-29') t(day)"));
        assertThat(SparkDatabase.of(spark)
                        .withDataset(Day.class, days)
                        .from(Day.class)
                        .where(d -> !d.day().isBefore(first))
                        .toList())
                .containsExactly(new Day(first));
    }

    @Test
    void aTimeOfDayNeedsSparksTimeType() {
        Query<LocalTime> times =
                rows(Local.class, "(TIMESTAMP_NTZ '2024-03-10 02:30:15') t(at)").select(t -> t.at().toLocalTime());
        assertThatThrownBy(times::toList).isInstanceOf(ExprException.class).hasMessageContaining("TIME");
        spark.conf().set("spark.sql.timeType.enabled", true);
        assertThat(times.toList()).containsExactly(LocalTime.of(2, 30, 15));
    }

    @Test
    void decimalArithmeticThatSparkWouldRoundIsRefused() {
        Query<Money> wide = rows(Money.class, "(CAST(0.001 AS DECIMAL(38, 18))) t(m)");
        assertThatThrownBy(() -> wide.where(row -> row.m().multiply(row.m()).signum() > 0)
                        .toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("would round");
        assertThat(wide.select(row -> row.m().setScale(3, RoundingMode.HALF_UP))
                        .select(m -> m.multiply(m))
                        .toList())
                .containsExactly(new BigDecimal("0.000001"));
    }

    @Test
    void aColumnsCollationIsIgnored() {
        assertThat(rows(Text.class, "('a' COLLATE UTF8_LCASE), ('A' COLLATE UTF8_LCASE) t(s)")
                        .where(t -> t.s().equals("a"))
                        .toList())
                .containsExactly(new Text("a"));
    }

    @Test
    void textIsCountedAndSortedInCodePoints() {
        assertThat(rows(Text.class, "('😀'), ('～～') t(s)")
                        .orderBy(Text::s)
                        .select(t -> t.s().length())
                        .toList())
                .containsExactly(2, 1);
    }

    @Test
    void ignoringCaseComparesLowerCaseForms() {
        assertThat("İ".equalsIgnoreCase("i")).isTrue();
        assertThat(rows(Text.class, "('İ') t(s)").any(t -> t.s().equalsIgnoreCase("i")))
                .isFalse();
    }

    @Test
    void nanIsGreaterThanEveryNumber() {
        assertThat(rows(Real.class, "(double('NaN')) t(x)").any(r -> r.x() > 1)).isTrue();
    }
}
