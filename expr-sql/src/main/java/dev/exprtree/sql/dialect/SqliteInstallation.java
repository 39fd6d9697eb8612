package dev.exprtree.sql.dialect;

/**
 * An older SQLite. Before 3.46 its date functions give null for a format or a modifier that they do not know, and its
 * {@code unicode} long took the last two characters for U+FFFD.
 */
record SqliteInstallation(Version version) implements Installation {
    static Installation of(Version version) {
        return version.isBefore(3, 54) ? new SqliteInstallation(version) : USUAL;
    }

    @Override
    public String spelling(String operation, String usual) {
        if (operation.equals("(int) char")) {
            return "CASE @exact({0}) WHEN char(65535) THEN 65535 WHEN char(65534) THEN 65534 ELSE " + usual + " END";
        }
        if (version.isBefore(3, 41)
                && (operation.equals("Math.ceil(double)") || operation.equals("Math.floor(double)"))) {
            // An old driver's own functions stop at the limits of a long. From 2^52 on, every double is whole.
            return "CASE WHEN abs({0}) >= 4503599627370496 THEN {0} ELSE " + usual + " END";
        }
        return version.isBefore(3, 46) ? ofDates(operation, usual) : usual;
    }

    @Override
    public boolean sortsByOuterRow() {
        return false;
    }

    private static String ofDates(String operation, String usual) {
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
