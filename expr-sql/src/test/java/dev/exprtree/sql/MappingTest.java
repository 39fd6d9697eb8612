package dev.exprtree.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MappingTest extends OnH2 {
    enum Size {
        SMALL,
        LARGE
    }

    record Money(long cents) {}

    record Address(String city, String street) {}

    record Shop(int id, String name, Address address) {}

    record Item(int id, Size size, Money price, Shop shop) {}

    record Label(int id, String title) {}

    record Stock(int id, List<Label> labels) {
        Stock {
            labels = List.copyOf(labels);
        }
    }

    private Database priced;

    @BeforeEach
    void createTables() {
        run("""
                CREATE TABLE shop (id INT PRIMARY KEY, name VARCHAR, address_city VARCHAR, address_street VARCHAR);
                CREATE TABLE item (id INT PRIMARY KEY, size SMALLINT, price BIGINT, shop_id INT, name VARCHAR);
                INSERT INTO shop VALUES (1, 'North', 'Oslo', NULL), (2, 'Web', NULL, NULL);
                INSERT INTO item VALUES (1, 1, 250, 1, 'a'), (2, 0, 100, 99, 'b'), (3, NULL, NULL, 1, 'c')""");
        priced = db.withConverter(Money.class, Long.class, Money::cents, Money::new);
    }

    @Test
    void embeddedValuesConvertersAndOrdinalsAreLoaded() {
        Shop north = new Shop(1, "North", new Address("Oslo", null));
        assertThat(priced.from(Item.class).orderBy(Item::id).toList())
                .containsExactly(
                        new Item(1, Size.LARGE, new Money(250), north),
                        new Item(2, Size.SMALL, new Money(100), null),
                        new Item(3, null, null, north));
        assertThat(db.from(Shop.class).where(s -> s.address() == null).toList())
                .containsExactly(new Shop(2, "Web", null));
    }

    @Test
    void aColumnThatLeadsNowhereIsANullReferenceInAFilterToo() {
        Query<Item> items = priced.from(Item.class);
        assertThat(items.where(i -> i.shop() == null).select(Item::id).toList()).containsExactly(2);
        assertThat(items.any(i -> i.shop().id() == 99)).isFalse();
    }

    @Test
    void capturedValuesAreBoundAsTheirColumnsHoldThem() {
        Money price = new Money(100);
        Set<Money> prices = Set.of(price, new Money(250));
        Address oslo = new Address("Oslo", null);
        Query<Item> items = priced.from(Item.class);
        assertThat(priced.sql(items.where(
                                i -> i.size() == Size.SMALL && i.price().equals(price)))
                        .parameters())
                .containsExactly(0, 100L);
        assertThat(items.count(i -> prices.contains(i.price()))).isEqualTo(2);
        assertThat(items.count(i -> oslo.equals(i.shop().address()))).isEqualTo(2);
    }

    @Test
    void theInsideOfAConvertedValueIsRefused() {
        assertRefused(() -> priced.from(Item.class).count(i -> i.price().cents() > 5), "MappingTest.java:", "cents");
    }

    @Test
    void aValueWithNoConverterIsRefusedWithAdvice() {
        assertRefused(() -> db.from(Item.class).toList(), "Item.price", "withConverter");
    }

    @Test
    void overridesNameTablesColumnsAndForeignKeys() {
        Database mapped = db.withTable(Stock.class, "shop")
                .withTable(Label.class, "item")
                .withColumn(Label::title, "name")
                .withColumn(Stock::labels, "shop_id");
        List<Stock> expected =
                List.of(new Stock(1, List.of(new Label(1, "a"), new Label(3, "c"))), new Stock(2, List.of()));
        Query<Stock> stocks = mapped.from(Stock.class).orderBy(Stock::id);
        assertThat(stocks.toList()).isEqualTo(expected);
        try (Stream<Stock> stream = stocks.stream()) {
            assertThat(stream).containsExactlyElementsOf(expected);
        }
        assertRefused(() -> db.from(Stock.class).toList(), "no table 'Stock'", "ITEM, SHOP");
    }

    @Test
    void aPathNamesAColumnOfAnEmbeddedValue() {
        Database mapped = db.withColumn((Shop s) -> s.address().street(), "name");
        assertThat(mapped.from(Shop.class).select(Shop::address).toList())
                .containsExactly(new Address("Oslo", "North"), new Address(null, "Web"));
        assertRefused(() -> db.withColumn((Shop s) -> s.name().trim(), "name"), "not a stored property");
    }

    @Test
    void aFailedLookupIsNotRemembered() {
        Query<Label> labels = db.from(Label.class);
        assertRefused(labels::toList, "no table 'Label'");
        run("CREATE TABLE label (id INT PRIMARY KEY); INSERT INTO label VALUES (1)");
        assertRefused(labels::toList, "Label.title", "[ID]");
        run("ALTER TABLE label ADD title VARCHAR");
        assertThat(labels.toList()).containsExactly(new Label(1, null));
    }

    @Test
    void namesThatDifferOnlyInCaseAreRefused() {
        run("CREATE TABLE label (id INT, \"Title\" VARCHAR, \"TITLE\" VARCHAR)");
        assertRefused(() -> db.from(Label.class).toList(), "[Title, TITLE]");
        assertThat(db.withColumn(Label::title, "Title").from(Label.class).toList())
                .isEmpty();
    }

    @Test
    void ofTwoForeignKeysToOneTableEachPropertyTakesItsOwn() {
        record Move(int id, Shop origin, Shop target) {}
        record Vague(int id, Shop shop) {}
        run("""
                CREATE TABLE move (id INT PRIMARY KEY, origin_no INT REFERENCES shop, target_no INT REFERENCES shop);
                INSERT INTO move VALUES (1, 2, 1)""");
        assertThat(db.from(Move.class)
                        .select(m -> m.origin().name() + m.target().name())
                        .toList())
                .containsExactly("WebNorth");
        assertRefused(
                () -> db.withTable(Vague.class, "move").from(Vague.class).toList(),
                "Vague.shop",
                "ORIGIN_NO",
                "TARGET_NO");
    }

    @Test
    void anUnknownConstantIsNamed() {
        run("UPDATE item SET size = 7");
        assertRefused(() -> db.from(Item.class).select(Item::size).toList(), "'7'", "Size");
    }

    @Test
    void aTableByNameGivesTypedRows() {
        Query<Row> rows = db.from("item").where(r -> r.get("PRICE", Long.class) > 200);
        assertThat(rows.toList())
                .containsExactly(Row.layout(List.of("ID", "SIZE", "PRICE", "SHOP_ID", "NAME"))
                        .row(1, (short) 1, 250L, 1, "a"));
        assertRefused(() -> db.from("item; DROP TABLE item"), "no table");
    }

    static String sound(String text) {
        return text.isEmpty() ? "" : "?";
    }

    @Test
    void aMappedMethodIsCalledAsItsFunctionAndNotInlined() {
        Database mapped = db.withFunction(MappingTest::sound, "soundex");
        assertThat(mapped.from(Shop.class).select(s -> sound(s.name())).toList())
                .containsExactly("N630", "W100");
        assertRefused(() -> db.withFunction(MappingTest::sound, "x(); DROP TABLE shop"), "not a function's name");
        assertRefused(() -> db.withFunction((String s) -> sound(s + "x"), "soundex"), "Type::method");
    }
}
