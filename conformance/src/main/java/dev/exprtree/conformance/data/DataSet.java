package dev.exprtree.conformance.data;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tables that are loaded together, into a database of their own. They are made on first use. */
public final class DataSet {
    private final String name;
    private final Supplier<List<Table>> source;
    private @Nullable List<Table> tables;
    private @Nullable ObjectGraph graph;

    /** The name becomes part of a database's name, so it holds lower-case letters, digits and underscores. */
    public DataSet(String name, Supplier<List<Table>> tables) {
        this.name = name;
        this.source = tables;
    }

    public String name() {
        return name;
    }

    public synchronized List<Table> tables() {
        if (tables == null) {
            tables = List.copyOf(source.get());
        }
        return tables;
    }

    /** Returns the rows of the table with the class's name, as objects linked through their foreign keys. */
    public synchronized <T> List<T> objects(Class<T> type) {
        if (graph == null) {
            graph = new ObjectGraph(this);
        }
        return graph.all(type);
    }

    /** Finds a table, ignoring case and underscores. */
    public Table table(String tableName) {
        return tables().stream()
                .filter(table -> sameName(table.name(), tableName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " has no table " + tableName));
    }

    static boolean sameName(String a, String b) {
        return a.replace("_", "").equalsIgnoreCase(b.replace("_", ""));
    }
}
