package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.function.Pred;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.hibernate.resource.jdbc.spi.StatementInspector;

/** A persistence unit of real Hibernate, made once for the JVM, that records the SQL it sends. */
final class Unit {
    private static final Map<String, Unit> UNITS = new HashMap<>();

    /** Kept, or the logger and its level could be collected. */
    private static final Logger HIBERNATE_LOG = Logger.getLogger("org.hibernate");

    static {
        HIBERNATE_LOG.setLevel(Level.SEVERE);
    }

    final EntityManagerFactory factory;
    final List<String> statements = new CopyOnWriteArrayList<>();

    enum Db {
        H2(Engines.H2),
        POSTGRESQL(Engines.POSTGRESQL);

        @SuppressWarnings("ImmutableEnumChecker") // An engine starts when it is first used.
        private final JdbcEngine engine;

        Db(JdbcEngine engine) {
            this.engine = engine;
        }

        String url(DataSet data) {
            return ((JdbcStore) engine.store(data)).url();
        }
    }

    Unit(String url, List<Class<?>> classes, String schemaAction) {
        StatementInspector recorder = sql -> {
            statements.add(sql);
            return sql;
        };
        PersistenceConfiguration unit = new PersistenceConfiguration("test")
                .provider("org.hibernate.jpa.HibernatePersistenceProvider")
                .property(PersistenceConfiguration.JDBC_URL, url)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, schemaAction)
                .property("hibernate.hbm2ddl.halt_on_error", true)
                .property("hibernate.session_factory.statement_inspector", recorder);
        classes.forEach(unit::managedClass);
        factory = unit.createEntityManagerFactory();
    }

    static synchronized Unit staff(Db db) {
        return UNITS.computeIfAbsent("staff" + db, name -> new Unit(db.url(Office.DATA), Staff.CLASSES, "none"));
    }

    static synchronized Unit shop(Db db) {
        return UNITS.computeIfAbsent("shop" + db, name -> {
            Unit unit = new Unit(db.url(new DataSet("shop", List::of)), Shop.CLASSES, "create");
            unit.factory.runInTransaction(manager -> new Stock().rows.forEach(manager::persist));
            return unit;
        });
    }

    <T> List<Object> find(Class<T> type, Pred<T> condition) {
        return find(type, Expr.predicate(condition), false, Ordering.none());
    }

    <T> List<Object> find(Class<T> type, Ordering<T> ordering) {
        return find(type, Expr.predicate(row -> true), false, ordering);
    }

    /** The keys of the entities that match, or that match the predicate negated by the criteria builder. */
    <T> List<Object> find(
            Class<T> type, Expr<java.util.function.Predicate<T>> condition, boolean negated, Ordering<T> ordering) {
        try (EntityManager manager = factory.createEntityManager()) {
            CriteriaBuilder builder = manager.getCriteriaBuilder();
            CriteriaQuery<T> query = builder.createQuery(type);
            Root<T> root = query.from(type);
            Predicate predicate = JpaCriteria.predicate(condition, root, query, builder);
            query.select(root)
                    .where(negated ? builder.not(predicate) : predicate)
                    .orderBy(JpaCriteria.orders(ordering, root, query, builder));
            statements.clear();
            return keys(manager.createQuery(query).getResultList().stream());
        }
    }

    /** The statement of the last query; those after it load associations. */
    String sql() {
        return statements.isEmpty() ? "no SQL" : statements.get(0);
    }

    List<Object> keys(Stream<?> rows) {
        return rows.map(factory.getPersistenceUnitUtil()::getIdentifier).toList();
    }

    /** Checks a lambda that has an answer for every row, and its negation, which must both match something. */
    <T> void assertSameAsJava(Class<T> type, Pred<T> condition) {
        assertMeans(type, condition, condition::test);
    }

    /** Checks a lambda and its negation against a meaning that is true, false or null for each row. */
    <T> void assertMeans(Class<T> type, Pred<T> condition, Function<T, Boolean> meaning) {
        Expr<java.util.function.Predicate<T>> expr = Expr.predicate(condition);
        for (boolean truth : List.of(true, false)) {
            List<Object> expected =
                    keys(Stock.OBJECTS.all(type).stream().filter(row -> Objects.equals(meaning.apply(row), truth)));
            assertThat(expected).as("rows for which %s is %s", expr, truth).isNotEmpty();
            List<Object> found = find(type, expr, !truth, Ordering.none());
            assertThat(found).as("%s is %s: %s", expr, truth, sql()).isEqualTo(expected);
        }
    }

    <T> void assertSorts(Class<T> type, Ordering<T> ordering, Comparator<T> meaning) {
        List<Object> found = find(type, ordering);
        assertThat(found)
                .as("%s: %s", ordering, sql())
                .isEqualTo(keys(Stock.OBJECTS.all(type).stream().sorted(meaning)));
    }
}
