package dev.exprtree.conformance.methods;

import dev.exprtree.conformance.methods.Samples.Times;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;

/** The methods of java.time. */
@SuppressWarnings({"JavaLocalDateTimeGetNano", "JavaLocalTimeGetNano", "JavaInstantGetSecondsGetNano"})
final class TimeCases {
    private static final List<ChronoUnit> DATE_UNITS =
            List.of(ChronoUnit.DAYS, ChronoUnit.WEEKS, ChronoUnit.MONTHS, ChronoUnit.YEARS);
    private static final List<ChronoUnit> TIME_UNITS =
            List.of(ChronoUnit.MILLIS, ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS);

    private TimeCases() {}

    static Cases<Times> dates() {
        Cases<Times> cases = new Cases<>(Times.class);
        cases.add(r -> r.d().getYear());
        cases.add(r -> r.d().getMonthValue());
        cases.add(r -> r.d().getMonth());
        cases.add(r -> r.d().getMonth().equals(Month.FEBRUARY));
        cases.add(r -> r.d().getDayOfMonth());
        cases.add(r -> r.d().getDayOfYear());
        cases.add(r -> r.d().getDayOfWeek());
        cases.add(r -> r.d().getDayOfWeek().getValue());
        cases.add(r -> r.d().getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0);
        cases.add(r -> r.d().isLeapYear());
        cases.add(r -> r.d().lengthOfMonth());
        cases.add(r -> r.d().toEpochDay());
        cases.add(r -> r.d().plusDays(r.n()));
        cases.add(r -> r.d().plusWeeks(r.n()));
        cases.add(r -> r.d().plusMonths(r.n()));
        cases.add(r -> r.d().plusYears(r.n()));
        cases.add(r -> r.d().minusDays(30));
        cases.add(r -> r.d().minusWeeks(r.n()));
        cases.add(r -> r.d().minusMonths(1));
        cases.add(r -> r.d().minusYears(r.n()));
        cases.add(r -> r.d().plusYears(r.id() % 2 * 9_000L)).mayFailWhere(r -> r.id() % 2 == 1, "sqlite", "mariadb");
        cases.add(r -> r.d().withDayOfMonth(1));
        cases.add(r -> r.d().withDayOfMonth(30));
        cases.add(r -> r.d().withDayOfYear(1));
        cases.add(r -> LocalDate.of(r.d().getYear(), r.e().getMonthValue(), r.d().getDayOfMonth()));
        cases.add(r -> LocalDate.ofEpochDay(r.n()));
        cases.add(r -> r.d().atStartOfDay());
        cases.add(r -> r.d().atTime(r.u()));
        cases.add(r -> r.d().isBefore(r.e()));
        cases.add(r -> r.d().plusDays(29).isEqual(r.e()));
        cases.add(r -> r.d().isAfter(LocalDate.of(1582, 10, 10)));
        cases.add(r -> r.d().isBefore(LocalDate.MAX));
        cases.add(r -> LocalDate.MIN.isBefore(r.d()));
        cases.add(r -> r.d().toString());
        cases.add(r -> "on " + r.d());
        for (ChronoUnit unit : DATE_UNITS) {
            cases.add(r -> r.d() == null || r.e() == null ? null : unit.between(r.d(), r.e()));
            cases.add(r -> r.d().plus(r.n(), unit));
        }
        cases.add(r -> r.d().until(r.e(), ChronoUnit.DAYS));
        return cases;
    }

