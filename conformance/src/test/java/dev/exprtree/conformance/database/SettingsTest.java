package dev.exprtree.conformance.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries give Java's answer whatever a session's settings are. */
@ParameterizedClass(allowZeroInvocations = true)
@MethodSource("settings")
class SettingsTest {
    record Setting(JdbcEngine engine, String statement) {}

    record Word(int id, String text, String note, LocalDateTime seen) {}

    private static final LocalDateTime LATE = LocalDateTime.parse("2024-01-31T23:59:59.750");

    private static final DataSet DATA = new DataSet(
            "settings",
            () -> List.of(Table.named("word")
                    .key("id", ColumnType.INT)
                    .required("text", ColumnType.text(9))
                    .nullable("note", ColumnType.text(9))
                    .required("seen", ColumnType.DATE_TIME)
                    .row(1, "b", "it's\\", LATE)
                    .row(2, "a", null, LATE)
                    .row(3, "A", " ", LATE)
                    .row(4, "a", " x ", LATE)
                    .build()));

    static Stream<Setting> settings() {
        return Stream.of(
                        each(
                                Engines.H2,
                                "SET MODE %s",
                                "Oracle",
                                "MSSQLServer",
                                "STRICT",
                                "PostgreSQL",
                                "MySQL",
                                "DB2"),
                        each(
                                Engines.DUCKDB,
                                "SET %s",
                                "default_order = 'desc'",
                                "integer_division = true",
                                "error_on_division_by_zero = false"),
                        each(Engines.SQLITE, "PRAGMA %s = ON", "reverse_unordered_selects"),
                        each(Engines.POSTGRESQL, "SET %s = on", "transform_null_equals"),
                        each(
                                Engines.MARIADB,
                                "SET %s",
                                "sql_mode = 'ONLY_FULL_GROUP_BY'",
                                "sql_mode = 'EMPTY_STRING_IS_NULL'",
                                "sql_mode = 'ORACLE'",
                                "sql_mode = 'ANSI,HIGH_NOT_PRECEDENCE,NO_BACKSLASH_ESCAPES'",
                                "div_precision_increment = 0, default_regex_flags = 'EXTENDED'",
                                "sql_select_limit = 100, sql_auto_is_null = 1, sql_mode = 'TIME_ROUND_FRACTIONAL'"))
                .flatMap(settings -> settings)
                .filter(setting -> Engines.selected().contains(setting.engine()));
    }

    private static Stream<Setting> each(JdbcEngine engine, String format, String... values) {
        return Stream.of(values).map(value -> new Setting(engine, format.formatted(value)));
    }

    @Parameter
    Setting setting;

    private Connection connection;
    private Query<Word> words;

    @BeforeEach
    void applyTheSetting() throws SQLException {
        JdbcStore store = setting.engine().jdbc(DATA);
        connection = store.connect();
        try (Statement statement = connection.createStatement()) {
            statement.execute(setting.statement());
        }
        words = Database.of(connection).from(Word.class).orderBy(Word::id);
    }

    @AfterEach
    void disconnect() throws SQLException {
        if (connection != null) {
            connection.close();
        }
    }

    @Test
    void rowsAreSortedSlicedAndNumbered() {
        assertThat(words.skip(1).limit(2).select(Word::id).toList()).containsExactly(2, 3);
        assertThat(words.skip(3).select(Word::id).toList()).containsExactly(4);
        assertThat(words.orderBy(Word::note).select(Word::id).stream()).containsExactly(3, 4, 1, 2);
        assertThat(words.orderBy(Word::text)
                        .distinctBy(Word::text)
                        .select(Word::id)
                        .toList())
                .containsExactly(3, 2, 1);
    }

    @Test
    void textIsGrouped() {
        assertThat(words.groupBy(Word::text)
                        .select((text, group) -> text + group.count())
                        .toList())
                .containsExactlyInAnyOrder("A1", "a2", "b1");
        Query<Word> all = words;
        assertThat(all.groupBy(Word::text)
                        .select((text, group) -> all.count(other -> other.text().equals(text)))
                        .toList())
                .containsExactlyInAnyOrder(1L, 2L, 1L);
    }

    @Test
    void nullsAndOddCharactersPassThroughText() {
        String odd = "it's\\";
        String nothing = "";
        assertThat(words.where(word -> odd.equals(word.note())).select(Word::id).toList())
                .containsExactly(1);
        assertThat(words.select(word -> word.text().concat(word.note())).toList())
                .containsExactly("bit's\\", null, "A ", "a x ");
        assertThat(words.select(word -> nothing + (word.text() + "-").replace("-", ""))
                        .toList())
                .containsExactly("b", "a", "A", "a");
        assertThat(words.where(word -> word.note().isBlank()).select(Word::id).toList())
                .containsExactly(3);
    }

    @Test
    void theEmptyTextIsNotNull() {
        Query<String> trimmed = words.select(word -> word.note().trim());
        Query<Integer> containing =
                words.where(word -> word.text().contains("")).select(Word::id);
        if (setting.statement().equals("SET MODE Oracle")) {
            for (Query<?> query : List.of(trimmed, containing)) {
                assertThatThrownBy(query::toList)
                        .isInstanceOf(ExprException.class)
                        .hasMessageContaining("Oracle mode");
            }
            assertThat(words.where(word -> word.id() == 4)
                            .select(word -> word.note().trim())
                            .toList())
                    .containsExactly("x");
        } else {
            assertThat(trimmed.toList()).containsExactly("it's\\", null, "", "x");
            assertThat(containing.toList()).containsExactly(1, 2, 3, 4);
        }
    }

    @Test
    void datesAndNumbersAreComputedAsInJava() {
        assertThat(words.select(word -> word.seen().toLocalDate().plusMonths(1)).first())
                .contains(LocalDate.of(2024, 2, 29));
        assertThat(words.select(word -> word.id() / 8.0).toList()).containsExactly(0.125, 0.25, 0.375, 0.5);
        assertThat(words.average(Word::id)).isEqualTo(2.5);
        assertThatThrownBy(words.select(word -> 6 % (word.id() - 2))::toList).isInstanceOf(ExprException.class);
    }
}
