package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.facts.NullProbes;
import dev.exprtree.jpa.Unit.Db;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** The criteria know no method of which the table of facts says something else. */
class JpaFactsTest {
    @Entity(name = "Operands")
    static class Operands {
        @Id
        int id;

        String someText;
        String noText;
        Boolean someFlag;
        Boolean noFlag;
        Integer someInt;
        Integer noInt;
        Long someLong;
        Long noLong;
        Double someDouble;
        Double noDouble;
        BigDecimal someDecimal;
        BigDecimal noDecimal;
        LocalDate someDate;
        LocalDate noDate;
        LocalTime someTime;
        LocalTime noTime;
        LocalDateTime someStamp;
        LocalDateTime noStamp;
        Instant someInstant;
        Instant noInstant;
    }

    @ParameterizedTest
    @EnumSource(Db.class)
    void criteriaAreNullWhereTheTableSays(Db db) {
        try (EntityManagerFactory factory = new PersistenceConfiguration("operands")
                        .provider("org.hibernate.jpa.HibernatePersistenceProvider")
                        .property(PersistenceConfiguration.JDBC_URL, db.url(NullProbes.DATA))
                        .property("hibernate.physical_naming_strategy", PhysicalNamingStrategySnakeCaseImpl.class)
                        .managedClass(Operands.class)
                        .createEntityManagerFactory();
                EntityManager manager = factory.createEntityManager()) {
            SimpleJpaRepository<Operands, Integer> rows = new SimpleJpaRepository<>(Operands.class, manager);
            NullProbes<Operands> probes =
                    new NullProbes<>(Operands.class, condition -> rows.exists(Specifications.where(condition)));

            assertThat(probes.faults()).isEmpty();
            assertThat(probes.translated())
                    .hasSizeGreaterThan(100)
                    .contains("String.concat(String)", "String.equalsIgnoreCase(String)", "Math.max(int, int)");
        }
    }
}
