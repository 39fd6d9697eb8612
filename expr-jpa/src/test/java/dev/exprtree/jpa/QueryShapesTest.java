package dev.exprtree.jpa;

import static dev.exprtree.jpa.Specifications.orderBy;
import static dev.exprtree.jpa.Specifications.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.compose.Ordering;
import dev.exprtree.jpa.Shop.Customer;
import dev.exprtree.jpa.Shop.Line;
import dev.exprtree.jpa.Shop.Purchase;
import dev.exprtree.jpa.Shop.Sample;
import dev.exprtree.jpa.Unit.Db;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Filters and orders in queries that select a key, count, scroll, are distinct, or have very many values. */
@ParameterizedClass
@EnumSource(Db.class)
class QueryShapesTest {
    /** The names are Ann, bob, Cy and null. */
    private static final Specification<Customer> BY_NAME = orderBy(Ordering.by(Customer::getName));

    private final Unit shop;

    @AutoClose
    private final EntityManager manager;

    private final CriteriaBuilder builder;
    private final SimpleJpaRepository<Customer, Integer> customers;

    QueryShapesTest(Db db) {
        shop = Unit.shop(db);
        manager = shop.factory.createEntityManager();
        builder = manager.getCriteriaBuilder();
        customers = new SimpleJpaRepository<>(Customer.class, manager);
        shop.statements.clear();
    }

    @Test
    void aQueryForKeysIsSortedWheneverItSelectsThem() {
        for (boolean selectsFirst : List.of(true, false)) {
            CriteriaQuery<Integer> query = builder.createQuery(Integer.class);
            Root<Customer> root = query.from(Customer.class);
            if (selectsFirst) {
                query.select(root.get("id"));
            }
            assertThat(orderBy(Ordering.byDescending((Customer c) -> c.address.region.name))
                            .toPredicate(root, query, builder))
                    .isNull();
            query.select(root.get("id"));

            assertThat(manager.createQuery(query).getResultList()).containsExactly(2, 1, 3, 4);
        }
    }

    @Test
    void aCountOfOnesOwnIsLeftUnsorted() {
        CriteriaQuery<Long> query = builder.createQuery(Long.class);
        Root<Customer> root = query.from(Customer.class);
        assertThat(BY_NAME.toPredicate(root, query, builder)).isNull();
        query.select(builder.coalesce(builder.count(root), 0L));

        assertThat(manager.createQuery(query).getSingleResult()).isEqualTo(4);
    }

    @Test
    void aScrollByOffsetKeepsTheOrderAndOneByKeysetIsRefused() {
        Specification<Customer> wanted = where((Customer c) -> c.getId() > 0).and(BY_NAME);
        assertThatThrownBy(
                        () -> customers.findBy(wanted, query -> query.limit(3).scroll(ScrollPosition.keyset())))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("scroll replaces the order");
        assertThat(shop.statements).isEmpty();

        Window<Customer> first =
                customers.findBy(wanted, query -> query.limit(3).scroll(ScrollPosition.offset()));
        assertThat(shop.keys(first.stream())).containsExactly(1, 3, 2);
    }

    @Test
    void aDistinctQuerySortsByAnyKey() {
        Specification<Customer> plain = (root, query, unused) -> {
            query.distinct(true);
            return null;
        };
        Specification<Customer> joining = plain.and((root, query, unused) -> {
            root.join("purchases", JoinType.LEFT);
            return null;
        });
        Specification<Customer> fetching = plain.and((root, query, unused) -> {
            root.fetch("purchases", JoinType.LEFT);
            return null;
        });
        int from = Integer.parseInt("1");
        for (Specification<Customer> distinct : List.of(plain, joining, fetching)) {
            assertSorts(distinct, Ordering.by(Customer::getName), 1, 3, 2, 4);
            assertSorts(distinct, Ordering.byDescending(Customer::getName), 2, 3, 1, 4);
            assertSorts(distinct, Ordering.byDescending(c -> c.address.region.name), 2, 1, 3, 4);
            assertSorts(distinct, Ordering.byDescending(c -> c.getName().substring(from)), 3, 2, 1, 4);
            assertSorts(distinct, Ordering.by(c -> c.address.zip), 1, 4, 2, 3);
        }
        Specification<Customer> byRegion = orderBy(Ordering.by((Customer c) -> c.address.region.name));
        assertThat(shop.keys(customers.findAll(joining.and(byRegion), PageRequest.of(0, 2)).stream()))
                .containsExactly(1, 2);
    }

