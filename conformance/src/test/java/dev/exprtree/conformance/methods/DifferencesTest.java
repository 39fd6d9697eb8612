package dev.exprtree.conformance.methods;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.io.IOException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Pins each entry of docs/engines.md: what the engines that differ give, and that the others give Java's answer. */
class DifferencesTest {
    private static final String[] ALL = {"h2", "sqlite", "duckdb", "postgresql", "mariadb"};
    private static final String ERROR = "error";
    private static final LocalDateTime NOON = LocalDateTime.of(2024, 1, 1, 12, 0);

    /** The first row holds neutral values, by which a test makes a captured value depend on the row. */
    record Odd(int id, String text, double real, BigDecimal money, LocalDateTime stamp) {}

    record Plain(String text) {}

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet(
            "differences",
            () -> List.of(Table.named("odd")
                    .key("id", ColumnType.INT)
                    .required("text", ColumnType.text(3_000))
                    .required("real", ColumnType.DOUBLE)
                    .required("money", ColumnType.decimal(20, 2))
                    .required("stamp", ColumnType.DATE_TIME)
                    .row(0, "", 0.0, new BigDecimal("1.00"), NOON)
                    .row(1, "x".repeat(2_000) + "b", 1e16, new BigDecimal("12345678901234567.89"), NOON)
                    .row(2, "x".repeat(2_000) + "a", 1.0, BigDecimal.TEN.setScale(2), NOON)
                    .row(3, "y", -1e16, BigDecimal.TEN.setScale(2), NOON)
                    .build())));

    /** The answers to one question on one engine. */
    private record Answer(Engine engine, Object actual, Object expected) {
        Answer but(Object other, String... engines) {
            return engine.is(engines) ? new Answer(engine, actual, other) : this;
        }

        void check() {
            assertThat(actual).isEqualTo(expected);
        }
    }

    private static Answer answer(Engine engine, Supplier<Object> question, Object java) {
        try {
            return new Answer(engine, question.get(), java);
        } catch (ExprException e) {
            return new Answer(engine, ERROR, java);
        }
    }

    /** The lambda's value for the first row; Java's own is expected unless an engine is named. */
    private static <R> Answer ask(JdbcStore store, Engine engine, Fn<Odd, R> lambda) {
        Odd neutral = new Odd(0, "", 0, new BigDecimal("1.00"), NOON);
        return answer(
                engine,
                () -> store.from(Odd.class)
                        .where(odd -> odd.id() == 0)
                        .select(lambda)
                        .where(value -> true)
                        .toList()
                        .get(0),
                lambda.apply(neutral));
    }

    @Test
    void theDocsListExactlyTheseDifferences() throws IOException {
        String page = Files.readString(Path.of("..", "docs", "engines.md"));
        assertThat(Pattern.compile("`(\\w+)` \\|$", Pattern.MULTILINE)
                        .matcher(page)
                        .results()
                        .map(match -> match.group(1))
                        .filter(name -> !name.contains("_")))
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(DifferencesTest.class.getDeclaredMethods())
                        .filter(method -> method.isAnnotationPresent(TestTemplate.class))
                        .map(Method::getName)
                        .toList());
    }

    @TestTemplate
    void anEmojiIsOneCharacter(JdbcStore store, Engine engine) {
        String[] others = {"sqlite", "duckdb", "postgresql", "mariadb"};
        ask(store, engine, r -> (r.text() + "a😀b").length()).but(3, others).check();
        ask(store, engine, r -> (r.text() + "a😀b").indexOf("b")).but(2, others).check();
        ask(store, engine, r -> (r.text() + "😀ab").substring(2))
                .but("b", others)
                .check();
        ask(store, engine, r -> (r.text() + "😀").compareTo("～") < 0)
                .but(false, others)
                .check();
    }

    @TestTemplate
    void sqliteMapsOnlyAscii(JdbcStore store, Engine engine) {
        ask(store, engine, r -> (r.text() + "aéß").toUpperCase(Locale.ROOT))
                .but("Aéß", "sqlite")
                .check();
        ask(store, engine, r -> (r.text() + "é").equalsIgnoreCase("É"))
                .but(false, "sqlite")
                .check();
    }

    @TestTemplate
    void caseIsMappedLetterByLetter(JdbcStore store, Engine engine) {
        ask(store, engine, r -> (r.text() + "İ ΟΣ").toLowerCase(Locale.ROOT))
                .but("i οσ", "duckdb", "mariadb")
                .but("İ ΟΣ", "sqlite")
                .check();
        ask(store, engine, r -> (r.text() + "ﬁ").toUpperCase(Locale.ROOT))
                .but("ﬁ", "duckdb", "mariadb", "sqlite")
                .check();
    }

    @TestTemplate
    void postgreSqlMapsCaseByCollation(JdbcStore store, Engine engine) throws SQLException {
        execute(
                store.connection(),
                "CREATE TABLE plain (text VARCHAR(10)" + (engine.is("postgresql") ? " COLLATE \"C\")" : ")"));
        execute(store.connection(), "INSERT INTO plain VALUES ('aé')");
        answer(
                        engine,
                        () -> store.from(Plain.class)
                                .select(r -> r.text().toUpperCase(Locale.ROOT))
                                .toList()
                                .get(0),
                        "AÉ")
                .but("Aé", "postgresql", "sqlite")
                .check();
    }

    @TestTemplate
    void equalsIgnoreCaseComparesLowerCase(JdbcStore store, Engine engine) {
        ask(store, engine, r -> (r.text() + "ı").equalsIgnoreCase("I"))
                .but(false, ALL)
                .check();
    }

    @TestTemplate
    void theNulCharacterIsNotOrdinaryText(JdbcStore store, Engine engine) {
        ask(store, engine, r -> (r.text() + "a\0b").length())
                .but(1, "sqlite")
                .but(ERROR, "postgresql")
                .check();
        ask(store, engine, r -> (r.text() + "a\0").trim())
                .but("a\0", "h2", "duckdb", "sqlite")
                .but(ERROR, "postgresql")
                .check();
    }

    @TestTemplate
    void replacingNothingIsAnError(JdbcStore store, Engine engine) {
        ask(store, engine, r -> "ab".replace(r.text(), "-")).but(ERROR, ALL).check();
    }

    @TestTemplate
    void mariaDbSortsByAPrefix(JdbcStore store, Engine engine) throws SQLException {
        String start = "x".repeat(300_000);
        try (Connection connection = store.connect()) {
            Query<Integer> sorted = store.database()
                    .withConnection(connection)
                    .from(Odd.class)
                    .orderBy(r -> start + r.text())
                    .thenBy(Odd::id)
                    .select(Odd::id);
            answer(engine, sorted::toList, List.of(0, 2, 1, 3))
                    .but(List.of(0, 1, 2, 3), "mariadb")
                    .check();
            if (engine.is("mariadb")) {
                execute(connection, "SET max_sort_length = 1300000");
                assertThat(sorted.toList()).containsExactly(0, 2, 1, 3);
            }
        }
    }

    @TestTemplate
    void overflowIsAnErrorOrWraps(JdbcStore store, Engine engine) {
        ask(store, engine, r -> (r.id() + 2) * Integer.MAX_VALUE)
                .but(ERROR, "h2", "duckdb", "postgresql")
                .check();
        ask(store, engine, r -> (r.id() + 2) * Long.MAX_VALUE).but(ERROR, ALL).check();
    }

    @TestTemplate
    void anExcludedRowMayStillOverflow(JdbcStore store, Engine engine) {
        Query<Odd> rows = store.from(Odd.class);
        long most = Long.MAX_VALUE;
        answer(
                        engine,
                        () -> rows.select(r -> r.id() < 2 && r.id() * most > 0)
                                .toList()
                                .size(),
                        4)
                .but(ERROR, "duckdb")
                .check();
        answer(
                        engine,
                        () -> rows.select(r -> r.id() < 2 ? r.id() * most : 0)
                                .toList()
                                .size(),
                        4)
                .check();
        answer(
                        engine,
                        () -> rows.select(r -> r.id() > 0 && 2 / r.id() > 0)
                                .toList()
                                .size(),
                        4)
                .check();
    }

    @TestTemplate
    void whatWouldNotBeFiniteIsAnError(JdbcStore store, Engine engine) {
        ask(store, engine, r -> 1 / r.real()).but(ERROR, ALL).check();
        ask(store, engine, r -> Math.sqrt(r.real() - 1)).but(ERROR, ALL).check();
        ask(store, engine, r -> Math.log(r.real())).but(ERROR, ALL).check();
    }

    @TestTemplate
    void nanIsNotUnordered(JdbcStore store, Engine engine) {
        double nan = Math.sqrt(-1);
        ask(store, engine, r -> r.real() < nan)
                .but(true, "h2", "duckdb", "postgresql")
                .but(ERROR, "mariadb")
                .check();
        ask(store, engine, r -> !(r.real() + nan > 1))
                .but(false, "h2", "duckdb", "postgresql")
                .but(ERROR, "mariadb")
                .check();
        ask(store, engine, r -> r.real() != nan).but(ERROR, "mariadb").check();
    }

    @TestTemplate
    void negativeZeroIsZero(JdbcStore store, Engine engine) {
        ask(store, engine, r -> Objects.equals(-r.real(), r.real()))
                .but(true, ALL)
                .check();
    }

    @TestTemplate
    void sqliteAddsDoublesMoreExactly(JdbcStore store, Engine engine) {
        answer(engine, () -> store.from(Odd.class).sum(Odd::real), 0.0)
                .but(1.0, "sqlite", "h2")
                .check();
    }

    @TestTemplate
    void sqliteDecimalsHaveFifteenDigits(JdbcStore store, Engine engine) {
        Query<BigDecimal> large = store.from(Odd.class).where(r -> r.id() == 1).select(Odd::money);
        answer(engine, () -> large.toList().get(0).toPlainString().equals("12345678901234567.89"), true)
                .but(false, "sqlite")
                .check();
        ask(store, engine, r -> r.money().divide(BigDecimal.valueOf(3), 20, RoundingMode.DOWN))
                .but(ERROR, "sqlite")
                .check();
    }

    @TestTemplate
    void equalNumbersYieldTheLeastScale(JdbcStore store) {
        Query<BigDecimal> tens =
                store.from(Odd.class).where(r -> r.id() > 1).select(r -> r.id() == 2 ? r.money() : BigDecimal.TEN);
        assertThat(tens.toList()).containsExactlyInAnyOrder(new BigDecimal("10.00"), BigDecimal.TEN);
        BigDecimal greatest = tens.max(ten -> ten);
        assertThat(greatest).isEqualTo(BigDecimal.TEN);
        assertThat(tens.groupBy(ten -> ten).select((ten, g) -> ten).toList()).containsExactly(BigDecimal.TEN);
    }

    @TestTemplate
    void anUndeclaredScaleIsNotKept(JdbcEngine engine) throws SQLException {
        record Loose(BigDecimal amount) {}
        // DuckDB and MariaDB give every decimal column a scale.
        String type = engine.is("h2") ? "DECFLOAT" : engine.is("duckdb", "mariadb") ? "DECIMAL(9, 2)" : "NUMERIC";
        JdbcStore store = engine.load(new DataSet("undeclared", List::of));
        try (Statement statement = store.connection().createStatement()) {
            statement.execute("CREATE TABLE loose (amount " + type + ")");
            statement.execute("INSERT INTO loose VALUES (2.50)");
        }
        Query<BigDecimal> amounts = store.from(Loose.class).select(Loose::amount);
        answer(engine, () -> amounts.max(a -> a.add(a)), new BigDecimal("5.00"))
                .but(new BigDecimal("5"), "h2", "sqlite")
                .check();
        assertThat(amounts.select(a -> a.stripTrailingZeros()).toList()).containsExactly(new BigDecimal("2.5"));
        assertThat(amounts.select(a -> a.stripTrailingZeros().add(BigDecimal.ONE))
                        .toList())
                .containsExactly(new BigDecimal("3.5"));
    }

    @TestTemplate
    void differencesIgnoreNanoseconds(JdbcStore store, Engine engine) {
        LocalDateTime start = NOON.minusSeconds(1).plusNanos(1);
        ask(store, engine, r -> start.until(r.stamp(), ChronoUnit.SECONDS))
                .but(1L, ALL)
                .check();
    }

    @TestTemplate
    void fiveDigitYearsAreErrors(JdbcStore store, Engine engine) {
        ask(store, engine, r -> r.stamp().plusYears(8_000).getYear())
                .but(ERROR, "sqlite", "mariadb")
                .check();
        ask(store, engine, r -> r.stamp().toLocalDate().isBefore(LocalDate.MAX)).check();
    }

    @TestTemplate
    void twoOperationsHaveNoTranslation(JdbcStore store, Engine engine) {
        ask(store, engine, r -> (r.real() + 5) % 2).but(ERROR, "postgresql").check();
        ask(store, engine, r -> (r.text() + "abab").lastIndexOf("ab"))
                .but(ERROR, "sqlite")
                .check();
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
