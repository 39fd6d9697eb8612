package dev.exprtree.conformance.statements;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.statements.Goods.Item;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Puts generated statement lambdas through queries. {@link Specimens} has the settings. */
class RandomStatementsTest {
    private static final List<Usage> USAGES =
            List.of(Usage.WHERE, Usage.SELECT, Usage.JOIN, Usage.ANY, Usage.SUBQUERY, Usage.DISTINCT);

    @TestFactory
    Stream<DynamicTest> memoryEqualsJavaAndEachDatabaseEqualsItOrRefuses(@TempDir Path directory) throws Exception {
        List<Engine> engines = Engines.selected().stream()
                .filter(engine -> engine == Engines.MEMORY || engine instanceof JdbcEngine)
                .toList();
        List<Specimen> specimens = engines.isEmpty() ? List.of() : Specimens.compile(Item.class, USAGES, directory);
        return DynamicTest.stream(
                engines.stream(), Engine::name, engine -> Trial.run(engine.name(), new Queries(engine), specimens));
    }

    @SuppressWarnings("unchecked") // A lambda has the type that its usage asks for.
    private static final class Queries implements Subject {
        /** One {@code any} gives one bit, so each third of the rows is asked. */
        private static final int THIRD = Goods.COUNT / 3;

        private static final List<Integer> STARTS = List.of(0, THIRD, 2 * THIRD);

        private final List<Item> rows = Goods.DATA.objects(Item.class);
        private final Engine engine;
        private final Query<Item> items;
        private int sent;

        Queries(Engine engine) {
            this.engine = engine;
            items = engine instanceof JdbcEngine jdbc
                    ? Database.of(counting(jdbc.jdbc(Goods.DATA).connection())).from(Item.class)
                    : engine.store(Goods.DATA).from(Item.class);
            // The first query also reads the catalog.
            items.toList();
        }

        private Connection counting(Connection connection) {
            return (Connection) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                        if (method.getName().endsWith("Statement")) {
                            sent++;
                        }
                        try {
                            return method.invoke(connection, arguments);
                        } catch (InvocationTargetException e) {
                            throw e.getCause();
                        }
                    });
        }

        @Override
        public List<?> expected(Usage usage, Object lambda, PlainJava java) {
            return switch (usage) {
                case WHERE -> ids(java.where(rows, (Pred<Item>) lambda));
                case SELECT -> values((Fn<Item, ?>) lambda, java);
                case DISTINCT -> sorted(new LinkedHashSet<>(values((Fn<Item, ?>) lambda, java)));
                case ANY ->
                    STARTS.stream()
                            .filter(start -> java.any(rows.subList(start, start + THIRD), (Pred<Item>) lambda))
                            .toList();
                case JOIN -> {
                    List<String> pairs = new ArrayList<>();
                    for (Item a : rows) {
                        for (Item b : java.where(rows, b -> ((Pred2<Item, Item>) lambda).test(a, b))) {
                            pairs.add(a.id() + ":" + b.id());
                        }
                    }
                    yield sorted(pairs);
                }
                case SUBQUERY ->
                    ids(java.where(
                            rows,
                            a -> java.any(
                                    rows.subList(THIRD, 2 * THIRD), b -> ((Pred2<Item, Item>) lambda).test(a, b))));
                case ORDER_BY -> throw new IllegalArgumentException(usage.name());
            };
        }

        @Override
        public List<?> actual(Usage usage, Object lambda) {
            return switch (usage) {
                case WHERE -> ids(items.where((Pred<Item>) lambda).toList());
                case SELECT ->
                    (isMemory() ? items : items.orderBy(Item::id))
                            .select((Fn<Item, ?>) lambda)
                            .toList();
                case DISTINCT ->
                    sorted(items.select((Fn<Item, ?>) lambda).distinct().toList());
                case ANY ->
                    STARTS.stream()
                            .filter(start -> third(start).any((Pred<Item>) lambda))
                            .toList();
                case JOIN ->
                    sorted(items.join(items, (Pred2<Item, Item>) lambda, (a, b) -> a.id() + ":" + b.id())
                            .toList());
                case SUBQUERY -> {
                    Query<Item> inner = third(THIRD);
                    Pred2<Item, Item> matches = (Pred2<Item, Item>) lambda;
                    yield ids(
                            items.where(a -> inner.any(b -> matches.test(a, b))).toList());
                }
                case ORDER_BY -> throw new IllegalArgumentException(usage.name());
            };
        }

        private Query<Item> third(int start) {
            return items.where(i -> i.id() >= start && i.id() < start + THIRD);
        }

        private List<Object> values(Fn<Item, ?> function, PlainJava java) {
            List<Object> values = new ArrayList<>();
            for (Item row : rows) {
                values.addAll(java.attempt(() -> function.apply(row)));
            }
            return values;
        }

        private static List<Integer> ids(List<Item> found) {
            return found.stream().map(Item::id).sorted().toList();
        }

        private static List<String> sorted(Collection<?> values) {
            return values.stream().map(String::valueOf).sorted().toList();
        }

        @Override
        public boolean isMemory() {
            return engine == Engines.MEMORY;
        }

        @Override
        public int statementsSent() {
            return sent;
        }

        @Override
        public boolean isDatabaseError(Throwable failure) {
            return failure instanceof ExprException && failure.getCause() instanceof SQLException;
        }
    }
}