    static Cases<Times> timestamps() {
        Cases<Times> cases = new Cases<>(Times.class);
        LocalDate lastOfFebruary = LocalDate.of(2023, 2, 28);
        LocalDateTime justAfterTen = LocalDateTime.parse("2024-02-29T10:00:00.000000600");
        cases.add(r -> r.a().getYear());
        cases.add(r -> r.a().getMonthValue());
        cases.add(r -> r.a().getMonth());
        cases.add(r -> r.a().getDayOfMonth());
        cases.add(r -> r.a().getDayOfYear());
        cases.add(r -> r.a().getDayOfWeek());
        cases.add(r -> r.a().getHour());
        cases.add(r -> r.a().getMinute());
        cases.add(r -> r.a().getSecond());
        cases.add(r -> r.a().getNano());
        cases.add(r -> r.a().toLocalDate());
        cases.add(r -> r.a().toLocalTime());
        cases.add(r -> r.a().plusYears(r.n()));
        cases.add(r -> r.a().plusMonths(r.n()));
        cases.add(r -> r.a().plusWeeks(r.n()));
        cases.add(r -> r.a().plusDays(r.n()));
        cases.add(r -> r.a().plusHours(r.n()));
        cases.add(r -> r.a().plusMinutes(r.n()));
        cases.add(r -> r.a().plusSeconds(r.n()));
        cases.add(r -> r.a().minusMonths(r.n()));
        cases.add(r -> r.a().minusDays(1));
        cases.add(r -> r.a().minusHours(r.n()));
        cases.add(r -> r.a().plus(Duration.ofMinutes(90)));
        cases.add(r -> r.a().isBefore(r.b()));
        cases.add(r -> r.a().isEqual(r.b()));
        cases.add(
                r -> !r.a().isAfter(lastOfFebruary.minusYears(53).minusDays(59).atTime(LocalTime.MAX)));
        cases.add(r -> r.a().isBefore(justAfterTen));
        cases.add(r -> r.a().isAfter(justAfterTen));
        cases.add(r -> r.a().equals(justAfterTen));
        cases.add(r -> List.of(justAfterTen, lastOfFebruary.atStartOfDay())
                .contains(Objects.requireNonNullElse(r.a(), justAfterTen.withNano(0))));
        cases.add(r -> r.a().toInstant(ZoneOffset.ofHours(2)));
        cases.add(r -> r.t().getHour());
        cases.add(r -> r.t().getMinute());
        cases.add(r -> r.t().getSecond());
        cases.add(r -> r.t().getNano());
        cases.add(r -> r.t().toSecondOfDay());
        cases.add(r -> r.t().plusHours(r.n()));
        cases.add(r -> r.t().minusMinutes(r.n()));
        cases.add(r -> r.t().plusSeconds(r.n()));
        cases.add(r -> r.t().isBefore(r.u()));
        cases.add(r -> r.t().isBefore(LocalTime.MAX));
        cases.add(r -> r.t().isAfter(LocalTime.of(10, 0)));
        cases.add(r -> r.x().getEpochSecond());
        cases.add(r -> r.x().toEpochMilli());
        cases.add(r -> r.x().getNano());
        cases.add(r -> r.x().plusSeconds(r.n()));
        cases.add(r -> r.x().minusMillis(r.n()));
        cases.add(r -> r.x().minus(Duration.ofDays(1)));
        cases.add(r -> r.x().isBefore(r.y()));
        cases.add(r -> r.x().isAfter(Instant.EPOCH));
        cases.add(r -> r.x().isAfter(Instant.MIN));
        cases.add(r -> r.a().isBefore(LocalDateTime.MAX));
        cases.add(r -> r.x().isBefore(justAfterTen.toInstant(ZoneOffset.UTC)));
        cases.add(r -> r.x().plus(r.n(), ChronoUnit.DAYS));
        cases.add(r -> r.x().truncatedTo(ChronoUnit.DAYS));
        cases.add(r -> Instant.ofEpochSecond(r.n()));
        cases.add(r -> Instant.ofEpochMilli(r.n()));
        cases.add(r -> LocalDateTime.ofInstant(r.x(), ZoneOffset.UTC));
        cases.add(r -> LocalDate.ofInstant(r.x(), ZoneOffset.ofHours(-5)));
        cases.add(r -> r.x().atZone(ZoneOffset.UTC).toLocalDate());
        cases.add(r -> r.x().atOffset(ZoneOffset.ofHours(3)).getHour());
        cases.add(r -> Duration.between(r.x(), r.y()).toMinutes());
        cases.add(r -> Duration.between(r.a(), r.b()).toDays());
        cases.add(r -> Duration.between(r.t(), r.u()).toSeconds());
        for (ChronoUnit unit : TIME_UNITS) {
            cases.add(r -> r.a() == null || r.b() == null ? null : unit.between(r.a(), r.b()));
            cases.add(r -> r.t().until(r.u(), unit));
            cases.add(r -> r.x().until(r.y(), unit));
            cases.add(r -> r.a().truncatedTo(unit));
            cases.add(r -> r.a().minus(r.n(), unit));
        }
        for (ChronoUnit unit : DATE_UNITS) {
            cases.add(r -> r.a().until(r.b(), unit));
        }
        cases.add(r -> r.t().truncatedTo(ChronoUnit.HOURS));
        return cases;
    }
}
