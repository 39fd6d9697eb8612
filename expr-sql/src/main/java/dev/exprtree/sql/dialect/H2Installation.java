package dev.exprtree.sql.dialect;

import dev.exprtree.ExprException;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.SqlArray;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** H2's compatibility mode and version. In Oracle mode the empty text is null, so a query that meets one is an error. */
record H2Installation(Version version, String mode) implements Installation {
    private static final String MODE =
            "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'MODE'";

    private static final String NO_EMPTY_TEXT =
            "H2 in Oracle mode takes the empty text for null, which would change the answer. Use another MODE,"
                    + " or fetch the rows first and apply this in memory.";

    private static final int MOST_SCALE = 60;

    /** Marks an operand for which the mode takes null as the empty text again. */
    private static final String MAY_BE_EMPTY = "COALESCE(%s, NULL)";

    private static final Set<String> STRIPPING =
            Set.of("String.trim()", "String.stripLeading()", "stripLeading", "String.stripTrailing()", "stripTrailing");

    private static final Set<String> SHORTENING = Set.of(
            "String.substring(int)",
            "String.substring(int, int)",
            "String.repeat(int)",
            "String.toUpperCase()",
            "String.toLowerCase()",
            "lower");

    static Installation of(Version version, Collations.Inquiry database) throws SQLException {
        return new H2Installation(
                version, String.valueOf(database.rows(MODE).get(0).get(0)));
    }

    boolean isOracle() {
        return mode.equalsIgnoreCase("Oracle");
    }

    @Override
    public boolean lacksLimit() {
        return !mode.equals("REGULAR");
    }

    @Override
    public String spelling(String operation, String usual) {
        String template =
                version.isBefore(2, 2) && STRIPPING.contains(operation) ? strippedByPattern(operation) : usual;
        if (!isOracle()) {
            return template;
        }
        return switch (operation) {
            case "String.concat(String)", "concat" ->
                nonEmpty("@strict(" + MAY_BE_EMPTY.formatted("{0}") + " || " + MAY_BE_EMPTY.formatted("{1}") + ")");
            case "String.replace(char, char)", "replace" ->
                nonEmpty("@strict(replace({0}, {1}, " + MAY_BE_EMPTY.formatted("{2}") + "))");
            case "String.isBlank()" -> "@strict(regexp_replace({0}, @leadingWhitespace(), NULL) IS NULL)";
            case "String.endsWith(String)" -> "@strict(@length({1}) = 0 OR COALESCE(" + template + ", FALSE))";
            case "String.lastIndexOf(String)", "lastIndexOf" ->
                "CASE WHEN @length({1}) = 0 THEN @length({0}) ELSE locate({1}, {0}, -1) - 1 END";
            // A cast does not add zeros in this mode; a sum does.
            case "decimalText" -> "@text({0} + round(0." + "0".repeat(MOST_SCALE) + ", {1}))";
            case "indexFrom" -> "@strict(CASE WHEN @length({1}) = 0 THEN {2} ELSE " + template + " END)";
            default -> STRIPPING.contains(operation) || SHORTENING.contains(operation) ? nonEmpty(template) : template;
        };
    }

    /** Before 2.2, the trim functions take only the first of the characters that they are given. */
    private static String strippedByPattern(String operation) {
        String pattern = operation.contains("Leading")
                ? "@leadingWhitespace()"
                : operation.contains("Trailing") ? "@trailingWhitespace()" : "@outerControls()";
        // In PostgreSQL mode a call replaces only one match, and there may be one at each end.
        return "regexp_replace(regexp_replace({0}, " + pattern + ", ''), " + pattern + ", '')";
    }

    private static String nonEmpty(String template) {
        return "@fails(COALESCE(" + template + ", @strict(@text(SIGNAL('45000', '" + NO_EMPTY_TEXT + "')))))";
    }

    @Override
    public Command toRun(Command command, @Nullable Object[] values) {
        if (!isOracle()) {
            return command;
        }
        List<Object> parameters = command.parameters(values);
        String marked = MAY_BE_EMPTY.formatted("CAST(? AS VARCHAR)");
        for (int i = 0; i < parameters.size(); i++) {
            Object value = parameters.get(i);
            boolean isLost = value instanceof SqlArray array
                    ? array.elements().contains("")
                    : value.equals("")
                            && !command.text()
                                    .startsWith(marked, command.placeholders().get(i) - marked.indexOf('?'));
            if (isLost) {
                throw new ExprException(NO_EMPTY_TEXT);
            }
        }
        return command;
    }
}
