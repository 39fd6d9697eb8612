package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.Ordering;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.compose.Retargeting;
import dev.exprtree.conformance.office.FilterCase;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.OrderingCase;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.Staff.Person;
import dev.exprtree.jpa.Staff.Triple;
import dev.exprtree.jpa.Unit.Db;
import dev.exprtree.memory.InMemory;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Db.class)
class ConformanceTest {
    static final Retargeting<Office.Person, Person> TO_ENTITY = Compose.retarget(Office.Person.class, Person.class);

    private final Unit staff;

    ConformanceTest(Db db) {
        staff = Unit.staff(db);
    }

    private static <C> Stream<DynamicTest> each(List<C> cases, Consumer<C> check) {
        return DynamicTest.stream(cases.stream(), Object::toString, check::accept);
    }

    @TestFactory
    Stream<DynamicTest> filtersFindWhatJavaFinds() {
        return each(FilterCase.all(), test -> {
            List<Object> found = staff.find(Person.class, TO_ENTITY.predicate(test.filter()), false, Ordering.none());
            assertThat(found).as("%s: %s", test, staff.sql()).isEqualTo(test.ids());
        });
    }

    @TestFactory
    Stream<DynamicTest> orderingsSortAsJavaSorts() {
        return each(OrderingCase.all(), test -> {
            List<Object> found = staff.find(Person.class, TO_ENTITY.ordering(test.ordering()));
            assertThat(found).as("%s: %s", test, staff.sql()).isEqualTo(test.ids());
        });
    }

    /** Over all 27 combinations of two values and null, against the in-memory back end. */
    @TestFactory
    @SuppressWarnings({"BoxedPrimitiveEquality", "ShortCircuitBoolean"}) // These forms are what is tested.
    Stream<DynamicTest> conditionsAreTrueFalseAndNullWhereTheyAreInMemory() {
        List<Pred<Triple>> conditions = List.of(
                t -> t.a == t.b,
                t -> t.a > t.b || t.c < 1500,
                t -> t.x.equals(t.y),
                t -> t.x.equalsIgnoreCase(t.y) && Objects.equals(t.y, t.z),
                t -> t.x.compareTo(t.y) < 0,
                t -> t.x.contains(t.y) || t.y.endsWith(t.z),
                t -> t.p && (t.q || !t.r),
                t -> (t.p & t.q) | t.r,
                t -> t.p ^ t.q,
                t -> t.p == t.q,
                t -> Objects.equals(t.p, t.a > t.b),
                t -> t.p ? t.q : t.r,
                t -> t.a == null ? t.q : t.r,
                t -> (t.p ? t.a : t.q ? t.b : t.c) == null,
                t -> (t.p && t.q ? 1 : t.r ? 2 : 3) < 3,
                t -> (t.x + t.a + t.p).length() == 9,
                t -> Math.max(t.a, t.b) > t.c,
                t -> t.a != 1000 && t.b / (t.a - 1000) > 1,
                t -> t.a == 1000 || t.b / (t.a - 1000) > 1 || t.r,
                t -> Stream.of(t.a, t.b).allMatch(n -> n > 1000 || t.r),
                t -> Optional.ofNullable(t.x).orElse(t.y).equals("a"));
        List<Triple> rows = staff.factory.callInTransaction(manager ->
                manager.createQuery("from Triple order by id", Triple.class).getResultList());
        return each(conditions.stream().map(Expr::predicate).toList(), condition -> {
            Expr<Predicate<Triple>> opposite =
                    PredicateBuilder.of(Triple.class).and(condition).negate().build();
            for (boolean negated : List.of(false, true)) {
                List<Object> expected =
                        staff.keys(InMemory.from(rows).where(negated ? opposite : condition).toList().stream());
                List<Object> found = staff.find(Triple.class, condition, negated, Ordering.none());
                assertThat(found)
                        .as("%s, negated %s: %s", condition, negated, staff.sql())
                        .isNotEmpty()
                        .isEqualTo(expected);
            }
        });
    }
}
