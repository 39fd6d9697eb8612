package dev.exprtree.sql.dialect;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first two numbers of an engine's version. */
record Version(int major, int minor) {
    /** MySQL's driver shows the prefix by which MariaDB passes for an old MySQL. */
    private static final Pattern NUMBERS = Pattern.compile("(?:5\\.5\\.5-)?(\\d{1,9})\\.(\\d{1,9})");

    /** A text with no numbers is taken for a recent build. */
    static Version in(String text) {
        Matcher numbers = NUMBERS.matcher(text);
        return numbers.find()
                ? new Version(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)))
                : new Version(Integer.MAX_VALUE, 0);
    }

    boolean isBefore(int otherMajor, int otherMinor) {
        return major < otherMajor || (major == otherMajor && minor < otherMinor);
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
