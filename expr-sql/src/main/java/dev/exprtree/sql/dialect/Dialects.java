package dev.exprtree.sql.dialect;

import dev.exprtree.ExprException;
import java.util.List;

/** The engines that are known. */
public final class Dialects {
    private static final List<Dialect> ALL =
            List.of(new H2(), new PostgreSql(), new MariaDb(), new Sqlite(), new DuckDb());

    private Dialects() {}

    /** The dialect of the engine that a driver reports. */
    public static Dialect of(String product, String version) {
        // MySQL's driver reports MariaDB only in the version.
        String name = version.contains("MariaDB") ? "MariaDB" : product;
        return ALL.stream()
                .filter(dialect -> dialect.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new ExprException("There is no SQL dialect for " + product + " " + version
                        + ". Use one of " + ALL.stream().map(Dialect::name).toList() + "."));
    }
}
