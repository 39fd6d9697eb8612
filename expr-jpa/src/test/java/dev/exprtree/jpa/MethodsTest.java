package dev.exprtree.jpa;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.Shop.Sample;
import dev.exprtree.jpa.Unit.Db;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Each row of the method table, and each operator, against the lambda itself. */
@ParameterizedClass
@EnumSource(Db.class)
class MethodsTest {
    private final Unit shop;

    MethodsTest(Db db) {
        shop = Unit.shop(db);
    }

    private Stream<DynamicTest> conditions(List<Pred<Sample>> conditions) {
        return DynamicTest.stream(
                conditions.stream(),
                each -> Expr.predicate(each).toString(),
                each -> shop.assertSameAsJava(Sample.class, each));
    }

    /** Asks, for each row, which rows have the value that Java computes for it. */
    private Stream<DynamicTest> values(List<Fn<Sample, Object>> functions) {
        return DynamicTest.stream(
                functions.stream(), each -> Expr.function(each).toString(), each -> {
                    for (Sample sample : Stock.OBJECTS.all(Sample.class)) {
                        Object value = each.apply(sample);
                        List<Object> expected = shop.keys(
                                Stock.OBJECTS.all(Sample.class).stream().filter(s -> same(value, each.apply(s))));
                        List<Object> found = shop.find(Sample.class, s -> value.equals(each.apply(s)));
                        assertThat(found)
                                .as("%s is %s: %s", Expr.function(each), value, shop.sql())
                                .isEqualTo(expected);
                    }
                });
    }

    private static boolean same(Object left, Object right) {
        return left instanceof BigDecimal decimal ? decimal.compareTo((BigDecimal) right) == 0 : left.equals(right);
    }

