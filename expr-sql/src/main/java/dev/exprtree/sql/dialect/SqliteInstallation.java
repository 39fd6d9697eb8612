package dev.exprtree.sql.dialect;

/** SQLite before 3.46, whose date functions give null for a format or a modifier that they do not know. */
final class SqliteInstallation implements Installation {
    static Installation of(Version version) {
        return version.isBefore(3, 46) ? new SqliteInstallation() : USUAL;
    }

    @Override
    public String spelling(String operation, String usual) {
        return switch (operation) {
            case "weekday" -> "(@int(strftime('%w', substr({0}, 1, 19))) + 6) % 7 + 1";
            // Without 'floor', a day that the month lacks runs over into the next.
            case "addMonths" ->
                "min(date({0}, {1} || ' months'), date({0}, 'start of month', ({1} + 1) || ' months', '-1 day'))";
            case "LocalDateTime.plusMonths(long)", "plusMonths" ->
                "@present(@atTime(@addMonths(@dateOf({0}), {1}), @timeOf({0})))";
            default -> usual;
        };
    }
}
