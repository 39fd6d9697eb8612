package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.jpa.Library.Book;
import dev.exprtree.jpa.Library.Diary;
import dev.exprtree.jpa.Library.Draft;
import dev.exprtree.jpa.Library.Loan;
import dev.exprtree.jpa.Library.Shelf;
import dev.exprtree.sql.Database;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DialectOverride;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.JoinFormula;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.Subselect;
import org.hibernate.dialect.H2Dialect;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** {@code Database} reads the rows and the values that Hibernate reads from the same tables, or refuses by name. */
class HiddenRowsTest {
    @Table(name = "Loan")
    record Guessed(int id, @JoinFormula("book_id + 1") Book book) {}

    @Table(name = "Loan")
    record Narrowed(int id, @SQLRestriction("pages > 1") Book book) {}

    @Table(name = "Memo")
    record Shifted(@Id @ColumnTransformer(read = "id + 1") int id) {}

    @Subselect("select 1 as id")
    record Selected(int id) {}

    @Table(name = "Memo")
    @Filter(name = "definedElsewhere")
    record Doubtful(int id) {}

    @Table(name = "Memo")
    @DialectOverride.SQLRestriction(dialect = H2Dialect.class, override = @SQLRestriction("id = 1"))
    record Varying(int id) {}

    @Table(name = "Memo")
    @SQLRestriction("id = :wanted")
    record Unbound(int id) {}

    @Table(name = "Shelf")
    record Sieved(int id, @Filter(name = "definedElsewhere") List<Book> books) {}

    @Nested
    class OnH2 extends Cases {
        OnH2() {
            super(Unit.Db.H2);
        }
    }

