package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.Rows.assertValue;
import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.office.Office.Address;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Role;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.office.Office.Team;
import dev.exprtree.conformance.office.Office.Visit;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Seq;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.TestTemplate;

class ProjectionTest extends OfficeSuite {
    record Aged(int id, int age) {}

    record Card(String label, boolean senior, Address home) {}

    static class Beans {
        static class Identified {
            private int id;

            public int getId() {
                return id;
            }

            public void setId(int id) {
                this.id = id;
            }
        }

        static class Task extends Identified {
            private String title;
            private boolean done;

            public String getTitle() {
                return title;
            }

            public void setTitle(String title) {
                this.title = title;
            }

            public boolean isDone() {
                return done;
            }

            public void setDone(boolean done) {
                this.done = done;
            }
        }
    }

    static class PublicFields {
        static class Team {
            public int id;
            public String name;
        }

        static class Person {
            public int id;
            public Integer age;
            public PublicFields.Team team;
        }

        static class Visit {
            public String page;
            public Integer seconds;
        }
    }

    /** Not a record: its constructor does more than store its arguments. */
    static final class Badge {
        final String text;

        Badge(String name, int level) {
            text = name + "/" + level;
        }
    }

    @TestTemplate
    void rowsAreLoadedWithTheirReferences(Query<Person> people) {
        assertRowsInAnyOrder(people, all(Person.class));
    }

    @TestTemplate
    void aReferenceCanBeTheResult(Query<Person> people) {
        assertRows(oldestFirst(people).select(Person::address), oldestFirst().map(Person::address));
    }

    @TestTemplate
    void nullValuesAreRows(Query<Person> people) {
        assertRows(oldestFirst(people).select(Person::age), oldestFirst().map(Person::age));
    }

    @TestTemplate
    void aResultMixesValuesConditionsAndRows(Query<Person> people) {
        Fn<Person, Card> card = p -> new Card(p.name() + "#" + p.id(), p.level() > 1 && p.active(), p.address());
        assertRows(oldestFirst(people).select(card), oldestFirst().map(card));
    }

    @TestTemplate
    void resultsNest(Query<Person> people) {
        Fn<Person, Pair<Person, Pair<Role, LocalDate>>> nested = p -> new Pair<>(p, new Pair<>(p.role(), p.hired()));
        assertRows(
                oldestFirst(people).select(nested).limit(8).where(x -> x.right().left() != Role.TESTER),
                oldestFirst().limit(8).filter(p -> p.role() != Role.TESTER).map(nested));
    }

    @TestTemplate
    void aResultMayIgnoreTheRow(Query<Team> teams) {
        String captured = "same";
        assertRows(teams.select(t -> captured), Collections.nCopies(4, "same"));
        assertRows(teams.select(t -> new Pair<String, Integer>(null, 7)), Collections.nCopies(4, new Pair<>(null, 7)));
    }

    @TestTemplate
    void aConditionalChoosesBetweenRecords(Query<Person> people) {
        Fn<Person, Aged> aged =
                p -> p.age() == null ? null : p.active() ? new Aged(p.id(), p.age()) : new Aged(-1, p.level());
        assertRows(oldestFirst(people).select(aged), oldestFirst().map(aged));
    }

    @TestTemplate
    void aConditionalChoosesBetweenEnums(Query<Person> people) {
        Fn<Person, Role> acting = p -> p.active() ? p.role() : Role.TESTER;
        assertRows(oldestFirst(people).select(acting), oldestFirst().map(acting));
    }

    @TestTemplate
    void anyConstructorCanBuildTheFinalResult(Query<Person> people) {
        assertThat(oldestFirst(people)
                        .select(p -> new Badge(p.name(), p.level()))
                        .toList())
                .map(badge -> badge.text)
                .isEqualTo(oldestFirst().map(p -> p.name() + "/" + p.level()).toList());
    }

    @TestTemplate
    void aNullForAPrimitiveIsAnErrorThatNamesTheProperty(Query<Person> people) {
        assertRefused(() -> people.select(p -> new Aged(p.id(), p.age())).toList())
                .hasMessageContaining("age");
    }

    /** A list is the stricter one here, so a query that passes on a list also passes on a database. */
    @TestTemplate
    void aNullForAPrimitiveInARowThatIsLaterDroppedFailsOnlyInMemory(Query<Person> people, Engine engine) {
        Query<Aged> old = people.select(p -> new Aged(p.id(), p.age())).where(a -> a.age() > 50);
        if (engine == Engines.MEMORY) {
            assertRefused(old::toList).hasMessageContaining("Aged.age");
        } else {
            assertRowsInAnyOrder(old, List.of(new Aged(6, 52), new Aged(12, 64)));
        }
    }

    @TestTemplate
    void beansMapASubsetOfTheColumns(Query<Beans.Task> tasks) {
        assertThat(tasks.where(t -> t.isDone() && t.getId() > 1)
                        .orderByDescending(Beans.Task::getId)
                        .toList())
                .map(t -> asList(t.getId(), t.getTitle(), t.isDone()))
                .isEqualTo(all(Task.class)
                        .filter(t -> t.done() && t.id() > 1)
                        .sorted(down(Task::id))
                        .map(t -> asList(t.id(), t.title(), t.done()))
                        .toList());
    }

    @TestTemplate
    void publicFieldsAreProperties(Query<PublicFields.Person> people) {
        assertThat(people.where(p -> p.age > 35 && p.team.name != null)
                        .orderBy(p -> p.id)
                        .toList())
                .map(p -> p.id + p.team.name)
                .containsExactly("1Core", "6Core", "9Web");
    }

    @TestTemplate
    void rowsWithNoEqualsMethodAreDistinctByTheirProperties(Query<PublicFields.Visit> visits) {
        assertThat(visits.distinct().toList())
                .map(v -> new Visit(v.page, v.seconds))
                .containsExactlyInAnyOrderElementsOf(all(Visit.class).distinct().toList());
    }

    @TestTemplate
    void firstAndSingleGiveOptionals(Query<Person> people) {
        assertValue(oldestFirst(people).first(), oldestFirst().findFirst());
        assertThat(people.where(p -> p.id() == 6).select(Person::name).single()).contains("Alice");
        assertThat(people.where(p -> p.id() == 5).select(Person::name).single()).isEmpty();
        assertThat(people.where(p -> p.id() < 0).first()).isEmpty();
        assertThat(people.where(p -> p.id() < 0).single()).isEmpty();
        assertRefused(() -> people.where(p -> "Dave".equals(p.name())).single()).hasMessageContaining("more than one");
    }

    @TestTemplate
    void aSequenceRunsTheQueryOnEachPass(Query<Person> people) {
        Seq<Integer> ids = oldestFirst(people).select(Person::id).limit(3).seq();
        assertThat(ids.toList()).containsExactly(12, 6, 9);
        assertThat(ids.toList()).containsExactly(12, 6, 9);
    }
}