    @Test
    void caseIsMappedAlikeUnderATurkishLocale() {
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr"));
            shop.assertSameAsJava(
                    Sample.class, s -> s.text.toUpperCase(Locale.ROOT).endsWith("MILE"));
            shop.assertSameAsJava(
                    Sample.class, s -> s.part.toLowerCase(Locale.ROOT).endsWith("mile"));
            shop.assertSameAsJava(Sample.class, s -> s.text.equalsIgnoreCase(s.part));
        } finally {
            Locale.setDefault(before);
        }
    }

    @TestFactory
    Stream<DynamicTest> textTestsAgreeWithJava() {
        return conditions(List.of(
                s -> s.text.contains("%_!"),
                s -> s.text.startsWith("50%"),
                s -> s.text.endsWith("!x"),
                s -> s.text.contains(s.part),
                s -> s.text.startsWith(s.part),
                s -> s.text.endsWith(s.part),
                s -> "Hello world".contains(s.text),
                s -> s.text.equalsIgnoreCase(s.part),
                s -> s.text.isEmpty(),
                s -> s.text.isBlank(),
                s -> s.text.compareTo("a") < 0,
                s -> "a".compareTo(s.text) < 0,
                s -> s.text.length() > 2 && s.text.substring(1, 3).equals("el"),
                s -> s.letter == 'b' || s.letter == ' ',
                s -> s.letter < 'a'));
    }

    @TestFactory
    Stream<DynamicTest> textValuesAgreeWithJava() {
        return values(List.of(
                s -> s.text.trim(),
                s -> s.text.strip(),
                s -> s.text.stripLeading(),
                s -> s.text.stripTrailing(),
                s -> s.text.toUpperCase(Locale.ROOT),
                s -> s.text.toLowerCase(Locale.ROOT),
                s -> s.text.concat("?").substring(1),
                s -> s.text.indexOf(s.part) * 10 + s.text.indexOf('l'),
                s -> s.text.replace("l", s.part).replace('%', '?'),
                s -> s.text + s.whole + '/' + s.big + (s.whole > 0),
                s -> String.valueOf(s.whole) + Long.toString(s.big) + s.getId().toString()));
    }

    @TestFactory
    Stream<DynamicTest> numbersAgreeWithJava() {
        return values(List.of(
                s -> s.whole / 2,
                s -> -(s.whole + 1) - (s.tiny - 3) * -s.approximate,
                s -> s.whole % 5 - -s.tiny,
                s -> s.big / 7 + s.big % 3_000_000_000L,
                s -> s.whole * 3_000_000_000L,
                s -> s.whole * 0.1,
                s -> s.whole / 4.0 + s.big,
                s -> s.approximate * 3,
                s -> s.approximate + 0.5,
                s -> (int) s.ratio,
                s -> (long) (s.ratio * 3),
                s -> Math.abs(s.big),
                s -> Math.min(s.whole, 3) + Math.max(s.big, 4),
                s -> Math.round(s.ratio),
                s -> Math.floor(s.ratio) + Math.ceil(s.ratio) * 8 + Math.signum(s.ratio),
                s -> Math.sqrt(Math.abs(s.ratio)),
                s -> Math.pow(s.whole, 2),
                s -> Math.floorMod(s.whole, 5) * 10L + Math.floorMod(s.big, -3L),
                s -> Math.toIntExact(s.big / 1000)));
    }

    @TestFactory
    Stream<DynamicTest> decimalsKeepEveryDigit() {
        BigDecimal rate = new BigDecimal("0.0000000000125");
        return values(List.of(
                s -> s.price.multiply(rate),
                s -> s.price.add(rate).subtract(new BigDecimal("1E+25")),
                s -> s.price.negate().abs().stripTrailingZeros(),
                s -> s.price.max(rate).min(BigDecimal.TEN),
                s -> s.whole > 1 ? rate : s.price,
                s -> s.price.setScale(1, RoundingMode.HALF_UP),
                s -> BigDecimal.valueOf(s.big).multiply(s.price),
                s -> s.price.signum() + s.price.intValue() + s.price.longValue(),
                s -> s.price.doubleValue() / 3));
    }

    @TestFactory
    Stream<DynamicTest> comparisonsKeepTheTypeOfTheirValue() {
        long huge = Long.parseLong("5000000000");
        Instant seen = Instant.parse("2024-01-31T23:59:59.749Z");
        OffsetDateTime zoned = OffsetDateTime.parse("2024-02-28T22:00Z");
        return conditions(List.of(
                s -> s.price.compareTo(new BigDecimal("0.125")) > 0,
                s -> s.price.compareTo(new BigDecimal("0.129")) == 0 || s.whole == 7,
                s -> s.whole < 6.5,
                s -> s.whole < huge && s.big > Integer.MAX_VALUE,
                s -> s.tiny == 7 || s.tiny < -1,
                s -> s.approximate == 0.7f,
                s -> s.approximate < 0.7,
                s -> s.ratio < Double.POSITIVE_INFINITY && s.ratio > 0.49999999999999994,
                s -> List.of(5, 0).contains(s.text.length()),
                s -> s.seen.isAfter(seen),
                s -> s.zoned.isEqual(zoned),
                s -> s.zoned.isBefore(zoned) && s.zoned.isAfter(zoned.minusYears(1)),
                s -> s.opens.isBefore(LocalTime.of(12, 30, 15, 400_000_000)),
                s -> s.stamp.isAfter(LocalDateTime.parse("2024-01-31T23:59:59.7")),
                s -> s.token.equals(new UUID(7, 0))));
    }

    @TestFactory
    Stream<DynamicTest> datesAgreeWithJava() {
        return values(List.of(
                s -> s.due.getYear() * 10_000 + s.due.getMonthValue() * 100 + s.stamp.getDayOfMonth(),
                s -> s.due.getYear() / 7,
                s -> s.due.getDayOfYear(),
                s -> s.due.getDayOfWeek(),
                s -> s.stamp.getMonth(),
                s -> s.stamp.getDayOfWeek().getValue(),
                s -> s.stamp.getHour() * 3600 + s.opens.getMinute() * 60 + s.stamp.getSecond(),
                s -> s.stamp.toLocalDate().atStartOfDay(),
                s -> s.due.plusDays(s.whole).minusWeeks(2),
                s -> s.due.plusMonths(1),
                s -> s.due.minusYears(1),
                s -> s.stamp.minusMonths(s.whole).plusHours(5).minusMinutes(3).plusSeconds(s.whole)));
    }

    @Test
    void charactersAndInstantsSortAsInJava() {
        shop.assertSorts(Sample.class, Ordering.by(s -> s.letter), comparing(s -> s.letter));
        shop.assertSorts(Sample.class, Ordering.by(s -> s.seen), comparing(s -> s.seen));
        shop.assertSorts(Sample.class, Ordering.by(s -> s.text + "z"), comparing(s -> s.text + "z"));
    }
}
