package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.Rows.assertRowsInAnyOrder;
import static dev.exprtree.conformance.data.ColumnType.INT;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.Ordering;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.Store;
import dev.exprtree.query.Query;
import dev.exprtree.text.Fields;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The lines that introduce the library, with no casts or type witnesses. */
class FirstQueriesTest {
    private static final DataSet DATA = new DataSet("shop", FirstQueriesTest::tables);

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(DATA);

    record Customer(int id, String name, String country) {}

    record Order(int id, Customer customer, int quantity, BigDecimal total, String note) {}

    record Search(Integer minQuantity) {}

    record Revenue(String country, long orders, BigDecimal total) {}

    record Line(String name, BigDecimal amount) {}

    private final Expr<Function<Order, Customer>> customer = Expr.function(Order::customer);

    private static List<Table> tables() {
        Table.Builder customers = Table.named("customer")
                .key("id", INT)
                .required("name", ColumnType.text(20))
                .required("country", ColumnType.text(4))
                .row(1, "Uta", "DE")
                .row(2, "anna", "DE")
                .row(3, "Luc", "FR")
                .row(4, "Kim", " DE ")
                .row(5, "Ben", "DE")
                .row(6, "Ida", "de");
        Table.Builder orders = Table.named("order")
                .key("id", INT)
                .required("customer_id", INT)
                .references("customer")
                .required("quantity", INT)
                .required("total", ColumnType.decimal(8, 2))
                .nullable("note", ColumnType.text(20));
        List<String> notes = asList(null, "no rush", "Rush", null, "gift");
        for (int id = 1; id <= 120; id++) {
            orders.row(
                    id,
                    id > 116 ? 6 : 1 + id * id % 7 % 5 + id % 2,
                    id % 6 == 0 ? id % 17 : id % 13,
                    BigDecimal.valueOf(id % 11 * 1005L, 2),
                    notes.get(id % 5));
        }
        return List.of(customers.build(), orders.build());
    }

    private static Stream<Order> listed() {
        return DATA.objects(Order.class).stream();
    }

    @TestTemplate
    void aComposedFunctionIsPrintedCompiledAndQueried(Query<Order> orders) {
        Expr<Function<Customer, String>> country =
                Expr.function(c -> c.country().trim());
        Expr<Function<Order, String>> orderCountry = Compose.compose(country, customer);
        Function<Order, String> f = orderCountry.compile();

        List<String> expected = listed().map(o -> o.customer().country().trim()).toList();
        assertThat(orderCountry).hasToString("o -> o.customer().country().trim()");
        assertThat(listed().map(f)).isEqualTo(expected);
        assertRows(orders.orderBy(Order::id).select(orderCountry), expected);
    }

    @TestTemplate
    void aBuiltFilterAndAnOrderingGiveAPage(Query<Order> orders) {
        Expr<Predicate<Customer>> german = Expr.predicate(c -> "DE".equals(c.country()));
        for (Search search : List.of(new Search(4), new Search(null))) {
            Expr<Predicate<Order>> filter = PredicateBuilder.of(Order.class)
                    .and(Compose.on(customer, german))
                    .andIfPresent(search.minQuantity(), (o, min) -> o.quantity() >= min)
                    .or(o -> o.note() != null && o.note().contains("rush"))
                    .build();
            Ordering<Order> ordering =
                    Ordering.byDescending(Order::total).thenBy(o -> o.customer().name());

            int least = Objects.requireNonNullElse(search.minQuantity(), 0);
            assertRows(
                    orders.where(filter).orderBy(ordering).skip(20).limit(10),
                    listed().filter(o -> (o.customer().country().equals("DE") && o.quantity() >= least)
                                    || "no rush".equals(o.note()))
                            .sorted(down(Order::total)
                                    .thenComparing(o -> o.customer().name()))
                            .skip(20)
                            .limit(10));
        }
    }

    @TestTemplate
    void revenueIsGroupedByCountry(Query<Order> orders) {
        assertRows(
                orders.groupBy(o -> o.customer().country())
                        .having((key, g) -> g.count() > 5)
                        .select((key, g) -> new Revenue(key, g.count(), g.sum(Order::total)))
                        .orderByDescending(Revenue::total)
                        .thenBy(Revenue::country),
                OfficeSuite.perGroup(
                                listed(),
                                o -> o.customer().country(),
                                (key, g) -> new Revenue(key, g.size(), OfficeSuite.total(g, Order::total)))
                        .filter(revenue -> revenue.orders() > 5)
                        .sorted(down(Revenue::total).thenComparing(Revenue::country)));
    }

    @TestTemplate
    void textNamesTheFieldsThatAreListed(Query<Order> orders) {
        Fields<Order> fields = Fields.of(Order.class, "quantity", "total", "customer.country");
        Query<Order> query = orders.where(fields.filter("quantity > 10 && customer.country == 'DE'"))
                .orderBy(fields.ordering("-total, customer.country"));
        List<Order> expected = listed().filter(
                        o -> o.quantity() > 10 && o.customer().country().equals("DE"))
                .sorted(down(Order::total))
                .toList();
        assertRowsInAnyOrder(query, expected);
        assertRows(query.select(Order::total), expected.stream().map(Order::total));
    }

    @TestTemplate
    void aCapturedQueryIsASubquery(Store db, Query<Order> orders) {
        assertRowsInAnyOrder(
                db.from(Customer.class)
                        .where(c -> orders.any(o -> o.customer().id() == c.id() && o.quantity() > 5))
                        .join(orders, (c, o) -> c.id() == o.customer().id(), (c, o) -> new Line(c.name(), o.total())),
                listed().filter(o -> listed().anyMatch(
                                        other -> other.customer().equals(o.customer()) && other.quantity() > 5))
                        .map(o -> new Line(o.customer().name(), o.total())));
    }
}
