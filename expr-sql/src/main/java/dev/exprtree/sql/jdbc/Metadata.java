package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.catalog.ForeignKey;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Dialect;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What has been read about one database. It holds no connection. */
final class Metadata {
    final Map<List<Object>, Table> tables = new ConcurrentHashMap<>();
    final Map<List<Table>, List<ForeignKey>> foreignKeys = new ConcurrentHashMap<>();
    final Map<Table, Set<String>> indexed = new ConcurrentHashMap<>();
    volatile @Nullable Dialect dialect;

    /** Forgets the tables, so that a query that was refused sees a mended schema. */
    void forgetTables() {
        tables.clear();
        foreignKeys.clear();
        indexed.clear();
    }
}
