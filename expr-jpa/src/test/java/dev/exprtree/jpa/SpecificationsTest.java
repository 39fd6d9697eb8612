package dev.exprtree.jpa;

import static dev.exprtree.jpa.Specifications.orderBy;
import static dev.exprtree.jpa.Specifications.ordering;
import static dev.exprtree.jpa.Specifications.unsorted;
import static dev.exprtree.jpa.Specifications.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.compose.Ordering;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.jpa.Staff.Person;
import dev.exprtree.jpa.Unit.Db;
import dev.exprtree.text.Fields;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

@ParameterizedClass
@EnumSource(Db.class)
class SpecificationsTest {
    private static final Fields<Person> FIELDS =
            Fields.of(Person.class, "name", "nick", "age", "address.country").with("desc", p -> p.id % 3);

    private final Unit staff;

    @AutoClose
    private final EntityManager manager;

    private final SimpleJpaRepository<Person, Integer> people;

    SpecificationsTest(Db db) {
        staff = Unit.staff(db);
        manager = staff.factory.createEntityManager();
        people = new SimpleJpaRepository<>(Person.class, manager);
        staff.statements.clear();
    }

    private static List<Integer> ids(List<Person> found) {
        return found.stream().map(p -> p.id).toList();
    }

    private List<Integer> sorted(Sort.Order... orders) {
        return ids(people.findAll(orderBy(ordering(FIELDS, Sort.by(orders)))));
    }

    @Test
    void aPageTakesALambdaATextFilterAndAnOrdering() {
        Pageable request = PageRequest.of(1, 2, Sort.by("address.country").descending());
        Specification<Person> wanted = where(PredicateBuilder.of(Person.class)
                .and(p -> p.active)
                .and(FIELDS.filter("address.country != 'DE'"))
                .build());

        Page<Person> page = people.findAll(wanted.and(orderBy(ordering(FIELDS, request))), unsorted(request));

        // 3, 6, 9 and 12 are in the UK, 7 is in France, and 1 and 11 have no address.
        assertThat(ids(page.getContent())).containsExactly(9, 12);
        assertThat(page.getTotalElements()).isEqualTo(7);
        assertThat(staff.sql()).containsOnlyOnce("join").contains("left join address");
    }

    @Test
    void countAndExistsLeaveOutTheOrderAndItsJoins() {
        Specification<Person> wanted =
                where((Person p) -> p.age > 40).and(orderBy(Ordering.by((Person p) -> p.team.name)));

        assertThat(people.count(wanted)).isEqualTo(4);
        assertThat(people.exists(wanted)).isTrue();
        assertThat(staff.statements)
                .hasSize(2)
                .allSatisfy(sql -> assertThat(sql).doesNotContain("join", "order by"));
    }

    @Test
    void springsOwnSortReusesTheJoinOfAFilter() {
        List<Person> found =
                people.findAll(where((Person p) -> p.address.country.equals("UK")), Sort.by("address.city", "id"));

        assertThat(ids(found)).containsExactlyInAnyOrder(3, 6, 9, 12);
        assertThat(staff.sql()).containsOnlyOnce("join");
    }

    @Test
    void springsNegationKeepsJavasAnswer() {
        Specification<Person> dave = where(p -> "Dave".equals(p.name));

        assertThat(people.count(Specification.not(dave))).isEqualTo(10);
        assertThat(people.count(Specification.not(where((Person p) -> p.level != 3))))
                .isEqualTo(3);
    }

    @Test
    void nullsComeLastUnlessAskedFirst() {
        assertThat(sorted(Sort.Order.asc("age"))).containsExactly(8, 3, 4, 5, 10, 1, 9, 6, 12, 2, 7, 11);
        assertThat(sorted(Sort.Order.desc("age").nullsLast())).containsExactly(12, 6, 1, 9, 5, 10, 3, 4, 8, 2, 7, 11);
        assertThat(sorted(Sort.Order.asc("age").nullsFirst())).containsExactly(2, 7, 11, 8, 3, 4, 5, 10, 1, 9, 6, 12);
    }

    @Test
    void ignoreCaseAppliesToTextAlone() {
        assertThat(sorted(Sort.Order.desc("nick"))).startsWith(5, 3, 2);
        assertThat(sorted(Sort.Order.desc("nick").ignoreCase())).startsWith(10, 5, 3, 2);
        assertThat(sorted(Sort.Order.desc("age").ignoreCase())).startsWith(12, 6);
    }

    @Test
    void aSortPropertyIsOnlyEverAName() {
        assertThat(sorted(Sort.Order.asc("desc"), Sort.Order.desc("age"))).startsWith(12, 6, 9, 3);
        for (String property : List.of("salary", "age desc", "age, name", "-age", "age`, `name", "address.")) {
            assertThatThrownBy(() -> ordering(FIELDS, Sort.by(property)), "sort by %s", property)
                    .isInstanceOf(ExprException.class);
        }
    }

    @Test
    void noSortIsTheOrderOfTheKey() {
        Page<Person> all = people.findAll(
                orderBy(ordering(FIELDS, Pageable.unpaged())), unsorted(Pageable.unpaged(Sort.by("age"))));

        assertThat(ids(all.getContent())).hasSize(12).isSorted();
        assertThat(staff.sql()).endsWith("order by p1_0.id");
    }

    @Test
    void anOffsetInsideAPageIsNotLost() {
        Pageable shifted = new PageRequest(0, 5, Sort.unsorted()) {
            private static final long serialVersionUID = 1;

            @Override
            public long getOffset() {
                return 3;
            }
        };

        assertThatThrownBy(() -> unsorted(shifted))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("offset 3");
    }
}