    private void assertSorts(Specification<Customer> distinct, Ordering<Customer> ordering, Object... keys) {
        Specification<Customer> sorted = orderBy(ordering);
        for (Specification<Customer> both : List.of(distinct.and(sorted), sorted.and(distinct))) {
            assertThat(shop.keys(customers.findAll(both).stream()))
                    .as("%s", ordering)
                    .containsExactly(keys);
        }
    }

    @Test
    void aMappedMapIsAskedForAKnownKey() {
        shop.assertSameAsJava(Customer.class, c -> c.labels.get("env") != null);
        shop.assertSameAsJava(Customer.class, c -> "prod".equals(c.labels.get("tier")));
        shop.assertSameAsJava(Customer.class, c -> c.labels.containsKey("tier") && !c.labels.containsKey("env"));
        shop.assertSameAsJava(
                Customer.class,
                c -> c.labels.get("tier") != null && c.labels.get("tier").startsWith("g"));
        shop.assertMeans(
                Purchase.class,
                p -> p.customer.labels.containsKey("env"),
                p -> p.customer == null ? null : p.customer.labels.containsKey("env"));
    }

    @Test
    void aDeleteRemovesOnlyTheRowsThatMatch() {
        CriteriaDelete<Customer> byLabel = builder.createCriteriaDelete(Customer.class);
        assertThatThrownBy(() -> JpaCriteria.predicate(
                        (Customer c) -> c.labels.get("env") != null, byLabel.from(Customer.class), byLabel, builder))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("Map.get(Object)");

        CriteriaDelete<Line> delete = builder.createCriteriaDelete(Line.class);
        delete.where(JpaCriteria.predicate(
                (Line l) -> l.quantity > 4 && l.product != null, delete.from(Line.class), delete, builder));
        manager.getTransaction().begin();
        try {
            assertThat(manager.createQuery(delete).executeUpdate()).isEqualTo(2);
        } finally {
            manager.getTransaction().rollback();
        }
    }

    private static <T> List<T> many(IntFunction<T> value) {
        return IntStream.range(2, 70_002).mapToObj(value).toList();
    }

    @Test
    void aCapturedCollectionMayHaveMoreValuesThanAStatementHasParameters() {
        List<Integer> numbers = many(n -> 70_004 - n);
        List<Long> longs = many(n -> (long) n);
        List<String> texts = many(n -> n == 70_000 ? "Hello" : "text " + n);
        List<BigDecimal> prices = many(n -> BigDecimal.valueOf(n, 2));
        List<LocalDate> days = many(n -> LocalDate.of(2024, 1, 1).plusDays(n));
        List<UUID> tokens = many(n -> new UUID(n, 0));
        List<Purchase> purchases = many(n -> {
            Purchase purchase = new Purchase();
            purchase.setId(n);
            return purchase;
        });

        shop.assertSameAsJava(Sample.class, s -> numbers.contains(s.getId()));
        shop.assertSameAsJava(Sample.class, s -> numbers.contains(s.whole + 1) && longs.contains(s.big));
        shop.assertSameAsJava(Sample.class, s -> texts.contains(s.text));
        shop.assertSameAsJava(Sample.class, s -> prices.contains(s.price));
        shop.assertSameAsJava(Sample.class, s -> days.contains(s.due));
        shop.assertSameAsJava(Sample.class, s -> tokens.contains(s.token));
        shop.assertMeans(Line.class, l -> purchases.contains(l.purchase), l -> l.purchase.getId() >= 2);
    }

    @Test
    void tooManyValuesThatFitNoArrayAreRefused() {
        List<Integer> floors = IntStream.range(0, 110_000).boxed().toList();

        assertThatThrownBy(() -> shop.find(Purchase.class, p -> floors.contains(p.floor)))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("110000 parameters");
    }
}
