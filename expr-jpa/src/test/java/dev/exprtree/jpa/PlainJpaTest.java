package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.Ordering;
import dev.exprtree.compose.Retargeting;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.office.FilterCase;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.OrderingCase;
import dev.exprtree.jpa.Staff.Person;
import dev.exprtree.jpa.Unit.Db;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** An application with neither Spring nor Hibernate. */
class PlainJpaTest {
    /** Runs the conformance cases on EclipseLink, and describes those that go wrong. */
    public static final class Application implements Function<String, List<String>> {
        private final List<String> failures = new ArrayList<>();

        @Override
        public List<String> apply(String url) {
            Retargeting<Office.Person, Person> toEntity = Compose.retarget(Office.Person.class, Person.class);
            PersistenceConfiguration unit = new PersistenceConfiguration("plain")
                    .property(PersistenceConfiguration.JDBC_DRIVER, "org.h2.Driver")
                    .property(PersistenceConfiguration.JDBC_URL, url)
                    .property("eclipselink.weaving", "false");
            Staff.CLASSES.forEach(unit::managedClass);
            try (EntityManagerFactory factory = unit.createEntityManagerFactory();
                    EntityManager manager = factory.createEntityManager()) {
                for (FilterCase test : FilterCase.all()) {
                    check(
                            test.name(),
                            test.ids(),
                            () -> find(manager, toEntity.predicate(test.filter()), Ordering.none()));
                }
                for (OrderingCase test : OrderingCase.all()) {
                    check(
                            test.name(),
                            test.ids(),
                            () -> find(manager, Expr.predicate(p -> true), toEntity.ordering(test.ordering())));
                }
            } catch (RuntimeException e) {
                // As text: once its class loader is closed, an exception can no longer be reported.
                failures.add(e.toString());
            }
            return failures;
        }

        private void check(String name, List<Integer> expected, Supplier<List<Integer>> query) {
            try {
                List<Integer> found = query.get();
                if (!found.equals(expected)) {
                    failures.add(name + ": found " + found + ", not " + expected);
                }
            } catch (RuntimeException e) {
                failures.add(name + ": " + e);
            }
        }

        private static List<Integer> find(
                EntityManager manager, Expr<java.util.function.Predicate<Person>> filter, Ordering<Person> ordering) {
            CriteriaBuilder builder = manager.getCriteriaBuilder();
            CriteriaQuery<Person> query = builder.createQuery(Person.class);
            Root<Person> root = query.from(Person.class);
            query.select(root)
                    .where(JpaCriteria.predicate(filter, root, query, builder))
                    .orderBy(JpaCriteria.orders(ordering, root, query, builder));
            return manager.createQuery(query).getResultList().stream()
                    .map(p -> p.id)
                    .toList();
        }
    }

    @Test
    @SuppressWarnings("unchecked")
    void theConformanceCasesRunOnAnotherProviderWithoutSpringAndHibernate() throws Exception {
        // EclipseLink writes true as 1 inside a CASE, which H2 takes only in this mode. The mode needs its own
        // database.
        String url = Db.H2.url(new DataSet("legacy_office", Office.DATA::tables)) + ";MODE=LEGACY";
        List<URL> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!Path.of(entry).getFileName().toString().matches("(spring|hibernate|h2)-.*")) {
                jars.add(Path.of(entry).toUri().toURL());
            }
        }
        // Only H2 is shared, for its database in memory.
        ClassLoader h2 = new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                return name.startsWith("org.h2.") ? Class.forName(name) : super.findClass(name);
            }
        };
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader plain = new URLClassLoader(jars.toArray(URL[]::new), h2)) {
            assertThat(plain.getResource("org/springframework/data/domain/Sort.class"))
                    .isNull();
            assertThat(plain.getResource("org/hibernate/Session.class")).isNull();
            Thread.currentThread().setContextClassLoader(plain);
            Function<String, List<String>> application =
                    (Function<String, List<String>>) plain.loadClass(Application.class.getName())
                            .getConstructor()
                            .newInstance();

            assertThat(application.apply(url)).isEmpty();
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }

    @Test
    void theModuleNeedsSpringAndHibernateOnlyToCompile() throws Exception {
        Path classes = Path.of(JpaCriteria.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        ModuleDescriptor module =
                ModuleFinder.of(classes).find("dev.exprtree.jpa").orElseThrow().descriptor();

        assertThat(module.requires())
                .filteredOn(required -> !required.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                .extracting(ModuleDescriptor.Requires::name)
                .containsExactlyInAnyOrder("java.base", "dev.exprtree.compose", "jakarta.persistence");
    }
}
