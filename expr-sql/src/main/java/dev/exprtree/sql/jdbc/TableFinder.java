package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.catalog.CatalogNames;
import dev.exprtree.sql.catalog.MissingTableException;
import dev.exprtree.sql.dialect.Dialect;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the table that the engine means by a name: a temporary one first, and then along the search path. */
record TableFinder(Connection connection, Dialect dialect) {
    private static final int MOST_LISTED = 50;

    /** A table's place and its exact name. */
    record Found(SchemaLocation place, String name) {}

    /** The schema is an exact name, or null for none. */
    Found find(@Nullable String schema, String wanted) throws SQLException {
        Set<String> all = new TreeSet<>();
        List<SchemaLocation> places = schema == null ? searchPath() : List.of(place(schema));
        for (SchemaLocation place : places) {
            Set<String> names = tablesIn(place);
            Optional<String> name = CatalogNames.find(wanted, List.copyOf(names), own -> own);
            if (name.isPresent()) {
                return new Found(place, name.get());
            }
            all.addAll(names);
        }
        // A table that the driver does not list can only be asked for by name.
        SchemaLocation place = place(schema);
        String snakeCase = wanted.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        for (String name : List.of(snakeCase, snakeCase.toUpperCase(Locale.ROOT), wanted)) {
            if (!new UnlistedColumns(connection, dialect).of(place, name).isEmpty()) {
                return new Found(place, name);
            }
        }
        throw new MissingTableException("There is no table '" + wanted + "'. The tables are " + some(all)
                + ". Name a class's table with Database.withTable, or choose a schema with withSchema.");
    }

    String exactSchema(String wanted) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        Set<String> names = new TreeSet<>();
        try (ResultSet rows =
                metadata.supportsSchemasInTableDefinitions() ? metadata.getSchemas() : metadata.getCatalogs()) {
            while (rows.next()) {
                names.add(rows.getString(1));
            }
        }
        return CatalogNames.find(wanted, List.copyOf(names), name -> name)
                .orElseThrow(() ->
                        new ExprException("There is no schema '" + wanted + "'. The schemas are " + some(names) + "."));
    }

    private List<SchemaLocation> searchPath() throws SQLException {
        String query = dialect.searchPathQuery();
        if (query == null) {
            return List.of(place(null));
        }
        List<SchemaLocation> places = new ArrayList<>();
        for (List<@Nullable String> row : new CatalogInquiry(connection).rows(query)) {
            places.add(new SchemaLocation(row.get(0), row.get(1)));
        }
        return places;
    }

    private SchemaLocation place(@Nullable String schema) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        if (metadata.supportsSchemasInTableDefinitions()) {
            return new SchemaLocation(connection.getCatalog(), schema != null ? schema : connection.getSchema());
        }
        String catalog = schema != null ? schema : connection.getCatalog();
        if (catalog == null && metadata.supportsCatalogsInTableDefinitions()) {
            throw new ExprException(
                    "The connection has no current database. Name one in its URL, or use Database.withSchema.");
        }
        return new SchemaLocation(catalog, null);
    }

    private Set<String> tablesIn(SchemaLocation place) throws SQLException {
        Set<String> names = new TreeSet<>();
        try (ResultSet rows = connection
                .getMetaData()
                .getTables(place.catalog(), SchemaLocation.pattern(place.schema()), "%", null)) {
            while (rows.next()) {
                String kind = String.valueOf(rows.getString("TABLE_TYPE"));
                if (place.holds(rows)
                        && (kind.contains("TABLE") || kind.contains("VIEW") || kind.endsWith("TEMPORARY"))) {
                    names.add(rows.getString("TABLE_NAME"));
                }
            }
        }
        return names;
    }

    private static String some(Set<String> names) {
        return names.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining(", ", "[", names.size() > MOST_LISTED ? ", ...]" : "]"));
    }
}
