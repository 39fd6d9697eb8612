package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Triple;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;

/** Each condition is run on all 27 combinations of two values and null: as a filter, negated, and as a value. */
@SuppressWarnings("BoxedPrimitiveEquality") // In a query, == compares boxes by value.
class NullLogicTest extends OfficeSuite {
    private record Case(String name, Pred<Triple> condition, Function<Triple, Boolean> meaning) {
        Case(String name, Pred<Triple> condition) {
            this(name, condition, condition::test);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Boolean not(Boolean a) {
        return a == null ? null : (Boolean) !a;
    }

    private static Boolean and(Boolean a, Boolean b) {
        if (Boolean.FALSE.equals(a) || Boolean.FALSE.equals(b)) {
            return false;
        }
        return a == null ? null : b;
    }

    private static Boolean or(Boolean a, Boolean b) {
        return not(and(not(a), not(b)));
    }

    private static <A, B, R> R strict(A a, B b, BiFunction<A, B, R> operator) {
        return a == null || b == null ? null : operator.apply(a, b);
    }

    private static Boolean less(Integer a, Integer b) {
        return strict(a, b, (x, y) -> x < y);
    }

    private static Boolean callEquals(Object receiver, Object argument) {
        return receiver == null ? null : (Boolean) receiver.equals(argument);
    }

    private static <V> V choose(Boolean condition, V then, V otherwise) {
        return condition == null ? null : condition ? then : otherwise;
    }

    private static List<Case> twoValued() {
        List<Integer> withNull = asList(1000, null);
        return List.of(
                new Case("Objects.equals on numbers", t -> Objects.equals(t.a(), t.b())),
                new Case("Objects.equals on text", t -> Objects.equals(t.x(), t.y()) || Objects.equals(t.y(), t.z())),
                new Case("Objects.equals on booleans", t -> Objects.equals(t.p(), t.q())),
                new Case("equal equalities", t -> Objects.equals(t.a(), t.b()) == Objects.equals(t.b(), t.c())),
                new Case("an equality equal to a column", t -> Objects.equals(Objects.equals(t.a(), t.b()), t.r())),
                new Case("TRUE.equals", t -> Boolean.TRUE.equals(t.p()) || Boolean.FALSE.equals(t.q())),
                new Case("null tests", t -> (t.a() == null) != (t.b() == null) && t.c() != null),
                new Case("a guarded comparison", t -> t.a() != null && t.b() != null && t.a() < t.b()),
                new Case("a default", t -> Objects.equals(t.a() != null ? t.a() : t.b(), t.c())),
                new Case("concatenation", t -> (t.x() + t.y()).equals(t.y() + t.z())),
                new Case("a list with null", t -> withNull.contains(t.a()) && !withNull.contains(t.b())),
                new Case(
                        "an Optional",
                        t -> Optional.ofNullable(t.a()).map(a -> a + 1000).orElse(0) == 2000),
                new Case(
                        "== on boxes",
                        t -> t.a() == t.b() && t.b() != t.c(),
                        t -> Objects.equals(t.a(), t.b()) && !Objects.equals(t.b(), t.c())),
                new Case("== on text", t -> t.x() == t.y(), t -> Objects.equals(t.x(), t.y())));
    }

    private static List<Case> threeValued() {
        return List.of(
                new Case("unboxing", t -> t.p(), Triple::p),
                new Case("and", t -> t.p() && t.q(), t -> and(t.p(), t.q())),
                new Case("or", t -> t.p() || t.q(), t -> or(t.p(), t.q())),
                new Case("and within or", t -> (t.p() && t.q()) || t.r(), t -> or(and(t.p(), t.q()), t.r())),
                new Case("or within and", t -> t.p() && (t.q() || !t.r()), t -> and(t.p(), or(t.q(), not(t.r())))),
                new Case("negated or", t -> !(t.p() || t.q()) || t.r(), t -> or(not(or(t.p(), t.q())), t.r())),
                new Case("no excluded middle", t -> (t.p() || !t.p()) && t.q(), t -> and(or(t.p(), not(t.p())), t.q())),
                new Case("exclusive or", t -> t.p() ^ t.q(), t -> strict(t.p(), t.q(), Boolean::logicalXor)),
                new Case("a conditional", t -> t.p() ? (boolean) t.q() : !t.r(), t -> choose(t.p(), t.q(), not(t.r()))),
                new Case(
                        "a conditional value",
                        t -> (t.p() ? t.b() : t.c()) > 1000,
                        t -> less(1000, choose(t.p(), t.b(), t.c()))),
                new Case(
                        "comparisons",
                        t -> t.a() < t.b() || t.b() >= t.c(),
                        t -> or(less(t.a(), t.b()), not(less(t.b(), t.c())))),
                new Case(
                        "equal comparisons",
                        t -> (t.a() < t.b()) == (t.b() < t.c()),
                        t -> strict(less(t.a(), t.b()), less(t.b(), t.c()), Boolean::equals)),
                new Case(
                        "arithmetic",
                        t -> t.a() + t.b() == t.c(),
                        t -> strict(strict(t.a(), t.b(), Integer::sum), t.c(), Integer::equals)),
                new Case(
                        "a run of unboxed equalities",
                        t -> t.a() == 1000 || t.a() == 3000 || t.a() == 4000,
                        t -> callEquals(t.a(), 1000)),
                new Case(
                        "a run of equals calls",
                        t -> t.x().equals("a") || t.x().equals("b") || t.x().equals("c"),
                        t -> callEquals(t.x(), "a")),
                new Case(
                        "equals with a null argument",
                        t -> t.x().equals(t.y()) || t.b().equals(t.c()),
                        t -> or(callEquals(t.x(), t.y()), callEquals(t.b(), t.c()))),
                new Case(
                        "contains",
                        t -> t.x().contains("a") || t.y().contains("a"),
                        t -> or(callEquals(t.x(), "a"), callEquals(t.y(), "a"))),
                new Case(
                        "compareTo",
                        t -> t.x().compareTo(t.y()) < 0,
                        t -> strict(t.x(), t.y(), (x, y) -> x.compareTo(y) < 0)));
    }

    @TestFactory
    Stream<DynamicTest> conditionsFollowTheTruthTables() {
        return EveryEngine.cases(
                Office.DATA,
                Stream.concat(twoValued().stream(), threeValued().stream()).toList(),
                (store, item) -> {
                    Query<Triple> triples = store.from(Triple.class).orderBy(Triple::id);
                    Pred<Triple> condition = item.condition();
                    assertThat(triples.where(condition).select(Triple::id).toList())
                            .as("true")
                            .isNotEmpty()
                            .isEqualTo(idsWhere(item, true));
                    assertThat(triples.where(t -> !condition.test(t))
                                    .select(Triple::id)
                                    .toList())
                            .as("false")
                            .isNotEmpty()
                            .isEqualTo(idsWhere(item, false));
                    assertThat(triples.select(t -> condition.test(t)).toList())
                            .as("value")
                            .isEqualTo(all(Triple.class).map(item.meaning()).toList());
                });
    }

    private static List<Integer> idsWhere(Case item, Boolean answer) {
        return all(Triple.class)
                .filter(t -> answer.equals(item.meaning().apply(t)))
                .map(Triple::id)
                .toList();
    }

    @TestTemplate
    void aTextThatIsNullForEveryRowCanBeCompared(Query<Triple> triples) {
        Pred<Triple> condition = t -> !"LOW".equals(t.id() > 500 ? "HIGH" : null);
        assertRowsInAnyOrder(triples.where(condition), all(Triple.class).filter(condition));
        assertThat(triples.count(t -> "LOW".equals(t.id() > 500 ? "HIGH" : null)))
                .isZero();
    }

    @TestTemplate
    void oneLambdaServesCapturedValuesAndNullsInTurn(Query<Triple> triples) {
        for (Integer first : asList(1000, null, 2000)) {
            for (String second : asList(null, "a", "A")) {
                Pred<Triple> condition = t -> Objects.equals(t.a(), first) && !Objects.equals(second, t.y());
                assertRowsInAnyOrder(triples.where(condition), all(Triple.class).filter(condition));
            }
        }
    }
}
