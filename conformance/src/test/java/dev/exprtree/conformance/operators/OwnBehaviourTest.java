package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.office.Office.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.util.function.Supplier;
import org.junit.jupiter.api.TestTemplate;

/** Behaviour that only Java can run gives Java's answer in memory, and a refusal, never another answer, in SQL. */
class OwnBehaviourTest extends OfficeSuite {
    static class Level {
        final int value;

        Level(int value) {
            this.value = value;
        }

        int getValue() {
            return value;
        }

        @Override
        @SuppressWarnings("EqualsGetClass") // As an IDE writes it.
        public boolean equals(Object other) {
            return other != null && getClass() == other.getClass() && value == ((Level) other).value;
        }

        @Override
        public int hashCode() {
            return value;
        }
    }

    static final class Hidden extends Level {
        Hidden(int value) {
            super(value);
        }

        @Override
        int getValue() {
            return 0;
        }
    }

    record Parity(int number) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Parity that && number % 2 == that.number % 2;
        }

        @Override
        public int hashCode() {
            return number % 2;
        }
    }

    private static void assertJavasOrRefused(Engine engine, Supplier<Object> answer, Object expected, String reason) {
        if (engine.is("memory")) {
            assertThat(answer.get()).isEqualTo(expected);
        } else {
            assertThatThrownBy(answer::get).isInstanceOf(ExprException.class).hasMessageContaining(reason);
        }
    }

    @TestTemplate
    void anOverrideOfAnObjectFromAnEarlierOperatorCounts(Query<Person> people, Engine engine) {
        Fn<Person, Level> level = p -> p.active() ? new Hidden(p.level()) : new Level(p.level());
        assertJavasOrRefused(
                engine,
                () -> people.select(level).sum(Level::getValue),
                all(Person.class).map(level).mapToInt(Level::getValue).sum(),
                "Hidden");
    }

    @TestTemplate
    void aHandWrittenEqualsCounts(Query<Person> people, Engine engine) {
        assertJavasOrRefused(
                engine, () -> people.count(p -> new Parity(p.id()).equals(new Parity(1))), 6L, "Parity.equals");
        assertJavasOrRefused(
                engine, () -> people.select(p -> new Parity(p.id())).distinct().count(), 2L, "Parity.equals");
        assertJavasOrRefused(
                engine, () -> people.countBy(p -> new Parity(p.id())).count(), 2L, "Parity.equals");
    }

    @TestTemplate
    void anEqualsThatComparesEveryPropertyReachesSql(Query<Person> people) {
        assertThat(people.select(p -> new Level(p.level())).distinct().toList())
                .containsExactlyInAnyOrderElementsOf(all(Person.class)
                        .map(p -> new Level(p.level()))
                        .distinct()
                        .toList());
    }
}
