package dev.exprtree.spark;

import dev.exprtree.ExprException;
import dev.exprtree.sql.plan.Command;
import java.lang.System.Logger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Hands statements to Spark, which analyses them and runs nothing yet. */
final class SparkStatements {
    private static final Logger LOG = System.getLogger("dev.exprtree.spark");
    private static final String ANSI = "spark.sql.ansi.enabled";
    private static final String RAW_LITERALS = "spark.sql.parser.escapedStringLiterals";
    private static final int LONGEST_QUOTE = 2_000;

    private SparkStatements() {}

    static Dataset<Row> analyse(SparkCatalog catalog, Command command, @Nullable Object[] values) {
        SparkSession session = catalog.session();
        if (!Boolean.parseBoolean(session.conf().get(ANSI).strip())) {
            throw new ExprException("This session has " + ANSI + " off, so Spark would give null or a wrapped number "
                    + "where Java throws. Switch it on, or query through a newSession() that has it on.");
        }
        Object[] arguments = command.parameters(values).toArray();
        LOG.log(Logger.Level.DEBUG, command::text);
        String text =
                Boolean.parseBoolean(session.conf().get(RAW_LITERALS, "false").strip())
                        ? withTextAsBytes(command, arguments)
                        : command.text();
        List<String> views = new ArrayList<>();
        Dataset<Row> result;
        try {
            result = session.sql(withDatasets(catalog, text, views) + text, arguments);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw failure(e, command);
        } finally {
            views.forEach(session.catalog()::dropTempView);
        }
        DecimalRounding.refuseIn(result, command);
        return result;
    }

    /** Spark escapes an argument as it writes it into the statement, even where its parser will not undo that. */
    private static String withTextAsBytes(Command command, Object[] arguments) {
        StringBuilder text = new StringBuilder(command.text());
        List<Integer> placeholders = command.placeholders();
        for (int i = arguments.length - 1; i >= 0; i--) {
            if (arguments[i] instanceof String value && (value.contains("\\") || value.contains("'"))) {
                arguments[i] = value.getBytes(StandardCharsets.UTF_8);
                text.replace(placeholders.get(i), placeholders.get(i) + 1, "CAST(? AS STRING)");
            }
        }
        return text.toString();
    }

    /** The WITH clause that names the statement's Datasets. SQL reaches each through a view, needed only for analysis. */
    private static String withDatasets(SparkCatalog catalog, String statement, List<String> views) {
        StringJoiner clause = new StringJoiner(", ", "WITH ", " ").setEmptyValue("");
        catalog.datasets().forEach((table, rows) -> {
            String name = SparkDialect.quoted(table);
            if (statement.contains(name)) {
                String view = "exprtree_" + UUID.randomUUID().toString().replace("-", "");
                // Dropping a view uncaches every plan that equals it, so this one gets a column of its own.
                rows.select(functions.col("*"), functions.lit(0).as(view)).createOrReplaceTempView(view);
                views.add(view);
                clause.add(name + " AS (SELECT * FROM " + view + ")");
            }
        });
        return clause.toString();
    }

    static ExprException failure(Throwable cause, Command command) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        String problem = cause instanceof AnalysisException refusal
                ? refusal.getSimpleMessage() + adviceOn(String.valueOf(refusal.getCondition()))
                : cause.getMessage();
        return new ExprException("Spark could not run the query: " + problem + quote(command), cause);
    }

    private static String adviceOn(String condition) {
        if (condition.startsWith("UNRESOLVED_COLUMN")) {
            return "\nIf a table has changed, start again from SparkDatabase.of.";
        }
        return condition.startsWith("UNSUPPORTED_SUBQUERY") ? "\nWrite the subquery as a join." : "";
    }

    static String quote(Command command) {
        String text = command.text();
        return "\n    " + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
    }
}
