package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import java.util.List;
import org.junit.jupiter.api.Test;

class EquivalenceTest {
    record Person(String name, String city, int age) {}

    record Office(String city, int floor) {}

    private static final Person ANN = new Person("Ann", "Oslo", 30);
    private static final Person BO = new Person("Bo", "Oslo", 30);
    private static final Person CY = new Person("Cy", null, 30);
    private static final Person DI = new Person("Di", "Oslo", 4);
    private static final Seq<Person> PEOPLE = Seq.of(ANN, null, BO, CY, DI, null, CY);

    @Test
    void elementsAreTheSameWhenAllTheirKeysAre() {
        assertThat(PEOPLE.distinctBy(Equivalence.by(Person::city, Person::age))).containsExactly(ANN, null, CY, DI);
    }

    @Test
    void expressionsServeAsKeys() {
        Equivalence<Person> same = Equivalence.byExprs(Expr.function(Person::city), Expr.function(p -> p.age() / 10));
        assertThat(PEOPLE.distinctBy(same)).containsExactly(ANN, null, CY, DI);
    }

    @Test
    void anEqualityDecidesWhereHashesCollide() {
        Equivalence<String> ignoringCase = Equivalence.of(String::equalsIgnoreCase, String::length);
        assertThat(Seq.of("a", "b", null, "A")
                        .countBy(ignoringCase)
                        .select(count -> count.key().value() + count.count()))
                .containsExactly("a2", "b1", "null1");
    }

    @Test
    void equivalencesOfTwoTypesJoinOnTheirKeys() {
        Seq<Person> joined = PEOPLE.join(
                List.of(new Office("Oslo", 4)),
                Equivalence.by(Person::city, Person::age),
                Equivalence.by(Office::city, Office::floor),
                (person, office) -> person);
        assertThat(joined).containsExactly(DI);
    }

    @Test
    void refusesMissingKeysAndFunctions() {
        List<Runnable> calls = List.of(
                () -> Equivalence.by(),
                () -> Equivalence.by(Person::age, null),
                () -> Equivalence.byExprs(null, null),
                () -> Equivalence.of(null, String::length),
                () -> Equivalence.of(String::equalsIgnoreCase, null));
        assertThat(calls).allSatisfy(call -> assertThatThrownBy(call::run).isInstanceOf(ExprException.class));
    }
}
