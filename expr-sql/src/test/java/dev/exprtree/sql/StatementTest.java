package dev.exprtree.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The SQL is what a person would write. */
class StatementTest extends OnH2 {
    record Customer(int id, String name, String city) {}

    record Sale(int id, Customer customer, int units, Integer discount) {}

    record Total(int customer, long sales) {}

    private Query<Sale> sales;
    private Query<Customer> customers;

    @BeforeEach
    void createTables() {
        run("""
                CREATE TABLE customer (id INT PRIMARY KEY, name VARCHAR NOT NULL, city VARCHAR);
                CREATE TABLE sale (id INT PRIMARY KEY, customer_id INT NOT NULL REFERENCES customer,
                    units INT NOT NULL, discount INT);
                INSERT INTO customer VALUES (1, 'Ann', 'Oslo'), (2, 'Bo', NULL);
                INSERT INTO sale VALUES (1, 1, 5, NULL), (2, 2, 1, 10), (3, 1, 2, 10)""");
        sales = db.from(Sale.class);
        customers = db.from(Customer.class);
    }

    private void assertQuery(Query<?> query, String text, Object... rows) {
        assertThat(db.sql(query).text().replace("\"", "")).isEqualTo(text);
        assertThat(new ArrayList<Object>(query.toList())).containsExactlyInAnyOrder(rows);
    }

    @Test
    void aLookupByKeyIsOneFlatSelectWithQuotedNamesAndABoundValue() {
        int id = 2;
        Query<Customer> query = customers.where(c -> c.id() == id);
        assertThat(db.sql(query))
                .isEqualTo(new Sql(
                        "SELECT t0.\"ID\", t0.\"NAME\", t0.\"CITY\" FROM \"CUSTOMER\" t0 WHERE t0.\"ID\" = ?",
                        List.of(2)));
        assertThat(query.toList()).containsExactly(new Customer(2, "Bo", null));
    }

    @Test
    void theKeyOfAReferenceNeedsNoJoin() {
        assertQuery(
                sales.where(s -> s.customer().id() == 1).select(Sale::id),
                "SELECT t0.ID FROM SALE t0 WHERE t0.CUSTOMER_ID = ?",
                1,
                3);
    }

    @Test
    void aPathIsJoinedOnce() {
        assertQuery(
                sales.where(s -> s.customer().name().equals("Ann"))
                        .orderBy(s -> s.customer().city())
                        .select(s -> s.customer().name()),
                "SELECT t1.NAME FROM SALE t0 LEFT JOIN CUSTOMER t1 ON t1.ID = t0.CUSTOMER_ID WHERE t1.NAME = ? ORDER BY t1.CITY NULLS LAST",
                "Ann",
                "Ann");
    }

    @Test
    void nullIsHandledOnlyWhereAColumnAllowsIt() {
        assertQuery(
                customers.where(c -> !"Ann".equals(c.name())).select(Customer::id),
                "SELECT t0.ID FROM CUSTOMER t0 WHERE t0.NAME <> ?",
                2);
        assertQuery(
                customers.where(c -> !"Oslo".equals(c.city())).select(Customer::id),
                "SELECT t0.ID FROM CUSTOMER t0 WHERE (t0.CITY = ?) IS NOT TRUE",
                2);
        assertQuery(
                customers.where(c -> Objects.equals(c.city(), "Oslo")).select(Customer::id),
                "SELECT t0.ID FROM CUSTOMER t0 WHERE t0.CITY = ?",
                1);
    }

    @Test
    void slicesMergeAndBreakTiesByKey() {
        Query<Integer> page =
                sales.orderByDescending(Sale::units).limit(3).skip(1).limit(10).select(Sale::id);
        assertQuery(page, "SELECT t0.ID FROM SALE t0 ORDER BY t0.UNITS DESC, t0.ID LIMIT ? OFFSET ?", 3, 2);
        assertThat(db.sql(page).parameters()).containsExactly(2L, 1L);
    }

    @Test
    void groupingAndDistinctNeedNoDerivedTable() {
        assertQuery(
                sales.groupBy(s -> s.customer().id())
                        .having((key, g) -> g.count() > 1)
                        .select((key, g) -> new Total(key, g.count())),
                "SELECT t0.CUSTOMER_ID, COUNT(*) FROM SALE t0 GROUP BY t0.CUSTOMER_ID HAVING COUNT(*) > ?",
                new Total(1, 2));
        assertQuery(sales.select(Sale::discount).distinct(), "SELECT DISTINCT t0.DISCOUNT FROM SALE t0", 10, null);
    }

    @Test
    void aSubqueryIsAnExists() {
        Query<Sale> all = sales;
        assertQuery(
                customers
                        .where(c -> all.any(s -> s.customer().id() == c.id() && s.units() > 4))
                        .select(Customer::name),
                "SELECT t0.NAME FROM CUSTOMER t0 WHERE EXISTS (SELECT 1 FROM SALE t1 WHERE t1.CUSTOMER_ID = t0.ID AND t1.UNITS > ?)",
                "Ann");
    }

    @Test
    void aShortListIsWrittenOutAndALongOneIsOneParameter() {
        List<Integer> few = List.of(2, 7);
        List<Integer> many = IntStream.range(3, 500).boxed().toList();
        assertQuery(
                sales.select(Sale::id).where(id -> few.contains(id)),
                "SELECT t0.ID FROM SALE t0 WHERE t0.ID IN (?, ?)",
                2);
        assertQuery(
                sales.select(Sale::id).where(id -> many.contains(id)),
                "SELECT t0.ID FROM SALE t0 WHERE t0.ID = ANY(?)",
                3);
    }

    @Test
    void aQueryOfAListOrOfAnotherDatabaseHasNoStatement() {
        Query<Integer> list = InMemory.from(List.of(1));
        assertThat(list.toList()).containsExactly(1);
        assertRefused(() -> db.sql(list), "from a list");
        assertRefused(() -> Database.of(dataSource).sql(sales), "another database");
    }

    @Test
    void aHundredThousandTermsTranslate() {
        List<Expr<Predicate<Sale>>> terms = new ArrayList<>();
        for (int i = 0; i < 100_000; i++) {
            int least = i;
            terms.add(Expr.predicate(s -> s.units() > least));
        }
        Sql sql = db.sql(sales.where(PredicateBuilder.anyOf(Sale.class, terms).build()));
        assertThat(sql.parameters()).hasSize(100_000).startsWith(0, 1).endsWith(99_999);
    }

    @Test
    void theDeepestNestingIsAnsweredOrRefusedButNeverOverflowsTheStack() {
        PredicateBuilder<Sale> condition = PredicateBuilder.of(Sale.class).and(s -> s.units() > 4);
        Query<Sale> sliced = sales;
        for (int i = 0; i < 220; i++) {
            condition = condition.or(s -> s.units() < 0).and(s -> s.id() > 0);
            sliced = sliced.limit(5).where(s -> s.id() > 0);
        }
        assertThat(db.sql(sales.where(condition.build())).parameters()).hasSize(441);
        assertThat(db.sql(sliced).parameters()).hasSize(440);
        try {
            assertThat(sales.where(condition.build()).count()).isEqualTo(1);
        } catch (ExprException refused) {
            assertThat(refused).hasMessageContaining("H2");
        }
    }
}
