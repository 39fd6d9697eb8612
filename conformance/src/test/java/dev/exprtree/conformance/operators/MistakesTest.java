package dev.exprtree.conformance.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.TestTemplate;

/** A newcomer's mistakes. Each message says where, what, and what to do. */
class MistakesTest extends OfficeSuite {
    private static final String HERE = "MistakesTest.java:";

    record Team(int id, String motto) {}

    private static void assertSays(ThrowingCallable mistake, String... parts) {
        assertThatThrownBy(mistake).isInstanceOf(ExprException.class).hasMessageContainingAll(parts);
    }

    @TestTemplate
    void aPropertyWithNoColumnNamesTheLambdaThatReadsIt(JdbcStore store) {
        assertSays(() -> store.from(Team.class).count(t -> t.motto().isEmpty()), HERE, "Team.motto", "withColumn");
    }

    @TestTemplate
    void aPlainPredicateIsToBeDeclaredAsAPred(JdbcStore store) {
        Predicate<Person> plain = p -> p.id() > 1;
        assertSays(() -> store.from(Person.class).count(plain::test), HERE, "Predicate.test", "Pred");
        assertSays(() -> store.from(Person.class).count(plain::test), "not serializable");
    }

    static class Trimmed {
        record Person(int id, String nick) {
            @Override
            public String nick() {
                try {
                    return nick.trim();
                } catch (RuntimeException e) {
                    return "none";
                }
            }
        }
    }

    @TestTemplate
    void aGetterThatCannotBeInlinedIsNotMistakenForItsColumn(JdbcStore store) {
        assertSays(() -> store.from(Trimmed.Person.class).count(p -> p.nick().equals("none")), HERE, "nick()");
    }

    @TestTemplate
    void aViewOfASetWithItsOwnEqualityIsNotMistakenForItsElements(JdbcStore store) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.add("bob");
        Set<String> view = Collections.unmodifiableSet(names);
        assertSays(() -> store.from(Person.class).count(p -> view.contains(p.name())), HERE, "contains");
    }

    private static int digits(int number) {
        int count = 0;
        for (int rest = number; rest > 0; rest /= 10) {
            count++;
        }
        return count;
    }

    @TestTemplate
    void aMethodThatCannotBeInlinedSaysWhichCan(JdbcStore store) {
        assertSays(
                () -> store.from(Person.class).count(p -> digits(p.id()) > 1),
                HERE,
                "digits(int)",
                "loop",
                "withFunction");
    }

    @TestTemplate
    void aClosedConnectionIsNamedAsSuch(JdbcStore store) throws SQLException {
        Query<Person> people;
        try (Connection connection = store.connect()) {
            people = Database.of(connection).from(Person.class);
            assertThat(people.count()).isEqualTo(12);
        }
        assertSays(people::count, "connection is closed", "DataSource");
    }

    @TestTemplate
    void aGroupThatIsReturnedShowsItsLambda(Query<Person> people) {
        assertSays(
                () -> people.groupBy(Person::level).select((key, g) -> g).toList(),
                HERE,
                "    (key, g) -> g\n",
                "aggregates");
    }

    @TestTemplate
    void aColumnIsFoundInAnyLetterCase(JdbcStore store) {
        Row first = store.database()
                .from("task")
                .where(task -> task.get("Person_Id", Integer.class) != null)
                .first()
                .orElseThrow();
        assertThat(first.get("personId")).isNotNull().isSameAs(first.values().get(1));
    }
}
