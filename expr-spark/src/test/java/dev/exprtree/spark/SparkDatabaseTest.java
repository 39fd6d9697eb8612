package dev.exprtree.spark;

import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.query.Query;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;

class SparkDatabaseTest {
    private static final SparkSession SPARK = LocalSpark.newSession();
    private static final Dataset<Row> CUSTOMERS = LocalSpark.inParquet(
            SPARK.sql("SELECT * FROM VALUES (1, 'Ada', 'DE'), (2, 'Bob', 'FR') AS t(customer_id, name, country)"));
    private static final Dataset<Row> ORDERS = LocalSpark.inParquet(SPARK.sql("""
            SELECT * FROM VALUES (10, 1, 7, 'rush'), (11, 1, 2, NULL), (12, 2, 9, ''), (13, 99, 8, 'lost')
            AS t(id, customer_id, quantity, note)"""));
    private static final SparkDatabase DB =
            SparkDatabase.of(SPARK).withDataset(Order.class, ORDERS).withDataset(Customer.class, CUSTOMERS);

    record Customer(String name, String country) {}

    record Order(int id, Customer customer, int quantity, String note) {}

    record Counter(long id) {}

    @Test
    void aComposedFilterAndItsColumnsReachTheScan() {
        int least = 5;
        Expr<Function<Order, Customer>> customer = Expr.function(Order::customer);
        Expr<Predicate<Customer>> german = Expr.predicate(c -> "DE".equals(c.country()));
        Expr<Predicate<Order>> filter = PredicateBuilder.of(Order.class)
                .and(Compose.on(customer, german))
                .and(o -> o.quantity() > least)
                .build();
        Dataset<Row> ids = DB.dataset(DB.from(Order.class).where(filter).select(Order::id));

        assertThat(ids.queryExecution().executedPlan().toString())
                .containsPattern("PushedFilters: \\[[^]]*GreaterThan\\(quantity,5\\)")
                .containsPattern("PushedFilters: \\[[^]]*EqualTo\\(country,DE\\)")
                .contains("ReadSchema: struct<id:int,customer_id:int,quantity:int>")
                .contains("ReadSchema: struct<customer_id:int,country:string>")
                .doesNotContain("UDF");
        assertThat(ids.as(Encoders.INT()).collectAsList()).containsExactly(10);
    }

    @Test
    void aResultStaysADatasetWithAColumnForEachProperty() {
        Dataset<Row> orders = DB.dataset(
                DB.from(Order.class).orderByDescending(Order::quantity).limit(2));
        assertThat(orders.columns()).containsExactly("id", "customer_name", "customer_country", "quantity", "note");
        assertThat(orders.collectAsList())
                .containsExactly(
                        RowFactory.create(12, "Bob", "FR", 9, ""), RowFactory.create(13, null, null, 8, "lost"));
    }

    @Test
    void aReferenceThatLeadsNowhereIsNull() {
        assertThat(DB.from(Order.class).where(o -> o.customer() == null).toList())
                .containsExactly(new Order(13, null, 8, "lost"));
    }

    @Test
    void textIsBoundUnchangedWhereLiteralsTakeNoEscapes() {
        record Line(String text) {}
        List<String> texts = List.of("a\\b", "a\\\\b", "it's", "it\\'s?", " é\\ ");
        SparkSession session = LocalSpark.newSessionForFewRows();
        session.conf().set("spark.sql.parser.escapedStringLiterals", true);
        Query<Line> lines = SparkDatabase.of(session)
                .withDataset(
                        Line.class,
                        session.createDataset(texts, Encoders.STRING()).toDF("text"))
                .from(Line.class);

        for (String text : texts) {
            assertThat(lines.where(line -> line.text().equals(text))
                            .select(line -> line.text().trim() + text)
                            .toList())
                    .containsExactly(text.trim() + text);
        }
    }

