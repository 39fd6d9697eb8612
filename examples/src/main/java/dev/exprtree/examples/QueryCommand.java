package dev.exprtree.examples;

import dev.exprtree.ExprException;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.sql.Database;
import dev.exprtree.text.Fields;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Filters and sorts any table of any supported database, and prints the SQL and the rows. */
public final class QueryCommand {
    private static final String USAGE =
            "Give a JDBC URL and a table, and if you like a filter, a sort and the most rows to print.";

    private QueryCommand() {}

    /** Takes a JDBC URL, a table, and optionally a filter, a sort and the most rows to print (100). */
    public static void main(String[] arguments) {
        int status = run(
                Arrays.stream(arguments).map(each -> Objects.toString(each, "")).toList(), System.out, System.err);
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(List<String> arguments, PrintStream out, PrintStream err) {
        List<String> given = Stream.concat(arguments.stream(), Stream.generate(() -> ""))
                .limit(5)
                .toList();
        if (arguments.size() > 5
                || given.get(0).isBlank()
                || given.get(1).isBlank()
                || !given.get(4).matches("\\d{0,9}")) {
            err.println(USAGE);
            return 2;
        }
        int most = given.get(4).isEmpty() ? 100 : Integer.parseInt(given.get(4));
        try (Connection connection = DriverManager.getConnection(given.get(0))) {
            Database db = Database.of(connection);
            Query<Row> table = db.from(given.get(1));
            Fields<Row> fields = Fields.all(table);
            Query<Row> matching = table.where(fields.filter(given.get(2))).orderBy(fields.ordering(given.get(3)));
            Query<Row> shown = matching.limit(most);

            out.println(db.sql(shown));
            List<Row> rows = shown.toList();
            out.println(String.join("\t", fields.names()));
            rows.forEach(row ->
                    out.println(row.values().stream().map(QueryCommand::cell).collect(Collectors.joining("\t"))));
            out.println(
                    rows.size() + " of " + (rows.size() < most ? rows.size() : matching.count()) + " matching rows");
            return 0;
        } catch (ExprException | SQLException e) {
            err.println(e.getMessage());
            return 1;
        }
    }

    private static String cell(@Nullable Object value) {
        return value instanceof byte[] bytes
                ? bytes.length + " bytes"
                : String.valueOf(value).replaceAll("\\p{Cntrl}", " ");
    }
}
