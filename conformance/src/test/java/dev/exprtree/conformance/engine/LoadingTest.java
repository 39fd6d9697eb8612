package dev.exprtree.conformance.engine;

import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Checks the harness itself, with no help from the library. */
class LoadingTest {
    private static final List<String> TEXTS = asList("", null, "a\"b,c", "line\nbreak", "é😀", " a\\ ");
    private static final DataSet DATA = new DataSet("loading", () -> List.of(table("few", 6), table("many", 600)));

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(DATA);

    private static Table table(String name, int size) {
        Table.Builder table = Table.named(name)
                .key("id", ColumnType.INT)
                .nullable("note", ColumnType.text(20))
                .nullable("price", ColumnType.decimal(10, 2))
                .nullable("flag", ColumnType.BOOLEAN)
                .nullable("small", ColumnType.SHORT)
                .nullable("large", ColumnType.LONG)
                .nullable("single", ColumnType.FLOAT)
                .nullable("ratio", ColumnType.DOUBLE)
                .nullable("born", ColumnType.DATE)
                .nullable("opens", ColumnType.TIME)
                .nullable("seen", ColumnType.DATE_TIME)
                .nullable("sent", ColumnType.INSTANT)
                .nullable("token", ColumnType.UUID)
                .index("note");
        LocalDateTime noon = LocalDateTime.of(2024, 2, 29, 12, 0);
        for (int i = 0; i < size; i++) {
            table.row(
                    i,
                    TEXTS.get(i % 6),
                    BigDecimal.valueOf(i, 2),
                    true,
                    (short) 1,
                    2L,
                    0.5f,
                    0.1,
                    noon.toLocalDate(),
                    noon.toLocalTime(),
                    noon,
                    Instant.EPOCH,
                    new UUID(1, i));
        }
        return table.build();
    }

    @TestTemplate
    void keepsTextAndNullsApartInSmallAndLargeTables(JdbcStore store) {
        for (String table : List.of("few", "many")) {
            assertThat(store.rows("SELECT note FROM " + table + " WHERE id < 6 ORDER BY id"))
                    .isEqualTo(TEXTS.stream().map(Collections::singletonList).toList());
        }
    }

    @TestTemplate
    void anotherConnectionSeesTheSameRows(JdbcStore store) throws SQLException {
        try (Connection other = store.connect();
                Statement statement = other.createStatement();
                ResultSet count = statement.executeQuery("SELECT count(*) FROM many")) {
            assertThat(count.next()).isTrue();
            assertThat(count.getInt(1)).isEqualTo(600);
        }
    }

    @TestTemplate
    void serversKeepTheirLinguisticCollation(JdbcStore store, Engine engine) {
        int linguistic = engine.is("postgresql", "mariadb") ? 1 : 0;
        Object answer = store.rows("SELECT CASE WHEN note < 'B' THEN 1 ELSE 0 END FROM few WHERE id = 2")
                .get(0)
                .get(0);
        assertThat(((Number) answer).intValue()).isEqualTo(linguistic);
    }
}