    @Test
    void anIdThatRepeatsMergesNoRows() {
        record Event(int id, String kind) {}
        Dataset<Row> events = SPARK.sql("SELECT * FROM VALUES (1, 'a'), (1, 'b'), (1, 'b') AS t(id, kind)");
        assertThat(DB.withDataset(Event.class, events)
                        .from(Event.class)
                        .distinct()
                        .toList())
                .containsExactlyInAnyOrder(new Event(1, "a"), new Event(1, "b"));
    }

    @Test
    void aTableInASchemaGivesRowsByName() {
        SPARK.sql("CREATE DATABASE archive");
        CUSTOMERS.write().saveAsTable("archive.old_customer");
        assertThat(SparkDatabase.of(SPARK)
                        .withSchema("archive")
                        .from("OldCustomer")
                        .where(row -> "FR".equals(row.get("country")))
                        .toList())
                .extracting(dev.exprtree.row.Row::values)
                .containsExactly(asList(2, "Bob", "FR"));
    }

    @Test
    void aStreamRunsNoPartitionBeforeItIsReached() {
        Query<Long> quotients = DB.withDataset(Counter.class, SPARK.range(0, 4, 1, 2))
                .from(Counter.class)
                .select(n -> 6 / (3 - n.id()));
        try (Stream<Long> rows = quotients.stream()) {
            Iterator<Long> each = rows.iterator();
            assertThat(List.of(each.next(), each.next())).containsExactly(2L, 3L);
            assertThatThrownBy(each::next)
                    .isInstanceOf(ExprException.class)
                    .hasCauseInstanceOf(ArithmeticException.class);
        }
    }

    @Test
    void aQueryLeavesTheSessionAndItsCacheAsTheyWere() {
        SparkSession session = LocalSpark.newSessionForFewRows();
        Dataset<Long> cached = session.range(17).cache();
        Object settings = session.conf().getAll();
        assertThat(SparkDatabase.of(session)
                        .withDataset(Counter.class, cached)
                        .from(Counter.class)
                        .count())
                .isEqualTo(17);
        assertThat(cached.storageLevel()).isNotEqualTo(StorageLevel.NONE());
        assertThat(session.sql("SHOW VIEWS").collectAsList()).isEmpty();
        assertThat((Object) session.conf().getAll()).isEqualTo(settings);
    }

    @Test
    void valuesAreBoundAndStayText() {
        String text = "x' OR '1'='1 \\' ? ${spark.master} --";
        int negative = -3;
        Query<String> query = DB.from(Order.class)
                .where(o -> o.id() == 10 && o.quantity() - negative == 10)
                .select(o -> o.note() + text);
        assertThat(DB.sql(query).parameters()).contains(text);
        assertThat(DB.sql(query).text()).doesNotContain("master");
        assertThat(query.toList()).containsExactly("rush" + text);
    }

    @Test
    void aLongListIsOneParameter() {
        List<Integer> ids = IntStream.range(12, 5_000).boxed().toList();
        Query<Integer> query = DB.from(Order.class).select(Order::id).where(id -> ids.contains(id));
        assertThat(DB.sql(query).parameters()).hasSize(1);
        assertThat(query.toList()).containsExactlyInAnyOrder(12, 13);
    }

    @Test
    void badNamesAndMixedDatabasesAreRefused() {
        assertThatThrownBy(() -> DB.from("unicorn"))
                .isInstanceOf(ExprException.class)
                .hasMessageContainingAll("unicorn", "Customer");
        assertThatThrownBy(() -> DB.withKey("order", "code").from(Order.class).count())
                .isInstanceOf(ExprException.class)
                .hasMessageContainingAll("code", "withKey");
        assertThatThrownBy(() -> DB.withDataset("other", SPARK.newSession().range(1)))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("another session");
        assertThatThrownBy(() -> DB.from(Order.class)
                        .concat(DB.withDataset(Order.class, ORDERS.limit(1)).from(Order.class))
                        .count())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("another database");
    }
}
