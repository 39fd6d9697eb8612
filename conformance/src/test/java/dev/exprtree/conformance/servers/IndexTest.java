package dev.exprtree.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import dev.exprtree.sql.Sql;
import dev.exprtree.sql.plan.SqlArray;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Asks the servers, through EXPLAIN, whether they find rows by an index. */
class IndexTest {
    private static final int ROWS = 5_000;
    private static final LocalDate FIRST_DAY = LocalDate.of(2000, 1, 1);

    record Event(
            int id,
            Integer number,
            long serial,
            BigDecimal price,
            LocalDate day,
            Instant sent,
            UUID token,
            String code,
            String exact) {}

    private static final DataSet DATA = new DataSet("indexes", () -> {
        Table.Builder table = Table.named("event")
                .key("id", ColumnType.INT)
                .nullable("number", ColumnType.INT)
                .index("number")
                .required("serial", ColumnType.INT)
                .index("serial")
                .nullable("price", ColumnType.decimal(10, 2))
                .index("price")
                .nullable("day", ColumnType.DATE)
                .index("day")
                .nullable("sent", ColumnType.INSTANT)
                .index("sent")
                .nullable("token", ColumnType.UUID)
                .index("token")
                .required("code", ColumnType.text(20))
                .index("code")
                .required("exact", ColumnType.text(20));
        for (int id = 0; id < ROWS; id++) {
            table.row(
                    id,
                    id,
                    id,
                    BigDecimal.valueOf(id, 2),
                    FIRST_DAY.plusDays(id),
                    Instant.ofEpochSecond(id),
                    new UUID(id, 1),
                    code(id),
                    code(id));
        }
        return List.of(table.build());
    });

