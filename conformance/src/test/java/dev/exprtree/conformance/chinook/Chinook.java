package dev.exprtree.conformance.chinook;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The Chinook music store, or the {@link InventedStore} where its files are neither named nor beside the project. */
final class Chinook {
    private static final String PROPERTY = "exprtree.chinook";

    /** Tests run in their module's folder, one level below the project's root. */
    private static final Path FOLDER = Path.of(System.getProperty(PROPERTY, "../../shared/chinook"));

    /** A folder that was named must be read: other data in its place would hide a mistyped name. */
    static final boolean IS_REAL = System.getProperty(PROPERTY) != null || Files.isDirectory(FOLDER);

    static final DataSet DATA = new DataSet("chinook", IS_REAL ? Chinook::read : InventedStore::tables);

    private static final Pattern TABLE = Pattern.compile("CREATE TABLE (\\w+) \\((.*?)\\);", Pattern.DOTALL);
    private static final Pattern COLUMN =
            Pattern.compile("(?m)^ +([a-z_]+) ([A-Z]+)(?:\\((\\d+),?(\\d*)\\))?( NOT NULL)?");

    record Artist(int artistId, String name) {}

    record Album(int albumId, String title, Artist artist) {}

    record Genre(int genreId, String name) {}

    record Track(
            int trackId,
            String name,
            Album album,
            Genre genre,
            String composer,
            int milliseconds,
            Integer bytes,
            BigDecimal unitPrice) {}

    record Employee(int employeeId, String lastName, String title, Employee reportsTo, LocalDateTime hireDate) {}

    record Customer(
            int customerId,
            String firstName,
            String lastName,
            String company,
            String city,
            String state,
            String country,
            String fax,
            Employee supportRep,
            List<Invoice> invoices) {}

    record Invoice(
            int invoiceId,
            Customer customer,
            LocalDateTime invoiceDate,
            String billingState,
            String billingCountry,
            BigDecimal total,
            List<InvoiceLine> lines) {}

    record InvoiceLine(int invoiceLineId, Track track, BigDecimal unitPrice, int quantity) {}

    record Playlist(int playlistId, String name, List<PlaylistTrack> entries) {}

    record PlaylistTrack(int playlistId, int trackId) {}

    private Chinook() {}

    private static List<Table> read() {
        try {
            List<Table> tables = new ArrayList<>();
            for (Matcher table = TABLE.matcher(Files.readString(FOLDER.resolve("schema.sql"))); table.find(); ) {
                tables.add(fill(define(table.group(1), table.group(2)), FOLDER.resolve(table.group(1) + ".csv")));
            }
            return tables;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the Chinook files in " + FOLDER.toAbsolutePath(), e);
        }
    }

    private static Table.Builder define(String name, String definition) {
        Table.Builder table = Table.named(name);
        for (Matcher column = COLUMN.matcher(definition); column.find(); ) {
            String columnName = column.group(1);
            ColumnType type = switch (column.group(2)) {
                case "INTEGER" -> ColumnType.INT;
                case "TIMESTAMP" -> ColumnType.DATE_TIME;
                case "NUMERIC" ->
                    ColumnType.decimal(Integer.parseInt(column.group(3)), Integer.parseInt(column.group(4)));
                default -> ColumnType.text(Integer.parseInt(column.group(3)));
            };
            if (Pattern.compile("PRIMARY KEY \\([^)]*\\b" + columnName + "\\b")
                    .matcher(definition)
                    .find()) {
                table.key(columnName, type);
            } else if (column.group(5) == null) {
                table.nullable(columnName, type);
            } else {
                table.required(columnName, type);
            }
            Matcher reference = Pattern.compile("FOREIGN KEY \\(" + columnName + "\\) REFERENCES (\\w+)")
                    .matcher(definition);
            if (reference.find()) {
                table.references(reference.group(1)).index(columnName);
            }
        }
        return table;
    }

    private static Table fill(Table.Builder table, Path file) throws IOException {
        List<Table.Column> columns = table.build().columns();
        try (Reader in = Files.newBufferedReader(file)) {
            for (CSVRecord row : CSVFormat.RFC4180.builder().setHeader().get().parse(in)) {
                table.row(columns.stream()
                        .map(column -> value(row.get(column.name()), column.type()))
                        .toArray());
            }
        }
        return table.build();
    }

    private static Object value(String text, ColumnType type) {
        return text.isEmpty()
                ? null
                : switch (type.kind()) {
                    case INT -> Integer.valueOf(text);
                    case DECIMAL -> new BigDecimal(text);
                    case DATE_TIME -> LocalDateTime.parse(text.replace(' ', 'T'));
                    default -> text;
                };
    }
}
