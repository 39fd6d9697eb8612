package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.Unit.Db;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.List;
import java.util.TimeZone;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.h2.util.DateTimeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** With hibernate.jdbc.time_zone, a column holds another time than the entity does. */
@Isolated
class TimeZonesTest {
    private static final LocalDateTime EVENING = LocalDateTime.parse("2024-01-31T22:30:15");

    @Entity(name = "Visit")
    static class Visit {
        @Id
        int id;

        LocalDateTime at;
        LocalDate due;
        LocalTime opens;
    }

    /** The third is just before New York's clocks go forward. */
    private static List<Visit> visits() {
        List<Visit> visits = Stream.of(
                        "2024-01-31T22:30:15", "2024-07-01T00:10", "2024-03-10T01:00", "2023-12-31T13:45")
                .map(LocalDateTime::parse)
                .map(at -> {
                    Visit visit = new Visit();
                    visit.at = at;
                    visit.due = at.toLocalDate();
                    visit.opens = at.toLocalTime();
                    return visit;
                })
                .toList();
        for (int i = 0; i < visits.size(); i++) {
            visits.get(i).id = i;
        }
        return visits;
    }

    private static void setDefault(TimeZone zone) {
        TimeZone.setDefault(zone);
        DateTimeUtils.resetCalendar();
    }

    private static void withVisits(
            Db db, String jvm, String jdbc, BiConsumer<SimpleJpaRepository<Visit, Integer>, List<Visit>> check) {
        String url = db.url(new DataSet("visits", List::of));
        TimeZone before = TimeZone.getDefault();
        setDefault(TimeZone.getTimeZone(jvm));
        try (EntityManagerFactory factory = new PersistenceConfiguration("zones")
                        .provider("org.hibernate.jpa.HibernatePersistenceProvider")
                        .property(PersistenceConfiguration.JDBC_URL, url)
                        .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create")
                        .property("hibernate.jdbc.time_zone", jdbc)
                        .managedClass(Visit.class)
                        .createEntityManagerFactory();
                EntityManager manager = factory.createEntityManager()) {
            factory.runInTransaction(writer -> visits().forEach(writer::persist));
            check.accept(new SimpleJpaRepository<>(Visit.class, manager), visits());
        } finally {
            setDefault(before);
        }
    }

    private static List<Integer> ids(Stream<Visit> visits) {
        return visits.map(visit -> visit.id).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "H2, America/New_York, UTC",
        "POSTGRESQL, America/New_York, UTC",
        "H2, GMT+05:30, America/Los_Angeles",
        "POSTGRESQL, GMT+05:30, America/Los_Angeles"
    })
    void aLocalTimeMeansWhatTheEntityHolds(Db db, String jvm, String jdbc) {
        LocalTime noon = LocalTime.NOON;
        List<Pred<Visit>> conditions = List.of(
                v -> v.at.getHour() == 22,
                v -> v.at.getMinute() == 30 && v.at.getSecond() == 15,
                v -> v.at.getYear() == 2024 && v.at.getDayOfMonth() == 31,
                v -> v.at.getDayOfWeek() == DayOfWeek.WEDNESDAY,
                v -> v.at.toLocalDate().equals(v.due) && v.id != 1,
                v -> v.at.plusHours(1).getHour() == 2,
                v -> v.at.minusMonths(1).equals(EVENING.minusMonths(1)),
                v -> v.due.atStartOfDay().plusHours(2).isAfter(v.at),
                v -> v.due.atStartOfDay().equals(EVENING.toLocalDate().atStartOfDay()),
                v -> v.at.equals(EVENING),
                v -> v.at.isBefore(EVENING.plusSeconds(1)),
                v -> EVENING.isAfter(v.at),
                v -> List.of(EVENING, EVENING.plusDays(1)).contains(v.at),
                v -> v.opens.getHour() == 22,
                v -> v.opens.equals(EVENING.toLocalTime()),
                v -> v.opens.isAfter(noon));
        withVisits(db, jvm, jdbc, (stored, visits) -> {
            for (Pred<Visit> condition : conditions) {
                assertThat(ids(stored.findAll(Specifications.where(condition)).stream()))
                        .as("%s", Expr.predicate(condition))
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(ids(visits.stream().filter(condition)));
            }
            assertThat(ids(stored.findAll(Specifications.orderBy(Ordering.by((Visit v) -> v.opens))).stream()))
                    .isEqualTo(ids(visits.stream().sorted(Comparator.comparing(v -> v.opens))));
            assertThat(ids(stored.findAll(Specifications.orderBy(Ordering.by((Visit v) -> v.at))).stream()))
                    .isEqualTo(ids(visits.stream().sorted(Comparator.comparing(v -> v.at))));
        });
    }

    @Test
    void aZoneThatADatabaseMayMisreadIsRefused() {
        withVisits(Db.H2, "CET", "UTC", (stored, visits) -> {
            assertThatThrownBy(() -> stored.findAll(Specifications.where((Visit v) -> v.at.getHour() == 22)))
                    .isInstanceOf(ExprException.class)
                    .hasMessageContaining("hibernate.jdbc.time_zone");
            assertThat(stored.count(Specifications.where((Visit v) -> v.at.isBefore(EVENING))))
                    .isEqualTo(1);
        });
    }
}
