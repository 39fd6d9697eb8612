package dev.exprtree.jpa;

import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.statements.Goods;
import dev.exprtree.conformance.statements.PlainJava;
import dev.exprtree.conformance.statements.Specimen;
import dev.exprtree.conformance.statements.Specimens;
import dev.exprtree.conformance.statements.Subject;
import dev.exprtree.conformance.statements.Trial;
import dev.exprtree.conformance.statements.Usage;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.jpa.Unit.Db;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Puts generated statement lambdas into filters, subqueries and sorts. {@link Specimens} has the settings. */
public class RandomStatementsTest {
    private static final List<Usage> USAGES = List.of(Usage.WHERE, Usage.SUBQUERY, Usage.WHERE, Usage.ORDER_BY);

    @Entity(name = "Item")
    @Table(name = "item")
    public static class Item {
        @Id
        int id;

        String name;
        String code;
        int size;
        boolean vip;
        BigDecimal price;
        String note;

        /** The items whose size is this one's id. */
        @OneToMany
        @JoinColumn(name = "size", insertable = false, updatable = false)
        List<Item> parts;

        public int id() {
            return id;
        }

        public String name() {
            return name;
        }

        public String code() {
            return code;
        }

        public int size() {
            return size;
        }

        public boolean vip() {
            return vip;
        }

        public BigDecimal price() {
            return price;
        }

        public String note() {
            return note;
        }
    }

    @TestFactory
    Stream<DynamicTest> criteriaEqualJavaOrAreRefused(@TempDir Path directory) throws Exception {
        List<Specimen> specimens = Specimens.compile(Item.class, USAGES, directory);
        return DynamicTest.stream(Stream.of(Db.values()), Db::name, db -> {
            Unit unit = new Unit(db.url(Goods.DATA), List.of(Item.class), "none");
            try {
                Trial.run("JPA on " + db, new Criteria(unit), specimens);
            } finally {
                unit.factory.close();
            }
        });
    }

    @SuppressWarnings("unchecked") // A lambda has the type that its usage asks for.
    private static final class Criteria implements Subject {
        private final Unit unit;
        private final List<Item> rows;
        private int sent;

        Criteria(Unit unit) {
            this.unit = unit;
            rows = unit.factory.callInTransaction(manager ->
                    manager.createQuery("from Item order by id", Item.class).getResultList());
        }

        @Override
        public List<?> expected(Usage usage, Object lambda, PlainJava java) {
            List<Item> found = switch (usage) {
                case WHERE -> java.where(rows, (Pred<Item>) lambda);
                case SUBQUERY ->
                    java.where(
                            rows,
                            a -> java.any(
                                    rows.stream().filter(b -> b.size == a.id).toList(),
                                    b -> ((Pred2<Item, Item>) lambda).test(a, b)));
                default -> sorted((Fn<Item, Comparable<Object>>) lambda, java);
            };
            return unit.keys(found.stream());
        }

        private <K extends Comparable<? super K>> List<Item> sorted(Fn<Item, K> key, PlainJava java) {
            List<Map.Entry<K, Item>> keyed = new ArrayList<>();
            for (Item row : rows) {
                keyed.addAll(java.attempt(() -> Map.entry(key.apply(row), row)));
            }
            return keyed.stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(Map.Entry::getValue)
                    .toList();
        }

        @Override
        public List<?> actual(Usage usage, Object lambda) {
            unit.statements.clear();
            try {
                return switch (usage) {
                    case WHERE -> unit.find(Item.class, (Pred<Item>) lambda);
                    case SUBQUERY -> {
                        Pred2<Item, Item> matches = (Pred2<Item, Item>) lambda;
                        yield unit.find(Item.class, a -> a.parts.stream().anyMatch(b -> matches.test(a, b)));
                    }
                    default -> unit.find(Item.class, Ordering.by((Fn<Item, Comparable<Object>>) lambda));
                };
            } finally {
                sent += unit.statements.size();
            }
        }

        @Override
        public boolean isMemory() {
            return false;
        }

        @Override
        public int statementsSent() {
            return sent;
        }

        @Override
        public boolean isDatabaseError(Throwable failure) {
            return failure instanceof PersistenceException;
        }
    }
}