    @Nested
    class OnPostgreSql extends Cases {
        OnPostgreSql() {
            super(Unit.Db.POSTGRESQL);
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Cases {
        private final Unit.Db engine;
        private SessionFactory hibernate;
        private Connection connection;
        private Database db;

        Cases(Unit.Db engine) {
            this.engine = engine;
        }

        @BeforeAll
        void fill() throws SQLException {
            String url = engine.url(new DataSet("library", List::of));
            List<Class<?>> classes = new ArrayList<>(Library.CLASSES);
            classes.addAll(List.of(Diary.class, Draft.class));
            hibernate = new Unit(url, classes, "create").factory.unwrap(SessionFactory.class);
            connection = DriverManager.getConnection(url);
            try (var statement = connection.createStatement()) {
                for (String sql : Library.ROWS) {
                    statement.execute(sql);
                }
                statement.execute("INSERT INTO Diary (id, tenant) VALUES (1, 'a'), (2, 'b'), (3, 'a')");
                statement.execute("INSERT INTO Draft (id) VALUES (1), (2)");
            }
            db = Database.of(connection);
        }

        @AfterAll
        void close() throws SQLException {
            hibernate.close();
            connection.close();
        }

        private Session session() {
            return hibernate.withOptions().tenantIdentifier((Object) "a").openSession();
        }

        private List<?> hql(String query) {
            try (EntityManager manager = session()) {
                return manager.createQuery(query, Object.class).getResultList();
            }
        }

        private <T> void assertLoadsAlike(Database database, Class<T> type, Function<T, Object> contents) {
            try (Session session = session()) {
                List<Object> expected =
                        session.createQuery("from " + type.getSimpleName(), type).getResultList().stream()
                                .map(contents)
                                .toList();
                assertThat(database.from(type).toList().stream().map(contents))
                        .as(type.getSimpleName())
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(expected);
                assertThat(database.from(type).count()).isEqualTo(expected.size());
            }
        }

        private static Object contentsOf(Book b) {
            return b == null
                    ? null
                    : Arrays.asList(
                            b.id, b.title, b.grams, b.loans, b.printYear, b.price.stripTrailingZeros(), b.thick);
        }

        private static Object contentsOf(Shelf s) {
            return s == null
                    ? null
                    : List.of(
                            s.id, s.thickBooks.stream().map(b -> b.id).sorted().toList());
        }

        @Test
        void restrictedAndDeletedRowsAreHidden() {
            assertLoadsAlike(db, Shelf.class, Cases::contentsOf);
            assertLoadsAlike(db, Book.class, Cases::contentsOf);
            assertLoadsAlike(db, Library.Note.class, row -> row.id);
            assertLoadsAlike(db, Library.Badge.class, row -> row.id);
            assertLoadsAlike(db, Library.Stamp.class, row -> row.id);
            assertLoadsAlike(db, Library.Memo.class, row -> row.id);
        }

        @Test
        void aMappedSuperclassRestrictsItsEntities() {
            assertLoadsAlike(db, Library.Flyer.class, row -> row.id);
            assertLoadsAlike(db, Library.Poster.class, row -> row.id);
        }

        @Test
        void aReferenceToAHiddenRowIsNull() {
            assertThat(db.from(Loan.class).orderBy(l -> l.id).toList().stream()
                            .map(l -> l.book == null ? null : (Object) l.book.id))
                    .isEqualTo(hql("select b.id from Loan l left join Book b on b = l.book order by l.id"));
            assertThat(db.from(Loan.class)
                            .orderBy(l -> l.id)
                            .select(l -> l.shelf.state)
                            .toList())
                    .isEqualTo(hql("select s.state from Loan l left join l.shelf s order by l.id"));
            assertThat(db.from(Loan.class).where(l -> l.shelf.id == 2).count()).isZero();
            assertThat(db.from(Loan.class)
                            .orderBy(l -> l.id)
                            .select(l -> l.book.printYear)
                            .toList())
                    .containsExactly(2001, null, 2020, 2001, null);
        }

        @Test
        void subqueriesSeeACollectionsRestriction() {
            assertThat(db.from(Shelf.class)
                            .orderBy(s -> s.id)
                            .select(s -> s.thickBooks.stream().count())
                            .toList())
                    .isEqualTo(
                            hql("select count(b) from Shelf s left join s.thickBooks b group by s.id order by s.id"));
        }

        @Test
        void computedValuesAreWhatFiltersAndSortsSee() {
            assertThat(db.from(Book.class)
                            .where(b -> "emma".equals(b.title) || b.grams < 1)
                            .orderBy(b -> b.loans)
                            .select(b -> b.id)
                            .toList())
                    .hasSize(2)
                    .isEqualTo(hql("select id from Book where title = 'emma' or grams < 1 order by loans"));
            assertThat(db.from(Book.class)
                            .groupBy(b -> b.loans)
                            .select((loans, books) -> books.count())
                            .toList())
                    .containsExactlyInAnyOrder(1L, 1L, 2L);
        }

        @Test
        void aTenantIsRefusedUntilItsClassHasAFilter() {
            assertRefused(() -> db.from(Diary.class).count(), "@TenantId on Owned.tenant", "withFilter(Diary.class");
            assertRefused(
                    () -> db.withFilter(Object.class, row -> true)
                            .from(Diary.class)
                            .count(),
                    "@TenantId");
            assertLoadsAlike(db.withFilter(Library.Owned.class, row -> row.tenant.equals("a")), Diary.class, d -> d.id);
        }

        @Test
        void aFilterThatMayBeOnIsRefusedUntilItsClassHasOne() {
            assertRefused(() -> db.from(Draft.class).count(), "@Filter(name = \"late\")", "withFilter(Draft.class");
            assertLoadsAlike(db.withFilter(Draft.class, d -> d.id > 1), Draft.class, d -> d.id);
            assertRefused(() -> db.from(Doubtful.class).count(), "@Filter(name = \"definedElsewhere\")");
            assertRefused(() -> db.from(Sieved.class).toList(), "Sieved.books", "withFilter(Book.class");
        }

        @Test
        void whatOnlyHibernateCanReadIsRefusedByName() {
            assertRefused(() -> db.from(Guessed.class).toList(), "@JoinFormula on Guessed.book");
            assertRefused(() -> db.from(Narrowed.class).toList(), "@SQLRestriction on Narrowed.book");
            assertRefused(() -> db.from(Shifted.class).toList(), "@ColumnTransformer on Shifted.id");
            assertRefused(() -> db.from(Selected.class).toList(), "@Subselect on Selected");
            assertRefused(() -> db.from(Varying.class).toList(), "@DialectOverride.SQLRestriction on Varying");
            assertRefused(() -> db.from(Unbound.class).toList(), "@SQLRestriction on Unbound", "parameter");
        }

        @Test
        void codeTakesThePlaceOfARefusedAnnotation() {
            assertThat(db.withColumn(Shifted::id, "id").from(Shifted.class).toList())
                    .containsExactlyInAnyOrder(new Shifted(1), new Shifted(2));
            assertThat(db.withTable(Selected.class, "Memo").from(Selected.class).count())
                    .isEqualTo(2);
        }

        private static void assertRefused(ThrowingCallable query, String... words) {
            assertThatThrownBy(query).isInstanceOf(ExprException.class).hasMessageContainingAll(words);
        }
    }
}