    private static String code(int id) {
        return "c" + (10_000 + id);
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void anEqualityUsesTheIndex(JdbcEngine server) {
        Plans plans = new Plans(server, server.jdbc(DATA).database());
        Integer boxed = 17;
        Integer none = null;
        plans.assertUses("number", e -> e.number() == 17);
        plans.assertUses("number", e -> Objects.equals(e.number(), boxed));
        plans.assertUses("number", e -> Objects.equals(e.number(), none));
        plans.assertUses("serial", e -> e.serial() == 17L);
        plans.assertUses("price", e -> e.price().compareTo(BigDecimal.ONE) == 0);
        plans.assertUses("day", e -> e.day().equals(FIRST_DAY));
        plans.assertUses("sent", e -> e.sent().equals(Instant.EPOCH));
        plans.assertUses("token", e -> e.token().equals(new UUID(17, 1)));
        plans.assertUses("code", e -> e.code().equals("c10017"));
        plans.assertUses("code", e -> "c10017".equals(e.code()) && 100 / e.number() > 1);
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void aRangeUsesTheIndex(JdbcEngine server) {
        Plans plans = new Plans(server, server.jdbc(DATA).database());
        plans.assertUses("number", e -> e.number() >= 100 && e.number() < 110);
        plans.assertUses("serial", e -> e.serial() < 10L);
        plans.assertUses("price", e -> e.price().compareTo(new BigDecimal("0.105")) < 0);
        plans.assertUses("day", e -> !e.day().isBefore(FIRST_DAY) && e.day().isBefore(FIRST_DAY.plusDays(10)));
        plans.assertUses("sent", e -> e.sent().isBefore(Instant.ofEpochSecond(10, 1)));
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void aListUsesTheIndex(JdbcEngine server) {
        Plans plans = new Plans(server, server.jdbc(DATA).database());
        for (int size : new int[] {3, 12}) {
            List<Integer> numbers = IntStream.range(0, size).boxed().toList();
            List<String> codes = numbers.stream().map(IndexTest::code).toList();
            plans.assertUses("number", e -> numbers.contains(e.number()));
            plans.assertUses("code", e -> codes.contains(e.code()));
        }
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void exactTextOrderCostsALinguisticIndexThatColumnCollationRestores(JdbcEngine server) {
        Database database = server.jdbc(DATA).database();
        Plans exact = new Plans(server, database);
        Plans linguistic = new Plans(server, database.withColumnCollation());
        Pred<Event> range = e -> e.code().compareTo("c10010") < 0;
        UnaryOperator<Query<Event>> top = events -> events.orderBy(Event::code).limit(5);
        assertThat(exact.of(events -> events.where(range))).doesNotContain("event_code");
        assertThat(exact.of(top)).doesNotContain("event_code");
        linguistic.assertUses("code", range);
        assertThat(linguistic.of(top)).contains("event_code");
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void aBinaryIndexServesExactTextOrderAndPrefixes(JdbcEngine server) throws SQLException {
        JdbcStore store = server.jdbc(DATA);
        boolean isPostgreSql = server.is("postgresql");
        Servers.execute(
                store,
                isPostgreSql
                        ? "CREATE INDEX event_exact ON event (exact COLLATE \"C\")"
                        : "ALTER TABLE event MODIFY exact VARCHAR(20) COLLATE utf8mb4_nopad_bin NOT NULL, ADD INDEX event_exact (exact)");
        Plans plans = new Plans(server, store.database());
        plans.assertUses("exact", e -> e.exact().compareTo("c10010") < 0);
        plans.assertUses("exact", e -> e.exact().startsWith("c1001"));
        Plans sorting =
                isPostgreSql ? plans : new Plans(server, store.database().withColumnCollation());
        assertThat(sorting.of(events -> events.orderBy(Event::exact).limit(5))).contains("event_exact");
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void onlyMariaDbFindsAPrefixInALinguisticIndex(JdbcEngine server) {
        String plan = new Plans(server, server.jdbc(DATA).database())
                .of(events -> events.where(e -> e.code().startsWith("c1001")));
        assertThat(plan.contains("event_code")).as(plan).isEqualTo(server.is("mariadb"));
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void anEqualityUsesTheIndexInAnyCollation(JdbcEngine server) throws SQLException {
        JdbcStore store = server.jdbc(DATA);
        boolean isPostgreSql = server.is("postgresql");
        if (isPostgreSql) {
            Servers.execute(store, "CREATE EXTENSION citext");
            Servers.execute(
                    store,
                    "CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false)");
        }
        List<String> types = isPostgreSql
                ? List.of("citext", "CHAR(6)", "TEXT COLLATE loose", "TEXT COLLATE \"sv-x-icu\"")
                : List.of(
                        "VARCHAR(9) CHARACTER SET latin1",
                        "VARCHAR(9) CHARACTER SET utf8mb3",
                        "VARCHAR(9) COLLATE utf8mb4_unicode_ci");
        List<String> codes = List.of(code(1), code(2), "😀");
        for (String type : types) {
            String table = "collated" + types.indexOf(type);
            Servers.execute(store, "CREATE TABLE " + table + " AS SELECT * FROM event");
            Servers.execute(
                    store, "ALTER TABLE " + table + (isPostgreSql ? " ALTER code TYPE " : " MODIFY code ") + type);
            Servers.execute(store, "CREATE INDEX event_code" + table + " ON " + table + " (code)");
            Servers.execute(store, (isPostgreSql ? "ANALYZE " : "ANALYZE TABLE ") + table);
            Plans plans = new Plans(server, store.database().withTable(Event.class, table));
            plans.assertUses("code", e -> e.code().equals("c10017"));
            plans.assertUses("code", e -> codes.contains(e.code()));
            if (!isPostgreSql) {
                plans.assertUses("code", e -> e.code().startsWith("c1001"));
            }
        }
    }

    private record Plans(JdbcEngine server, Database database) {
        void assertUses(String column, Pred<Event> condition) {
            assertThat(of(events -> events.where(condition)))
                    .as(() -> database.sql(database.from(Event.class).where(condition))
                            .toString())
                    .contains("event_" + column);
        }

        /** PostgreSQL's whole plan, or the indexes that MariaDB has chosen. Rows are read whole, so no index covers them. */
        String of(UnaryOperator<Query<Event>> query) {
            Sql sql = database.sql(query.apply(database.from(Event.class)));
            Connection connection = server.jdbc(DATA).connection();
            try (PreparedStatement explain = connection.prepareStatement("EXPLAIN " + sql.text())) {
                int position = 1;
                for (Object value : sql.parameters()) {
                    explain.setObject(
                            position++,
                            value instanceof SqlArray array
                                    ? connection.createArrayOf(
                                            array.elementType(),
                                            array.elements().toArray())
                                    : value);
                }
                StringJoiner plan = new StringJoiner("\n");
                try (ResultSet rows = explain.executeQuery()) {
                    while (rows.next()) {
                        plan.add(rows.getString(server.is("mariadb") ? "key" : "QUERY PLAN"));
                    }
                }
                return plan.toString();
            } catch (SQLException e) {
                throw new IllegalStateException(sql.toString(), e);
            }
        }
    }
}
