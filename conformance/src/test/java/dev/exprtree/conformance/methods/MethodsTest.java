package dev.exprtree.conformance.methods;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.methods.Samples.Sample;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Function;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/** Compares each operator and method, on each back end, with the lambda itself. */
class MethodsTest {
    private static final String ODD_ZONE = "Pacific/Chatham";
    private static final Map<String, String> SETTING_THE_ZONE = Map.of(
            "h2", "SET TIME ZONE '" + ODD_ZONE + "'",
            "duckdb", "SET TimeZone = '" + ODD_ZONE + "'",
            "mariadb", "SET time_zone = '+12:45'");

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Samples.DATA);

    @TestTemplate
    void textMethodsGiveJavasValue(Engine engine, Store store) {
        assertNone(check(TextCases.texts(), engine).apply(store));
    }

    @TestTemplate
    void booleansEnumsAndUuidsGiveJavasValue(Engine engine, Store store) {
        assertNone(check(TextCases.others(), engine).apply(store));
    }

    @TestTemplate
    void intArithmeticGivesJavasValueOrAnError(Engine engine, Store store) {
        assertNone(check(NumberCases.ints(), engine).apply(store));
    }

    @TestTemplate
    void longArithmeticGivesJavasValueOrAnError(Engine engine, Store store) {
        assertNone(check(NumberCases.longs(), engine).apply(store));
    }

    @TestTemplate
    void floatingPointArithmeticGivesJavasValueOrAnError(Engine engine, Store store) {
        assertNone(check(NumberCases.reals(), engine).apply(store));
    }

    @TestTemplate
    void decimalArithmeticGivesJavasValue(Engine engine, Store store) {
        assertNone(check(NumberCases.decimals(), engine).apply(store));
    }

    @TestTemplate
    void decimalsHaveJavasScale(Engine engine, Store store) {
        assertNone(check(ScaleCases.scales(), engine).apply(store));
    }

    @TestTemplate
    void noRoundingPassesThroughADouble(Engine engine, Store store) {
        assertNone(check(ScaleCases.roundings(engine), engine).apply(store));
    }

    @TestTemplate
    void dateMethodsGiveJavasValue(Engine engine, Store store) {
        assertNone(check(TimeCases.dates(), engine).apply(store));
    }

    @TestTemplate
    void timeMethodsGiveJavasValue(Engine engine, Store store) {
        assertNone(check(TimeCases.timestamps(), engine).apply(store));
    }

    @TestTemplate
    @ResourceLock(Resources.GLOBAL)
    void noValueDependsOnTheLocaleOrTheTimeZone(Engine engine, Store store) throws SQLException {
        List<Function<Store, List<String>>> checks = List.of(
                check(TextCases.texts(), engine),
                check(NumberCases.decimals(), engine),
                check(TimeCases.dates(), engine),
                check(TimeCases.timestamps(), engine));
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        TimeZone.setDefault(TimeZone.getTimeZone(ODD_ZONE));
        // PostgreSQL's driver gives a new connection the JVM's zone.
        try (Connection connection = store instanceof JdbcStore jdbc ? jdbc.connect() : null) {
            if (SETTING_THE_ZONE.containsKey(engine.name())) {
                try (Statement statement = connection.createStatement()) {
                    statement.execute(SETTING_THE_ZONE.get(engine.name()));
                }
            }
            Store abroad = connection == null ? store : Database.of(connection)::from;
            assertNone(checks.stream()
                    .flatMap(check -> check.apply(abroad).stream())
                    .toList());
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    /** Takes Java's answers now, and returns the comparison with them, which gives the differences. */
    private static <T extends Sample> Function<Store, List<String>> check(Cases<T> cases, Engine engine) {
        List<T> samples = Samples.DATA.objects(cases.type());
        Map<Case<T>, Map<T, Object>> answers = new HashMap<>();
        cases.all().forEach(each -> answers.put(each, each.answers(samples)));
        return store -> cases.all().stream()
                .flatMap(each -> each.check(engine, store.from(cases.type()), samples, answers.get(each)).stream())
                .toList();
    }

    private static void assertNone(List<String> differences) {
        assertThat(differences)
                .withFailMessage(() -> "\n* " + String.join("\n* ", differences))
                .isEmpty();
    }
}
