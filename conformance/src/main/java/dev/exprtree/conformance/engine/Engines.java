package dev.exprtree.conformance.engine;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Every engine, made once for the JVM. None starts until it loads data. */
public final class Engines {
    public static final Engine MEMORY = new MemoryEngine();
    public static final JdbcEngine H2 = new H2Engine();
    public static final JdbcEngine SQLITE = new SqliteEngine();
    public static final JdbcEngine DUCKDB = new DuckDbEngine();
    public static final JdbcEngine POSTGRESQL = new PostgreSqlEngine();
    public static final JdbcEngine MARIADB = new MariaDbEngine();

    private static final List<Engine> ALL = Stream.concat(
                    Stream.of(MEMORY, H2, SQLITE, DUCKDB, POSTGRESQL, MARIADB),
                    ServiceLoader.load(Engine.class).stream().map(ServiceLoader.Provider::get))
            .toList();

    private Engines() {}

    /** Returns the engines that a list such as {@code -Dexprtree.engines=h2,memory} names, or else all. */
    public static List<Engine> selected() {
        String names = System.getProperty("exprtree.engines", "");
        return names.isBlank()
                ? ALL
                : Arrays.stream(names.split(","))
                        .map(String::strip)
                        .map(Engines::named)
                        .toList();
    }

    public static Engine named(String name) {
        return ALL.stream()
                .filter(engine -> engine.is(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No engine is named " + name + ". Choose from " + ALL));
    }
}
