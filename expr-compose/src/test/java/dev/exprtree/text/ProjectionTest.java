package dev.exprtree.text;

import static dev.exprtree.text.Shop.ALL;
import static dev.exprtree.text.Shop.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.seq.Counted;
import dev.exprtree.text.Shop.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    record Summary(long id, String country, String customerName) {}

    record Sale(String product, String shop, int units) {}

    private final Query<Order> orders = InMemory.from(Order.class, ORDERS);

    @Test
    void aSelectorComputes() {
        assertThat(orders.select(ALL.selector("quantity * 2 + shelf")).toList())
                .isEqualTo(
                        ORDERS.stream().map(o -> o.quantity() * 2 + o.shelf()).toList());
        assertThat(orders.sum(ALL.selector("quantity", Long.class)))
                .isEqualTo(ORDERS.stream().mapToLong(Order::quantity).sum());
        assertThatThrownBy(() -> ALL.selector("total", Integer.class)).hasMessageContaining("Expected a whole number");
        assertThatThrownBy(() -> ALL.selector(" ")).hasMessageContaining("the text ends");
    }

    @Test
    void aProjectionIsARowUnderTheListedNames() {
        List<Row> rows = orders.select(ALL.projection(List.of("ID", " customer.Country", "id")))
                .toList();
        Row.Layout layout = Row.layout(List.of("id", "customer.country"));
        assertThat(rows)
                .isEqualTo(ORDERS.stream()
                        .map(o -> layout.row(
                                o.id(),
                                o.customer() == null ? null : o.customer().country()))
                        .toList());
    }

    @Test
    void aProjectionFillsAClassThatFits() {
        assertThat(orders.where(o -> o.customer() != null)
                        .select(ALL.projection(List.of("customer.name", "customer.country", "id"), Summary.class))
                        .toList())
                .isEqualTo(ORDERS.stream()
                        .filter(o -> o.customer() != null)
                        .map(o -> new Summary(
                                o.id(), o.customer().country(), o.customer().name()))
                        .toList());
        assertThatThrownBy(() -> ALL.projection(List.of("id"), Summary.class))
                .hasMessageContaining("Summary.country needs exactly one");
        assertThatThrownBy(() -> ALL.projection(List.of())).hasMessageContaining("No field is named");
    }

    @Test
    void aProjectionIsAGroupKey() {
        Map<List<Object>, Long> expected = ORDERS.stream()
                .collect(
                        Collectors.groupingBy(o -> Arrays.<Object>asList(o.status(), o.paid()), Collectors.counting()));
        List<Counted<Row>> groups = orders.groupBy(ALL.projection(List.of("status", "paid")))
                .select((key, g) -> new Counted<>(key, g.count()))
                .toList();
        assertThat(groups.stream().collect(Collectors.toMap(group -> group.key().values(), Counted::count)))
                .isEqualTo(expected);
    }

    @Test
    void exceptedPropertiesComeFromNames() {
        List<Sale> sales =
                List.of(new Sale("tea", "north", 1), new Sale("tea", "south", 2), new Sale("jam", "north", 4));
        List<String> lines = InMemory.from(Sale.class, sales)
                .groupByExcept(Fields.all(Sale.class).properties(List.of("Shop", "units")))
                .select((key, g) -> key.product() + g.sum(Sale::units))
                .toList();
        assertThat(lines).containsExactlyInAnyOrder("tea3", "jam4");
    }

    @Test
    void mapsHaveTheirOwnFields() {
        Query<Row> rows = InMemory.fromMaps(List.<Map<String, ?>>of(
                Map.of("name", "tea", "Unit Price", 2, "in", true),
                Map.of("name", "jam", "Unit Price", 3.5, "in", true),
                Map.of("name", "oil", "in", true),
                Map.of("name", "rye", "Unit Price", 9, "in", false)));
        Fields<Row> fields = Fields.all(rows);
        assertThat(rows.where(fields.filter("in and unit_price >= 2"))
                        .orderBy(fields.ordering("-`Unit Price`"))
                        .select(fields.selector("name"))
                        .toList())
                .containsExactly("jam", "tea");
        assertThat(rows.count(fields.condition("Unit Price", "eq", "2"))).isEqualTo(1);
        assertThat(rows.groupByExcept(fields.properties(List.of("name", "unit price")))
                        .select((key, g) -> g.count())
                        .toList())
                .containsExactlyInAnyOrder(3L, 1L);
        assertThatThrownBy(() -> Fields.of(rows, "name").filter("unit_price > 1"))
                .hasMessageContaining("The fields are name.");
    }

    @Test
    void aQueryOfAnUnknownClassHasNoFields() {
        assertThatThrownBy(() -> Fields.all(InMemory.from(ORDERS))).hasMessageContaining("Give Fields the class");
    }

    @Test
    void aProjectedQueryHasItsOwnFields() {
        Query<Row> rows = orders.select(ALL.projection(List.of("id", "quantity")));
        assertThat(rows.count(Fields.all(rows).filter("quantity > 5")))
                .isEqualTo(ORDERS.stream().filter(o -> o.quantity() > 5).count());
    }
}
