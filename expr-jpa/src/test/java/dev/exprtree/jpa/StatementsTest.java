package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Ordering;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.Shop.Card;
import dev.exprtree.jpa.Shop.Payment;
import dev.exprtree.jpa.Staff.Person;
import dev.exprtree.jpa.Unit.Db;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The SQL that Hibernate sends. */
@ParameterizedClass
@EnumSource(Db.class)
class StatementsTest {
    private final Db db;
    private final Unit staff;

    StatementsTest(Db db) {
        this.db = db;
        staff = Unit.staff(db);
    }

    private static Pred<Person> search(String text, int number, BigDecimal amount, LocalDate day) {
        return p -> text.equals(p.name)
                || p.nick.contains(text)
                || (p.name + text).trim().compareTo(text) > 0
                || (p.active ? number : p.level * number) < 31337
                || p.salary.add(amount).compareTo(amount) > 0
                || p.hired.plusDays(number).isBefore(day)
                || List.of(number, 1).contains(p.age);
    }

    @Test
    void valuesAreParametersSoOneStatementServesThemAll() {
        staff.find(
                Person.class,
                search("x'; drop table person; --", 4711, new BigDecimal("98.76"), LocalDate.of(1987, 6, 5)));
        String first = staff.sql();
        staff.find(Person.class, search("other", 17, new BigDecimal("12.34"), LocalDate.of(2001, 2, 3)));

        assertThat(first)
                .doesNotContain("drop", "4711", "31337", "98.76", "1987")
                .isEqualTo(staff.sql());
    }

    @Test
    void aCachedPlanTakesNewValues() {
        for (String name : Arrays.asList("Bob", "Zoe", null, "Dave")) {
            List<Object> expected = name == null
                    ? List.of(5, 11)
                    : name.equals("Dave") ? List.of(1, 3) : List.of(name.equals("Bob") ? 2 : 10);

            assertThat(staff.find(Person.class, p -> Objects.equals(p.name, name)))
                    .isEqualTo(expected);
        }
    }

    @Test
    void aFilterAndASortShareTheirLeftJoins() {
        List<Object> found = staff.find(
                Person.class,
                Expr.predicate(p -> p.address.city.startsWith("L") || p.address.country.equals("FR")),
                false,
                Ordering.byDescending((Person p) -> p.address.city));

        assertThat(found).containsExactly(7, 10, 3, 6, 12);
        assertThat(staff.sql()).containsOnlyOnce("join").contains("left join address");
    }

    @Test
    void aFilterAndASortShareTheJoinOfASubclass() {
        Unit shop = Unit.shop(db);
        List<Object> found = shop.find(
                Payment.class,
                Expr.predicate(p -> p instanceof Card card && card.brand != null),
                false,
                Ordering.by((Payment p) -> ((Card) p).brand));

        assertThat(found).containsExactly(3, 2);
        assertThat(shop.sql()).containsOnlyOnce("join");
    }

    @Test
    void theKeyIsNotSortedByTwice() {
        assertThat(staff.find(Person.class, Ordering.byDescending((Person p) -> p.id)))
                .startsWith(12, 11);
        assertThat(staff.sql()).endsWith("order by p1_0.id desc");
    }

    @Test
    void aWideConditionStaysFlat() {
        PredicateBuilder<Person> any = PredicateBuilder.of(Person.class);
        for (int i = 0; i < 1_000; i++) {
            int least = 52 + i;
            any = any.or(p -> p.age >= least);
        }

        assertThat(staff.find(Person.class, any.build(), false, Ordering.none()))
                .containsExactly(6, 12);
    }

    @Test
    void aBulkDeleteTakesAPredicate() {
        try (EntityManager manager = Unit.shop(db).factory.createEntityManager()) {
            CriteriaBuilder builder = manager.getCriteriaBuilder();
            CriteriaDelete<Shop.Line> delete = builder.createCriteriaDelete(Shop.Line.class);
            delete.where(JpaCriteria.predicate(
                    l -> !"tea".equals(l.product), delete.from(Shop.Line.class), delete, builder));
            manager.getTransaction().begin();
            try {
                assertThat(manager.createQuery(delete).executeUpdate()).isEqualTo(5);
            } finally {
                manager.getTransaction().rollback();
            }
        }
    }
}
