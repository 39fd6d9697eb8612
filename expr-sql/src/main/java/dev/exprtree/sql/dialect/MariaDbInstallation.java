package dev.exprtree.sql.dialect;

import dev.exprtree.sql.plan.Command;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Switches off, for one statement, the settings of a MariaDB session that would change its answer or reject it.
 *
 * @param overrides the assignments of SET STATEMENT
 * @param modes the session's own {@code sql_mode}
 */
record MariaDbInstallation(String overrides, Set<String> modes) implements Installation {
    /** The values that translation relies on, as the server shows them and as they are assigned. */
    private static final Map<String, String> DEFAULTS = new TreeMap<>(Map.of(
            "default_regex_flags", "",
            "div_precision_increment", "4",
            "sql_auto_is_null", "0",
            "sql_select_limit", "18446744073709551615"));

    private static final String SETTINGS = "SELECT @@sql_mode"
            + DEFAULTS.keySet().stream().map(name -> ", @@" + name).collect(Collectors.joining())
            + " LIMIT 1";

    /** Modes that act as a statement is parsed, which is before SET STATEMENT takes effect. */
    private static final Set<String> PARSING =
            Set.of("ORACLE", "EMPTY_STRING_IS_NULL", "HIGH_NOT_PRECEDENCE", "MSSQL", "MAXDB");

    private static final Set<String> RUNNING =
            Set.of("ONLY_FULL_GROUP_BY", "TIME_ROUND_FRACTIONAL", "PAD_CHAR_TO_FULL_LENGTH", "ANSI");
    private static final String SET = "SET STATEMENT ";

    static Installation of(Collations.Inquiry database) throws SQLException {
        Iterator<String> settings = database.rows(SETTINGS).get(0).stream()
                .map(value -> Objects.requireNonNullElse(value, ""))
                .iterator();
        List<String> modes = Arrays.asList(settings.next().split(",", -1));
        List<String> harmless = modes.stream()
                .filter(mode -> !PARSING.contains(mode) && !RUNNING.contains(mode))
                .toList();
        StringJoiner overrides = new StringJoiner(", ");
        if (harmless.size() < modes.size()) {
            overrides.add("sql_mode=" + valueOf(String.join(",", harmless)));
        }
        DEFAULTS.forEach((name, value) -> {
            if (!settings.next().equals(value)) {
                overrides.add(name + "=" + valueOf(value));
            }
        });
        return overrides.length() == 0 ? USUAL : new MariaDbInstallation(overrides.toString(), Set.copyOf(modes));
    }

    /** An empty set of flags is written as 0, as the empty text may be null. */
    private static String valueOf(String value) {
        return value.isEmpty() ? "0" : Character.isDigit(value.charAt(0)) ? value : "'" + value + "'";
    }

    @Override
    public Command toRun(Command command, @Nullable Object[] values) {
        String text = command.text();
        if (modes.stream().noneMatch(PARSING::contains)) {
            // Of two SET STATEMENT clauses only one counts.
            String rest = text.startsWith(SET) ? ", " + text.substring(SET.length()) : " FOR " + text;
            return new Command(SET + overrides + rest, command.binders());
        }
        StringJoiner arguments = new StringJoiner(", ", " USING ", "").setEmptyValue("");
        List<Function<@Nullable Object[], Object>> binders = new ArrayList<>();
        for (Object value : command.parameters(values)) {
            // The arguments are still parsed in the session's mode, where an empty one may be null.
            if (value.equals("")) {
                arguments.add("space(0)");
            } else if (value instanceof byte[] bytes && bytes.length == 0) {
                arguments.add("x''");
            } else {
                arguments.add("?");
                binders.add(unused -> value);
            }
        }
        String literal =
                (modes.contains("NO_BACKSLASH_ESCAPES") ? text : text.replace("\\", "\\\\")).replace("'", "''");
        return new Command(SET + overrides + " FOR EXECUTE IMMEDIATE '" + literal + "'" + arguments, binders);
    }
}
