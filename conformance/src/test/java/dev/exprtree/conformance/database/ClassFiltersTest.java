package dev.exprtree.conformance.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Pred;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.sql.Database;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A database with filters answers as one without does on copies of its tables that lack the hidden rows. */
class ClassFiltersTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("filters", List::of));

    private static final Set<JdbcStore> FILLED = new HashSet<>();
    private static final ThreadLocal<Integer> TENANT = new ThreadLocal<>();

    interface Owned {
        Integer tenant();
    }

    record Zone(int id, String name, Integer tenant) implements Owned {}

    record Client(int id, String name, Zone zone, Integer tenant, List<Sale> sales) implements Owned {}

    record Sale(int id, int amount, Integer tenant, List<Item> items) implements Owned {}

    record Item(int id, Zone zone, Integer tenant) implements Owned {}

    record Bill(int id, Client client) {}

    record Worker(int id, Worker boss, int active) {}

    record Pair(Integer left, Integer right) {}

    private static final List<Function<Database, Object>> QUESTIONS = List.of(
            db -> db.from(Client.class).orderBy(Client::id).toList(),
            db -> db.from(Bill.class).orderBy(Bill::id).toList(),
            db -> db.from(Sale.class).count(),
            db -> db.from(Sale.class).orderBy(Sale::amount).skip(1).limit(3).toList(),
            db -> walk(db.from(Client.class).orderBy(Client::name)),
            db -> streamed(db.from(Client.class).orderBy(Client::id)),
            db -> db.from(Bill.class)
                    .orderBy(Bill::id)
                    .select(b -> new Pair(
                            b.id(), b.client() == null ? null : b.client().id()))
                    .toList(),
            db -> IntStream.range(0, 8)
                    .mapToObj(id -> db.from(Bill.class)
                            .where(b -> b.client().id() == id)
                            .count())
                    .toList(),
            db -> db.from(Bill.class).where(b -> b.client() == null).count(),
            db -> db.from(Bill.class)
                    .orderBy(Bill::id)
                    .select(b -> b.client().zone().name())
                    .toList(),
            db -> db.from(Client.class)
                    .orderBy(Client::id)
                    .select(c -> new Pair(
                            c.sales().size(),
                            c.sales().stream().mapToInt(Sale::amount).sum()))
                    .toList(),
            db -> db.from(Client.class)
                    .where(c ->
                            c.sales().stream().anyMatch(s -> s.items().stream().anyMatch(i -> i.zone() != null)))
                    .orderBy(Client::id)
                    .select(Client::id)
                    .toList(),
            db -> db.from(Client.class).selectMany(Client::sales).count(),
            db -> {
                Query<Sale> sales = db.from(Sale.class);
                return db.from(Zone.class)
                        .orderBy(Zone::id)
                        .select(z -> sales.where(s -> s.id() > z.id())
                                .orderBy(Sale::amount)
                                .limit(4)
                                .count())
                        .toList();
            },
            db -> db.from(Zone.class)
                    .leftJoin(db.from(Client.class), (z, c) -> z.id() == c.id(), (z, c) -> new Pair(z.id(), c.tenant()))
                    .orderBy(Pair::left)
                    .toList(),
            db -> db.from(Sale.class)
                    .fullJoin(db.from(Client.class), (s, c) -> s.id() == c.id(), (s, c) -> 1)
                    .count(),
            db -> new HashSet<>(db.from(Bill.class)
                    .groupBy(Bill::client)
                    .select((client, bills) -> Arrays.asList(client.name(), bills.count()))
                    .toList()),
            db -> db.from(Client.class).union(db.from(Client.class)).count());

    private static <T> List<T> walk(Query<T> query) {
        List<T> rows = new ArrayList<>();
        String cursor = null;
        do {
            CursorPage<T> page = query.pageAfter(cursor, 2);
            rows.addAll(page.rows());
            cursor = page.next().orElse(null);
        } while (cursor != null);
        return rows;
    }

    private static <T> List<T> streamed(Query<T> query) {
        try (Stream<T> rows = query.stream()) {
            return rows.toList();
        }
    }

    private static synchronized Database filled(JdbcStore store) throws SQLException {
        if (FILLED.add(store)) {
            Collated.run(
                    store,
                    "CREATE TABLE zone (id INT PRIMARY KEY, name VARCHAR(9), tenant INT)",
                    "CREATE TABLE client (id INT PRIMARY KEY, name VARCHAR(9), zone_id INT NOT NULL REFERENCES zone (id), tenant INT)",
                    "CREATE TABLE sale (id INT PRIMARY KEY, client_id INT REFERENCES client (id), amount INT, tenant INT)",
                    "CREATE TABLE item (id INT PRIMARY KEY, sale_id INT REFERENCES sale (id), zone_id INT REFERENCES zone (id), tenant INT)",
                    "CREATE TABLE bill (id INT PRIMARY KEY, client_id INT NOT NULL REFERENCES client (id))",
                    "CREATE TABLE worker (id INT PRIMARY KEY, boss_id INT, active INT)",
                    "INSERT INTO zone VALUES (1, 'north', 1), (2, 'south', 2), (3, 'east', 1), (4, 'west', NULL)",
                    "INSERT INTO client VALUES (1, 'f', 1, 1), (2, 'e', 2, 1), (3, 'd', 2, 2), (4, 'c', 3, 2), (5, 'b', 3, 1), (6, 'a', 4, NULL)",
                    "INSERT INTO sale VALUES (1, 1, 10, 1), (2, 1, 0, 2), (3, 1, 30, 1), (4, 2, 45, 2), (5, 3, 50, 2), (6, 3, 5, 1), (7, 5, 70, 1), (8, NULL, 8, 1), (9, 4, 9, 2)",
                    "INSERT INTO item VALUES (1, 1, 1, 1), (2, 1, 2, 1), (3, 1, 1, 2), (4, 5, 2, 2), (5, 7, 2, 1), (6, 9, 3, 2), (7, 4, 3, 1)",
                    "INSERT INTO bill VALUES (1, 1), (2, 1), (3, 2), (4, 3), (5, 4), (6, 5), (7, 6)",
                    "INSERT INTO worker VALUES (1, NULL, 1), (2, 1, 0), (3, 2, 1), (4, 3, 1)");
        }
        return store.database();
    }

    /** Copies the rows that meet a hand-written condition for each table, with no foreign keys. */
    private static Database copy(JdbcStore store, String zone, String client, String sale, String item)
            throws SQLException {
        String[] columns = {
            "name VARCHAR(9)", "name VARCHAR(9), zone_id INT", "client_id INT, amount INT", "sale_id INT, zone_id INT"
        };
        List<Class<?>> classes = List.of(Zone.class, Client.class, Sale.class, Item.class);
        List<String> conditions = List.of(zone, client, sale, item);
        Database db = Database.of(store.connection());
        for (int i = 0; i < columns.length; i++) {
            String table = classes.get(i).getSimpleName().toLowerCase(java.util.Locale.ROOT);
            Collated.run(
                    store,
                    "DROP TABLE IF EXISTS seen_" + table,
                    "CREATE TABLE seen_" + table + " (id INT PRIMARY KEY, " + columns[i] + ", tenant INT)",
                    "INSERT INTO seen_" + table + " SELECT * FROM " + table + " WHERE " + conditions.get(i));
            db = db.withTable(classes.get(i), "seen_" + table);
        }
        return db;
    }

    private static Database copyOfTenant(JdbcStore store, int tenant) throws SQLException {
        String own = "tenant = " + tenant;
        return copy(store, own, own, own, own);
    }

    private static void assertAnswersAlike(Database filtered, Database copy) {
        for (int i = 0; i < QUESTIONS.size(); i++) {
            assertThat(QUESTIONS.get(i).apply(filtered))
                    .as("question %d", i)
                    .isEqualTo(QUESTIONS.get(i).apply(copy));
        }
    }

    private static Database ofTenant(Database db, int tenant) {
        return db.withFilter(Owned.class, row -> row.tenant() == tenant);
    }

    @TestTemplate
    void aFilterAppliesWhereverItsClassIsReadAndForEachTenantInTurn(JdbcStore store) throws SQLException {
        Database all = filled(store);
        Database current = all.withFilter(Owned.class, row -> row.tenant().equals(TENANT.get()));
        try {
            for (int tenant : List.of(1, 2)) {
                Database copy = copyOfTenant(store, tenant);
                TENANT.set(tenant);
                assertAnswersAlike(ofTenant(all, tenant), copy);
                assertAnswersAlike(current, copy);
            }
        } finally {
            TENANT.remove();
        }
        assertThat(current.from(Client.class).toList()).isEmpty();
        assertThat(all.from(Client.class).count()).isEqualTo(6);
    }

    @TestTemplate
    void aFilterReadsReferencesAndCollectionsThroughTheirOwnFilters(JdbcStore store) throws SQLException {
        Set<String> names = Set.of("north", "south", "west");
        Database db = filled(store)
                .withFilter(Zone.class, z -> names.contains(z.name()))
                .withFilter(Sale.class, s -> s.amount() != 0)
                .withFilter(Sale.class, s -> 100 / s.amount() < 11)
                .withFilter(Item.class, i -> i.zone().name().startsWith("s"))
                .withFilter(
                        Client.class,
                        c -> c.zone() != null && c.sales().stream().anyMatch(s -> s.tenant() == 2));
        assertAnswersAlike(db, copy(store, "id <> 3", "id IN (2, 3)", "amount >= 10", "zone_id = 2"));
    }

    @TestTemplate
    void aFilterThatSomeValuesTurnOffGetsAPlanForEach(JdbcStore store) throws SQLException {
        AtomicInteger tenant = new AtomicInteger();
        Query<Client> clients = filled(store)
                .withFilter(Client.class, c -> tenant.get() == 0 || c.tenant() == tenant.get())
                .from(Client.class);
        List<Long> counts = new ArrayList<>();
        for (int each : List.of(0, 1, 0, 2, 1)) {
            tenant.set(each);
            counts.add(clients.count());
        }
        assertThat(counts).containsExactly(6L, 3L, 6L, 2L, 3L);
    }

    @TestTemplate
    void eachSourceOfAStatementKeepsItsOwnFilters(JdbcStore store) throws SQLException {
        Database all = filled(store);
        Database first = ofTenant(all, 1);
        for (Database other : List.of(first, ofTenant(all, 2), first, all)) {
            List<Integer> expected = Stream.of(first, other)
                    .flatMap(db -> db.from(Zone.class).select(Zone::id).toList().stream())
                    .toList();
            assertThat(first.from(Zone.class)
                            .concat(other.from(Zone.class))
                            .select(Zone::id)
                            .toList())
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @TestTemplate
    void aFilterDoesNotApplyInsideItself(JdbcStore store) throws SQLException {
        Query<Worker> workers = filled(store)
                .withFilter(Worker.class, w -> w.boss().active() == 1)
                .from(Worker.class);
        assertThat(workers.orderBy(Worker::id)
                        .select(w -> new Pair(w.id(), w.boss().active()))
                        .toList())
                .containsExactly(new Pair(2, null), new Pair(4, null));
    }

    record Patron(int id, Integer tenant, List<Purchase> purchases) implements Owned {}

    record Purchase(int id, Patron client, Integer tenant) implements Owned {}

    @TestTemplate
    void aCycleLoadsOnlyVisibleRows(JdbcStore store) throws SQLException {
        Database all = filled(store).withTable(Patron.class, "client").withTable(Purchase.class, "sale");
        for (int tenant : List.of(1, 2)) {
            Database db = ofTenant(all, tenant);
            List<Purchase> purchases =
                    db.from(Purchase.class).orderBy(Purchase::id).toList();
            assertThat(purchases.stream()
                            .map(p -> p.id() + " of "
                                    + (p.client() == null ? null : p.client().id())))
                    .isEqualTo(store
                            .rows(
                                    "SELECT s.id, c.id FROM sale s LEFT JOIN client c ON c.id = s.client_id AND c.tenant = s.tenant"
                                            + " WHERE s.tenant = " + tenant + " ORDER BY 1")
                            .stream()
                            .map(row -> row.get(0) + " of " + row.get(1))
                            .toList());
            assertThat(db.from(Patron.class).include(Patron::purchases).toList().stream()
                            .flatMap(patron -> patron.purchases().stream().map(Purchase::id)))
                    .containsExactlyInAnyOrderElementsOf(tenant == 1 ? List.of(1, 3, 7) : List.of(5, 9));
        }
    }

    @TestTemplate
    void filtersSurviveOtherSettingsAndBindTheirValues(JdbcStore store) throws SQLException {
        Database db = ofTenant(filled(store), 2)
                .withConnection(store.connection())
                .withTimeout(java.time.Duration.ofMinutes(1))
                .withValueLogging()
                .withTable(Zone.class, "zone");
        assertThat(db.from(Zone.class).select(Zone::name).toList()).containsExactly("south");
        assertThat(db.sql(db.from(Zone.class)).parameters()).containsExactly(2);
        assertThat(db.from("zone").count()).isEqualTo(4);
        assertThat(db.withFilter(Row.class, row -> Objects.equals(row.get("name"), "east"))
                        .from("zone")
                        .count())
                .isEqualTo(1);
    }

    @TestTemplate
    void aFilterThatCannotRunFailsTheQuery(JdbcStore store) throws SQLException {
        Database all = filled(store);
        Pred<Zone> odd = z -> z.name().hashCode() > 0;
        assertThatThrownBy(
                        () -> all.withFilter(Zone.class, odd).from(Client.class).toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("hashCode");
        List<Integer> none = List.of();
        assertThatThrownBy(() -> all.withFilter(Sale.class, s -> s.tenant().equals(none.get(0)))
                        .from(Client.class)
                        .toList())
                .hasRootCauseInstanceOf(IndexOutOfBoundsException.class);
    }
}
