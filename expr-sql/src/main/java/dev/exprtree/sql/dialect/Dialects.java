package dev.exprtree.sql.dialect;

import dev.exprtree.ExprException;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The engines that are known. */
public final class Dialects {
    /** The oldest version of each engine on which the conformance suite has run. */
    private static final Map<String, Version> LEAST = new TreeMap<>(Map.of(
            H2.NAME, new Version(2, 1),
            PostgreSql.NAME, new Version(17, 0),
            MariaDb.NAME, new Version(10, 11),
            Sqlite.NAME, new Version(3, 41),
            DuckDb.NAME, new Version(1, 4)));

    /** An embedded engine's driver has the engine's own version. */
    private static final Map<String, Version> LEAST_DRIVERS =
            Map.of("PostgreSQL JDBC Driver", new Version(42, 7), "MariaDB Connector/J", new Version(3, 3));

    private Dialects() {}

    /** A new dialect of the engine that a driver reports, in its default settings. */
    public static Dialect of(String product, String version) {
        // MySQL's driver reports MariaDB only in the version.
        String name = version.contains("MariaDB") ? "MariaDB" : product;
        return Stream.of(new H2(), new PostgreSql(), new MariaDb(), new Sqlite(), new DuckDb())
                .filter(dialect -> dialect.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new ExprException("There is no SQL dialect for " + product + " " + version
                        + ". Use one of " + LEAST.keySet() + "."));
    }

    /** The dialect of one database, with its version, its collation and its session's settings. */
    public static Dialect of(String product, String version, Collations.Inquiry database) throws SQLException {
        Dialect dialect = of(product, version).withCollationOf(database);
        Version number = Version.in(version);
        Installation installation = switch (dialect.name()) {
            case H2.NAME -> H2Installation.of(number, database);
            case MariaDb.NAME -> MariaDbInstallation.of(database);
            case Sqlite.NAME -> SqliteInstallation.of(number);
            case DuckDb.NAME -> DuckDbInstallation.of(database);
            default -> Installation.USUAL;
        };
        return dialect.installedAs(installation, note(dialect.name(), number, LEAST));
    }

    /** What to say of a driver that is older than any that is tested; null for any other. */
    public static @Nullable String driverNote(String driver, String version) {
        return note(driver, Version.in(version), LEAST_DRIVERS);
    }

    private static @Nullable String note(String name, Version version, Map<String, Version> tested) {
        Version least = tested.getOrDefault(name, version);
        return version.isBefore(least.major(), least.minor())
                ? "This is " + name + " " + version + ", and the oldest version that is tested is " + least + "."
                : null;
    }
}
