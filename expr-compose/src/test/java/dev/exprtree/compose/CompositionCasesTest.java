package dev.exprtree.compose;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.function.Pred;
import dev.exprtree.memory.InMemory;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Combinations that other libraries of this kind have got wrong. */
class CompositionCasesTest {
    record Address(String country) {}

    record Person(String name, Address address, String a, String b) {
        boolean uk() {
            return address.country().equals("UK");
        }
    }

    private static final Person DAVE = new Person("Dave", new Address("UK"), "x", "y");
    private static final Person FRENCH_DAVE = new Person("Dave", new Address("FR"), "y", "y");
    private static final Person BOB = new Person("Bob", null, null, "x");
    private static final Person NOBODY = new Person(null, null, null, null);
    private static final PredicateBuilder<Person> PEOPLE = PredicateBuilder.of(Person.class);

    private static Pred<Person> named(String name) {
        return p -> Objects.equals(p.name(), name);
    }

    @Test
    void twoInstancesOfOneLambdaKeepTheirValuesThroughPredsOwnCombinators() {
        assertThat(rows(Expr.predicate(named("Dave").and(named("Bob"))))).isEmpty();
        assertThat(rows(Expr.predicate(named("Bob").or(named(null))))).containsExactly(BOB, NOBODY);
    }

    @Test
    void aBoundNullMatchesTheNullNames() {
        Expr<BiPredicate<Person, String>> hasName = Expr.biPredicate((p, n) -> Objects.equals(p.name(), n));
        assertThat(rows(Compose.bindSecondOfPredicate(hasName, "Bob"))).containsExactly(BOB);
        assertThat(rows(Compose.bindSecondOfPredicate(hasName, null))).containsExactly(NOBODY);
    }

    @Test
    void aBuiltConditionIsTheTreeOfTheSameLambdaAndSurvivesNull() {
        Expr<Predicate<Person>> built = PEOPLE.and(Person::uk)
                .and(p -> p.name().equals("Dave"))
                .or(p -> p.name().equals("Bob"))
                .build();
        assertThat(built)
                .isEqualTo(Expr.predicate((Person p) ->
                        (p.uk() && p.name().equals("Dave")) || p.name().equals("Bob")));
        assertThat(rows(built)).containsExactly(DAVE, BOB);
    }

    @Test
    void aNullInOneComposedTermDoesNotHideAnother() {
        Expr<Predicate<String>> hasX = Expr.predicate(text -> text.contains("x") && !text.isEmpty());
        assertThat(rows(PEOPLE.or(Compose.on(Person::a, hasX))
                        .or(Compose.on(Person::b, hasX))
                        .build()))
                .containsExactly(DAVE, BOB);
    }

    private static List<Person> rows(Expr<Predicate<Person>> filter) {
        return InMemory.from(List.of(DAVE, FRENCH_DAVE, BOB, NOBODY))
                .where(filter)
                .toList();
    }
}
