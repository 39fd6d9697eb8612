package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;

/** A user's own methods and functions reach every back end. */
class InliningTest extends OfficeSuite {
    private final String name = String.join("", "Da", "ve");

    interface Levelled {
        int level();

        default boolean isSenior() {
            return level() >= 2;
        }
    }

    static class Domain {
        record Person(int id, int level, boolean active) implements Levelled {
            int grade() {
                if (!active) {
                    return -1;
                }
                int grade = level * 10;
                if (isSenior()) {
                    grade += id;
                }
                return grade;
            }
        }
    }

    static class Rule {
        boolean accepts(Person person) {
            return person.level() > 2;
        }
    }

    @TestTemplate
    void anObjectThatIsChosenForEachRowRunsItsOwnMethod(Query<Person> people) {
        Rule plain = new Rule();
        Rule inverted = new InvertedRule();
        Map<Boolean, Rule> rules = Map.of(true, plain, false, inverted);
        List<Pred<Person>> conditions = List.of(
                p -> (p.active() ? plain : inverted).accepts(p),
                p -> rules.get(p.active()).accepts(p),
                p -> {
                    Rule rule = p.active() ? inverted : plain;
                    return rule.accepts(p) && (p.id() > 3 || rule.accepts(p));
                });
        for (Pred<Person> condition : conditions) {
            assertThat(people.where(condition)
                            .orderBy(Person::id)
                            .select(Person::id)
                            .toList())
                    .isEqualTo(
                            all(Person.class).filter(condition).map(Person::id).toList());
        }
    }

    static class InvertedRule extends Rule {
        @Override
        boolean accepts(Person person) {
            return !super.accepts(person);
        }
    }

    private static <T> void assertSameAsJava(Store store, Class<T> type, Pred<T> condition) {
        assertRowsInAnyOrder(store.from(type).where(condition), all(type).filter(condition));
    }

    private static <T extends Levelled> Pred<T> atLeast(int level) {
        return row -> row.level() >= level;
    }

    private static int band(Person person) {
        return switch (person.level()) {
            case 0, 1 -> 1;
            case 2 -> person.active() ? 5 : 2;
            default -> 9;
        };
    }

    private static int digitSum(int number) {
        int sum = 0;
        for (int rest = number; rest > 0; rest /= 10) {
            sum += rest % 10;
        }
        return sum;
    }

    private static int factorial(int number) {
        return number <= 1 ? 1 : number * factorial(number - 1);
    }

    @TestTemplate
    void instanceAndDefaultMethodsAreInlined(Store store) {
        assertSameAsJava(store, Domain.Person.class, Domain.Person::isSenior);
        assertSameAsJava(store, Domain.Person.class, p -> p.grade() > 25);
    }

    @TestTemplate
    void aGenericHelperKnowsOnlyItsBound(Store store) {
        assertSameAsJava(store, Domain.Person.class, atLeast(3));
    }

    @TestTemplate
    void switchesReachTheDatabase(Query<Person> people) {
        assertRows(oldestFirst(people).select(InliningTest::band), oldestFirst().map(InliningTest::band));
        Fn<Person, String> byRole = p -> switch (p.role()) {
            case MANAGER -> "m";
            case DEVELOPER, TESTER -> "staff";
        };
        assertRows(
                oldestFirst(people).select(byRole), oldestFirst().map(p -> p.role() == null ? null : byRole.apply(p)));
        Fn<Person, Integer> byName = p -> switch (p.name()) {
            case "Dave", "Zoe" -> 1;
            case "Bob" -> 2;
            default -> 0;
        };
        assertRows(
                oldestFirst(people).select(byName), oldestFirst().map(p -> p.name() == null ? null : byName.apply(p)));
    }

    @TestTemplate
    void anInlinedMethodFollowsTheNullRules(Query<Person> people) {
        assertRowsInAnyOrder(
                people.where(p ->
                                (p.uk() && p.name().equals("Dave")) || p.name().equals("Bob"))
                        .select(Person::id),
                List.of(2, 3));
    }

    @TestTemplate
    void aMethodOfACapturedObjectIsChosenByItsClass(Store store) {
        for (Rule rule : List.of(new Rule(), new InvertedRule(), new Rule())) {
            assertSameAsJava(store, Person.class, p -> rule.accepts(p));
            assertSameAsJava(store, Person.class, rule::accepts);
        }
    }

    @Test
    void aRowWhoseClassOverridesTheMethodGetsItsOwnAnswer() {
        Person junior =
                all(Person.class).filter(p -> p.level() == 0).findFirst().orElseThrow();
        Rule inverted = new InvertedRule();
        Query<Rule> rules = InMemory.from(Rule.class, List.of(new Rule(), inverted));
        assertThat(rules.where(rule -> rule.accepts(junior)).toList()).containsExactly(inverted);
    }

    @TestTemplate
    void aFieldOfThisIsAValue(Query<Person> people) {
        assertRowsInAnyOrder(people.where(p -> p.name().equals(this.name)).select(Person::id), List.of(1, 3));
    }

    @TestTemplate
    void capturedFunctionsAndCompiledTreesAreInlined(Store store) {
        Fn<Person, Integer> doubled = p -> p.level() * 2;
        Expr<Predicate<Integer>> large = Expr.predicate(p -> p > 3);
        Expr<Predicate<Person>> inner = Expr.predicate(p -> large.compile().test(doubled.apply(p)));
        Predicate<Person> expected = p -> p.level() > 1 && p.id() > 3;
        assertRowsInAnyOrder(
                store.from(Person.class)
                        .where(p -> inner.compile().test(p) && large.compile().test(p.id())),
                all(Person.class).filter(expected));
    }

    @TestTemplate
    void inliningNeverCapturesAParameterOfTheSameName(Query<Person> people) {
        Expr<BiPredicate<Person, Integer>> hasOlderAbove =
                Expr.biPredicate((x, level) -> people.any(p -> p.age() > x.age() && p.level() > level));
        Expr<Predicate<Person>> hasSuchAJunior = Expr.predicate(x ->
                people.any(p -> p.id() == x.id() + 1 && hasOlderAbove.compile().test(p, x.level())));
        assertRowsInAnyOrder(
                people.where(p -> hasSuchAJunior.compile().test(p)).select(Person::id), List.of(2, 3, 4, 5, 7, 8, 9));
    }

    @TestTemplate
    void aStreamOverACapturedListIsUnrolled(Store store) {
        for (List<String> prefixes : List.of(List.of("D", "Z"), List.of("B"))) {
            assertSameAsJava(
                    store,
                    Person.class,
                    p -> p.name() != null
                            && prefixes.stream().anyMatch(prefix -> p.name().startsWith(prefix)));
        }
    }

    @TestTemplate
    void aLoopThatIgnoresTheRowIsEvaluatedBeforehand(Store store) {
        int number = 25;
        assertSameAsJava(store, Person.class, p -> p.id() > digitSum(number) || p.id() == factorial(3));
    }

    @TestTemplate
    void aLoopOrRecursionOnTheRowRunsInMemoryAndIsRefusedElsewhere(Store store, Engine engine) {
        Map<String, Pred<Person>> conditions =
                Map.of("digitSum", p -> digitSum(p.id()) == 2, "factorial", p -> factorial(p.level()) == 6);
        conditions.forEach((method, condition) -> {
            if (engine == Engines.MEMORY) {
                assertSameAsJava(store, Person.class, condition);
            } else {
                assertRefused(() -> store.from(Person.class).where(condition).toList())
                        .hasMessageContaining(method)
                        .hasMessageContaining("InliningTest.java:");
            }
        });
    }
}
