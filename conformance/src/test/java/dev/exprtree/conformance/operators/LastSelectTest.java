package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.office.Office.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.conformance.Rows;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.operators.ToManyTest.Person;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Pair;
import dev.exprtree.sql.Database;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

/** What a database cannot translate in the last select runs in Java, on the values that it fetched. */
class LastSelectTest extends OfficeSuite {
    static final class Card {
        private final List<Object> lines = new ArrayList<>();

        static Card builder() {
            return new Card();
        }

        Card with(Object line) {
            lines.add(line);
            return this;
        }

        void add(Object line) {
            lines.add(line);
        }

        List<Object> build() {
            return lines;
        }
    }

    static class Address {
        private int id;
        private String city;

        int getId() {
            return id;
        }

        String getCity() {
            return city;
        }

        void setCity(String city) {
            this.city = city;
        }

        String label() {
            return String.format("%d %s", id, city);
        }
    }

    /** It loops, so it is never inlined. */
    private static String stars(long count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append('*');
        }
        return text.toString();
    }

    private static <R> void assertSelects(Query<Person> people, Fn<Person, R> result) {
        assertRows(people.orderBy(Person::id).select(result), all(Person.class).map(result));
    }

    @TestTemplate
    void anyMethodIsCalled(Query<Person> people) {
        assertSelects(people, p -> String.format("%03d %s", p.id(), p.name()));
        assertSelects(people, p -> new Pair<>(stars(p.level() + 1), Objects.hashCode(p.name())));
        assertSelects(
                people,
                p -> Arrays.stream(stars(p.id()).split(""))
                        .filter(s -> s.length() < p.level())
                        .count());
    }

    @TestTemplate
    void eachRowHasABuilderOfItsOwn(Query<Person> people) {
        assertSelects(
                people,
                p -> Card.builder()
                        .with("card")
                        .with(p.name())
                        .with(p.tasks().size())
                        .build());
    }

    @TestTemplate
    void statementsRunInOrder(Query<Person> people) {
        assertSelects(people, p -> {
            Card card = new Card();
            int before = card.build().size();
            card.add(p.id());
            if (p.level() > 1) {
                card.add(p.name());
            }
            card.add(before + card.build().size());
            return card.build();
        });
    }

    @TestTemplate
    void aFetchedObjectIsReadAfterItIsChanged(Query<Address> addresses) {
        // In memory the rows are the data set's own, so the change is undone.
        assertRows(
                addresses.orderBy(Address::getId).select(a -> {
                    String old = a.getCity();
                    a.setCity("in " + old);
                    String seen = a.getCity();
                    a.setCity(old);
                    return seen + a.getCity();
                }),
                all(Office.Address.class).map(a -> "in " + a.city() + a.city()));
    }

    @TestTemplate
    void aRowsOwnMethodIsCalled(Query<Address> addresses) {
        assertRows(
                addresses.orderBy(Address::getId).select(Address::label),
                all(Office.Address.class).map(a -> a.id() + " " + a.city()));
    }

    @TestTemplate
    void aThrowFailsTheQuery(Query<Person> people) {
        assertThatThrownBy(() -> people.select(p -> {
                            if (stars(p.id()).length() == 7) {
                                throw new IllegalStateException("seven");
                            }
                            return p.id();
                        })
                        .toList())
                .hasMessageContaining("seven");
    }

    @TestTemplate
    void rowsAndTheirReferencesAreFetchedWhole(Query<Office.Person> people) {
        Fn<Office.Person, List<Object>> card = p -> Card.builder()
                .with(p.team())
                .with(p.role())
                .with(p.salary())
                .with(p)
                .build();
        assertRows(
                people.orderBy(Office.Person::id).select(card),
                all(Office.Person.class).map(card));
    }

    @TestTemplate
    void aCapturedFunctionNeedsNoTree(Query<Person> people) {
        Function<Integer, String> opaque = LastSelectTest::stars;
        Map<Integer, List<String>> notes = Map.of(1, List.of("one"));
        Set<Integer> wanted = Set.of(1, 2);
        assertSelects(
                people,
                p -> opaque.apply(p.id())
                        + notes.get(p.id())
                        + wanted.contains(p.level())
                        + wanted.contains(stars(p.id()).length()));
        assertSelects(people, p -> Optional.ofNullable(p.name()).map(name -> opaque.apply(name.length())));
    }

    @TestTemplate
    void aMappedFunctionStaysInTheStatement(Query<Person> people, Engine engine) {
        Query<Person> rows = engine instanceof JdbcEngine jdbc
                ? Database.of(jdbc.jdbc(Office.DATA).connection())
                        .withFunction(LastSelectTest::inDatabase, "abs")
                        .from(Person.class)
                : people;
        assertRows(
                rows.orderBy(Person::id).select(p -> stars(inDatabase(-p.level()))),
                all(Person.class).map(p -> engine instanceof JdbcEngine ? stars(p.level()) : ""));
    }

    /** Unlike the SQL function that stands for it, so that the answer shows which one ran. */
    private static Integer inDatabase(Integer value) {
        return value;
    }

    @TestTemplate
    void nullGivesNull(Query<Person> people) {
        assertRows(
                people.orderBy(Person::id).select(p -> stars(p.name().length()).hashCode()),
                all(Person.class)
                        .map(p -> p.name() == null
                                ? null
                                : stars(p.name().length()).hashCode()));
    }

    @TestTemplate
    void whatMayFailStaysBehindItsGuard(Query<Person> people) {
        assertSelects(people, p -> stars(p.level()).isEmpty() ? -1 : 12 / p.level());
        assertSelects(
                people,
                p -> stars(p.level()).isEmpty()
                        ? -1
                        : p.tasks().stream().filter(t -> t.id() / p.level() > 1).count());
        assertSelects(
                people, p -> p.tasks().isEmpty() ? "" : stars(p.tasks().get(0).id()));
    }

    @TestTemplate
    void aSubqueryTakesItsGuardToTheDatabase(Query<Person> people, Query<Task> tasks, Engine engine) {
        Query<String> query = people.orderBy(Person::id)
                .select(p -> p.level() == 0 ? "" : stars(tasks.count(t -> t.id() / p.level() > 2)));
        if (engine.is("duckdb", "spark")) {
            // They turn a subquery into a join, which no CASE guards, with or without Java after it.
            assertThatThrownBy(query::toList).hasMessageContaining("Division by zero");
            assertThatThrownBy(() -> Rows.translated(people.select(
                                    p -> p.level() == 0 ? 0 : tasks.count(t -> t.id() / p.level() > 2)))
                            .toList())
                    .hasMessageContaining("Division by zero");
        } else {
            assertRows(
                    query,
                    all(Person.class)
                            .map(p -> p.level() == 0
                                    ? ""
                                    : stars(all(Task.class)
                                            .filter(t -> t.id() / p.level() > 2)
                                            .count())));
        }
    }

    @TestTemplate
    void aCollectionIsLoadedForAStreamWithNoTranslation(Query<Person> people) {
        assertSelects(people, p -> p.tasks().stream().map(t -> stars(t.id())).collect(Collectors.joining(",")));
        assertSelects(
                people,
                p -> p.tasks().stream()
                        .filter(t -> stars(t.id()).length() > p.level())
                        .count());
        assertSelects(
                people,
                p -> p.tasks().stream()
                        .map(t -> Card.builder().with(t.id()).build())
                        .toList());
    }

    @TestTemplate
    void subqueriesStayInTheStatement(Query<Person> people, Query<Task> tasks, Engine engine) {
        Query<String> query = people.orderBy(Person::id).select(p -> {
            int next = p.id() + 1;
            return stars(p.tasks().stream().filter(Task::done).count())
                    + tasks.count(t -> t.id() > next)
                    + tasks.where(t -> t.id() == next)
                            .first()
                            .map(t -> stars(t.id()))
                            .orElse("-");
        });
        assertRows(
                query,
                all(Person.class)
                        .map(p -> stars(p.tasks().stream().filter(Task::done).count())
                                + all(Task.class)
                                        .filter(t -> t.id() > p.id() + 1)
                                        .count()
                                + (p.id() < 10 ? stars(p.id() + 1) : "-")));
        if (engine instanceof JdbcEngine jdbc) {
            String sql =
                    Database.of(jdbc.jdbc(Office.DATA).connection()).sql(query).text();
            assertThat(sql.split("COUNT\\(")).hasSize(3);
            assertThat(sql).doesNotContainIgnoringCase("name");
        }
    }

    @TestTemplate
    void groupsAndJoinsEndInJavaToo(Query<Person> people, Query<Task> tasks) {
        assertRowsInAnyOrder(
                people.groupBy(Person::level)
                        .select((level, g) -> Card.builder()
                                .with(level)
                                .with(stars(g.count()))
                                .build()),
                perGroup(all(Person.class), Person::level, (level, g) -> List.<Object>of(level, stars(g.size()))));
        assertRowsInAnyOrder(
                people.leftJoin(
                        tasks, (p, t) -> t.id() == p.id(), (p, t) -> stars(p.id()) + (t == null ? "-" : stars(t.id()))),
                all(Person.class).map(p -> stars(p.id()) + (p.id() > 10 ? "-" : stars(p.id()))));
        assertRowsInAnyOrder(
                people.select(p -> stars(p.id())).concat(tasks.select(t -> "t" + stars(t.id()))),
                Stream.concat(
                        all(Person.class).map(p -> stars(p.id())),
                        all(Task.class).map(t -> "t" + stars(t.id()))));
    }

    @TestTemplate
    void theResultsAreSlicedAndPaged(Query<Person> people) {
        Query<String> query = people.orderBy(Person::id).select(p -> stars(p.id()));
        assertThat(query.first()).contains("*");
        assertThat(query.page(1, 2).rows()).containsExactly("***", "****");
        assertThat(query.count()).isEqualTo(12);
        assertThat(query.pageAfter(query.pageAfter(null, 2).next().orElseThrow(), 1)
                        .rows())
                .containsExactly("***");
    }

    @TestTemplate
    void capturedValuesAreReadAtEachExecution(Query<Person> people) {
        for (String prefix : Arrays.asList("a", "b", null, "c")) {
            assertSelects(people, p -> prefix == null ? p.name() : prefix.concat(stars(p.id())));
        }
    }

    @TestTemplate
    void nothingElseMovesToMemory(Query<Person> people, Query<Task> tasks, Engine engine) {
        Query<String> starred = people.select(p -> stars(p.level()));
        for (Query<?> query : List.of(
                starred.distinct(),
                starred.where(String::isEmpty).select(s -> s + "!"),
                starred.orderBy(s -> s),
                people.where(p -> stars(p.level()).isEmpty()).select(p -> stars(p.id())),
                people.groupBy(p -> stars(p.level())).select((key, g) -> stars(g.count())),
                people.join(tasks, (p, t) -> stars(p.id()).length() == t.id(), (p, t) -> stars(t.id())),
                people.select(p -> tasks.count(t -> stars(t.id()).length() > p.id())))) {
            if (engine.is("memory")) {
                assertThat(query.toList()).isNotEmpty();
            } else {
                assertThatThrownBy(query::toList).hasMessageContaining("no translation for LastSelectTest.stars(long)");
            }
        }
    }

    private static int atMost(int most, int value) {
        if (value > most) {
            throw new IllegalArgumentException("over " + most);
        }
        return value;
    }

    @TestTemplate
    void aThrowInAPropertyThatIsNotReadFailsTheQuery(Query<Person> people) {
        assertThatThrownBy(() -> people.select(
                                p -> Map.entry(p.level(), atMost(9, p.id())).getKey())
                        .toList())
                .isInstanceOf(RuntimeException.class)
                .hasStackTraceContaining("over 9");
    }
}
