package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertNoRows;
import static dev.exprtree.conformance.Rows.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import dev.exprtree.sql.Sql;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.TestTemplate;

/** What a database cannot do is refused with its cause, and nothing stays open. */
class BadInputTest extends OfficeSuite {
    record Team(int id, String motto) {}

    record Unicorn(int id) {}

    record Task(int id, int hours) {}

    /** Real connections, whose statements and result sets are watched too. */
    private static final class Watch {
        final List<Object> opened = new ArrayList<>();
        final Database database;

        Watch(JdbcStore store) {
            database = Database.of(DataSource.class.cast(Proxy.newProxyInstance(
                    Watch.class.getClassLoader(),
                    new Class<?>[] {DataSource.class},
                    (self, method, arguments) -> watch(store.connect(), Connection.class))));
        }

        private Object watch(Object target, Class<?> type) {
            opened.add(target);
            return Proxy.newProxyInstance(
                    Watch.class.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                        try {
                            Object result = method.invoke(target, arguments);
                            return result instanceof Statement || result instanceof ResultSet
                                    ? watch(result, method.getReturnType())
                                    : result;
                        } catch (InvocationTargetException e) {
                            throw e.getCause();
                        }
                    });
        }

        void assertAllClosed() throws SQLException {
            assertThat(opened).isNotEmpty();
            for (Object resource : opened) {
                boolean closed = resource instanceof Connection connection
                        ? connection.isClosed()
                        : resource instanceof Statement statement
                                ? statement.isClosed()
                                : ((ResultSet) resource).isClosed();
                assertThat(closed).as("%s is closed", resource.getClass()).isTrue();
            }
        }
    }

    @TestTemplate
    void anUntranslatableCallIsNamedWithItsLineBeforeAnythingIsSent(JdbcStore store) {
        Watch watch = new Watch(store);
        Query<Person> people = watch.database.from(Person.class);
        assertThat(people.count()).isEqualTo(12);
        watch.opened.clear();
        int line = new Throwable().getStackTrace()[0].getLineNumber() + 1;
        Query<Person> hashed = people.where(p -> p.name().hashCode() > 0);
        assertRefused(hashed::toList)
                .hasMessageContaining("hashCode")
                .hasMessageContaining("BadInputTest.java:" + line);
        assertThat(watch.opened).noneMatch(Statement.class::isInstance);
    }

    @TestTemplate
    void aPropertyWithNoColumnListsTheColumns(JdbcStore store) throws SQLException {
        Watch watch = new Watch(store);
        assertRefused(() -> watch.database.from(Team.class).toList())
                .hasMessageContaining("motto")
                .message()
                .containsIgnoringCase("budget");
        watch.assertAllClosed();
    }

    @TestTemplate
    void aMissingTableIsNamed(JdbcStore store) throws SQLException {
        Watch watch = new Watch(store);
        assertRefused(() -> watch.database.from(Unicorn.class).toList()).hasMessageContaining("Unicorn");
        watch.assertAllClosed();
    }

    @TestTemplate
    void nullReadIntoAPrimitiveNamesTheProperty(JdbcStore store) throws SQLException {
        Watch watch = new Watch(store);
        assertRefused(() -> watch.database.from(Task.class).toList()).hasMessageContaining("hours");
        assertRefused(() -> watch.database.from(Task.class).stream().toList()).hasMessageContaining("hours");
        watch.assertAllClosed();
    }

    @TestTemplate
    void aDriversFailureComesWithTheStatement(JdbcStore store) throws SQLException {
        Watch watch = new Watch(store);
        assertRefused(() -> watch.database
                        .from(Person.class)
                        .select(p -> p.id() / p.level())
                        .toList())
                .hasMessageContaining("SELECT")
                .hasCauseInstanceOf(SQLException.class);
        watch.assertAllClosed();
    }

    @TestTemplate
    void aStreamClosesEverythingWhenClosedEarlyOrReadToItsEnd(JdbcStore store) throws SQLException {
        Watch watch = new Watch(store);
        Query<Person> people = oldestFirst(watch.database.from(Person.class));
        try (Stream<Person> rows = people.stream()) {
            assertThat(rows.iterator().next().id()).isEqualTo(12);
        }
        assertThat(people.stream().toList()).hasSize(12);
        watch.assertAllClosed();
    }

    @TestTemplate
    void loadingCollectionsTakesOneStatementForEach(JdbcStore store) {
        Watch watch = new Watch(store);
        Query<ToManyTest.Team> teams = watch.database.from(ToManyTest.Team.class);
        assertThat(teams.toList()).hasSize(4);
        watch.opened.clear();
        assertThat(teams.toList()).hasSize(4);
        assertThat(watch.opened).filteredOn(ResultSet.class::isInstance).hasSize(3);
    }

    @TestTemplate
    void aListAndADatabaseAreNotMixed(JdbcStore store) {
        Query<Person> stored = store.from(Person.class);
        Query<Person> listed = Engines.MEMORY.store(Office.DATA).from(Person.class);
        assertRefused(() -> stored.concat(listed).toList()).hasMessageContaining("toList()");
        assertRefused(() -> listed.join(stored, (a, b) -> a.id() == b.id(), (a, b) -> a)
                        .toList())
                .hasMessageContaining("toList()");
    }

    @TestTemplate
    void textThatLooksLikeSqlIsBound(JdbcStore store) {
        String text = "x' OR '1'='1";
        Query<Person> query = store.from(Person.class).where(p -> text.equals(p.name()));
        assertNoRows(query);
        assertThat(store.database().sql(query).parameters()).contains(text);
        assertThat(store.database().sql(query).text()).doesNotContain("'1'");
    }

    @TestTemplate
    void onlyTheLiveBranchReachesTheSql(JdbcStore store) {
        Function<Integer, Sql> sql = min -> store.database()
                .sql(store.from(Person.class)
                        .where(p -> min == null || p.level() >= min)
                        .select(Person::id));
        assertThat(sql.apply(null).text()).doesNotContain("WHERE");
        assertThat(sql.apply(2).text()).contains(">=").doesNotContain(" OR ");
        assertThat(sql.apply(2).parameters()).containsExactly(2);
    }

    @TestTemplate
    void aRunOfEqualitiesBecomesOneList(JdbcStore store) {
        Query<Person> query = store.from(Person.class).where(p -> p.level() == 0 || p.level() == 2 || p.level() == 7);
        assertThat(store.database().sql(query).text())
                .containsPattern(" IN |ANY")
                .doesNotContain(" OR ");
    }
}
