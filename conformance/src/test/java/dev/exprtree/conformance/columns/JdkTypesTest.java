package dev.exprtree.conformance.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Pred;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.text.Fields;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The comparisons of the classes that have a built-in converter, in lambdas and in text. */
@SuppressWarnings({"JavaUtilDate", "UndefinedEquals"}) // Date is among them.
class JdkTypesTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("jdktypes", List::of));

    record Event(
            int id,
            OffsetDateTime opened,
            ZonedDateTime closed,
            Date noted,
            Timestamp stamped,
            Duration took,
            Year built,
            YearMonth due,
            BigInteger serial) {}

    private static final List<Event> EVENTS = List.of(
            event(1, "2024-03-10T02:30:00", "2024-03-10T02:30:00", 90, 1999, "2024-02", -5),
            event(2, "2024-03-10T03:30:00.000250", "2024-10-27T00:30:00", 3600, 2024, "2024-06", 9007199254740993L),
            event(3, "2024-10-27T01:30:00", "1971-01-01T00:00:00", -1, 2025, "2025-01", 9007199254740992L));

    private static final OffsetDateTime FIRST = OffsetDateTime.parse("2024-03-10T04:30+02:00");
    private static final ZonedDateTime IN_BERLIN =
            Instant.parse("2024-10-27T00:30:00Z").atZone(ZoneId.of("Europe/Berlin"));
    private static final Instant SECOND = Instant.parse("2024-03-10T03:30:00Z");

    private static final List<Pred<Event>> LAMBDAS = List.of(
            e -> e.opened().isEqual(FIRST),
            e -> e.opened().isAfter(FIRST),
            e -> !FIRST.isBefore(e.opened()),
            e -> e.opened().compareTo(FIRST) < 0,
            e -> e.opened().equals(FIRST) || e.id() == 3,
            e -> e.opened().toInstant().isAfter(SECOND),
            e -> e.opened().toInstant().equals(e.closed().toInstant()),
            e -> e.closed().isEqual(IN_BERLIN),
            e -> e.closed().isBefore(IN_BERLIN),
            e -> e.closed().compareTo(IN_BERLIN) < 0 && e.id() > 1,
            e -> e.noted().equals(Date.from(SECOND)),
            e -> e.noted().after(Date.from(SECOND)),
            e -> e.noted().before(Date.from(SECOND)),
            e -> e.stamped().after(Timestamp.from(SECOND)),
            e -> e.stamped().equals(Timestamp.from(FIRST.toInstant())),
            e -> e.took().compareTo(Duration.ofMinutes(2)) > 0,
            e -> e.built().isBefore(Year.of(2024)),
            e -> e.due().isAfter(YearMonth.of(2024, 6)),
            e -> e.serial().compareTo(BigInteger.valueOf(9007199254740992L)) > 0);

    private static final Map<String, List<Integer>> TEXTS = Map.ofEntries(
            Map.entry("opened == '2024-03-10T04:30+02:00'", List.of(1)),
            Map.entry("opened in ('2024-03-10T04:30+02:00', '2024-10-27T01:30')", List.of(1, 3)),
            Map.entry("closed > opened", List.of(2)),
            Map.entry("closed < '2024-06-01'", List.of(1, 3)),
            Map.entry("noted == '2024-03-10T03:30'", List.of(2)),
            Map.entry("noted > '2024-03-10T05:30+02:00'", List.of(3)),
            Map.entry("stamped > '2024-03-10T03:30'", List.of(2, 3)),
            Map.entry("stamped == '2024-03-10T03:30:00.00025'", List.of(2)),
            Map.entry("took >= 'PT1M30S'", List.of(1, 2)),
            Map.entry("built == 2024 || built < '2000'", List.of(1, 2)),
            Map.entry("built in (1999, 2025)", List.of(1, 3)),
            Map.entry("due <= '2024-06'", List.of(1, 2)),
            Map.entry("serial == 9007199254740993", List.of(2)),
            Map.entry("serial in (-5, 7)", List.of(1)),
            Map.entry("serial < 0.5", List.of(1)));

    private static Event event(int id, String opened, String closed, int seconds, int year, String month, long serial) {
        OffsetDateTime start = OffsetDateTime.parse(opened + "Z");
        return new Event(
                id,
                start,
                ZonedDateTime.parse(closed + "Z"),
                Date.from(start.toInstant()),
                Timestamp.from(start.toInstant()),
                Duration.ofSeconds(seconds),
                Year.of(year),
                YearMonth.parse(month),
                BigInteger.valueOf(serial));
    }

    private static Query<Event> events(JdbcEngine engine, JdbcStore store) {
        String plain = engine.is("mariadb") ? "DATETIME(6)" : "TIMESTAMP";
        boolean hasZones = !engine.is("mariadb") && !engine.is("sqlite");
        Scratch table = Scratch.of(
                store,
                "INT, opened %s, closed %s, noted %1$s, stamped %2$s, took NUMERIC(21), built INT, due DATE, serial NUMERIC(38)"
                        .formatted(hasZones ? "TIMESTAMP WITH TIME ZONE" : plain, plain));
        for (Event e : EVENTS) {
            String opened = textOf(e.opened().toInstant());
            String zoned = opened + (hasZones ? "+00:00" : "");
            table.add(
                    e.id(),
                    List.of("NULL, '%s', '%s', '%1$s', '%s', %d, %s, '%s-01', %s"
                            .formatted(
                                    zoned,
                                    textOf(e.closed().toInstant()),
                                    opened,
                                    e.took().toNanos(),
                                    e.built(),
                                    e.due(),
                                    e.serial())));
        }
        return table.as(Event.class).orderBy(Event::id);
    }

    private static String textOf(Instant instant) {
        return instant.toString().replace('T', ' ').replace("Z", "");
    }

    private static void assertTextsMatch(Query<Event> events) {
        Fields<Event> fields = Fields.all(Event.class);
        TEXTS.forEach((text, ids) -> assertThat(
                        events.where(fields.filter(text)).select(Event::id).toList())
                .as(text)
                .isEqualTo(ids));
    }

    @TestTemplate
    void comparisonsGiveJavasAnswers(JdbcEngine engine, JdbcStore store) {
        Query<Event> events = events(engine, store);
        assertThat(events.toList()).isEqualTo(EVENTS);
        for (Pred<Event> lambda : LAMBDAS) {
            assertThat(events.where(lambda).toList())
                    .as("lambda %d", LAMBDAS.indexOf(lambda))
                    .hasSizeBetween(1, 2)
                    .isEqualTo(EVENTS.stream().filter(lambda).toList());
        }
        assertTextsMatch(events);
        Date subclass = Timestamp.from(SECOND);
        assertThatThrownBy(() -> events.where(e -> subclass.equals(e.noted())).toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("java.sql.Timestamp");
    }

    @Test
    void textMeansTheSameInMemory() {
        assertTextsMatch(InMemory.from(EVENTS));
        Map.of(
                        "built == 20.5", "not a whole number",
                        "due == '2024-13'", "not a month",
                        "took > '90'", "not a duration",
                        "noted > '2024-03-10T03:30:00.0001'", "whole milliseconds")
                .forEach((text, problem) -> assertThatThrownBy(
                                () -> Fields.all(Event.class).filter(text))
                        .hasMessageContaining(problem));
    }

    record OfSqlDate(int id, java.sql.Date val) {}

    @TestTemplate
    void aSqlDateIsRefusedUntilItHasAConverter(JdbcStore store) {
        Scratch table = Scratch.of(store, "DATE", "'2024-03-10'");
        assertThatThrownBy(() -> table.as(OfSqlDate.class).toList())
                .hasMessageContainingAll("OfSqlDate.val", "withConverter");
        assertThat(table.as(
                                store.database()
                                        .withConverter(
                                                java.sql.Date.class,
                                                java.time.LocalDate.class,
                                                java.sql.Date::toLocalDate,
                                                java.sql.Date::valueOf),
                                OfSqlDate.class)
                        .toList())
                .containsExactly(new OfSqlDate(0, java.sql.Date.valueOf("2024-03-10")));
    }
}
