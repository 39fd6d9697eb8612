package dev.exprtree.jpa.provider;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * With {@code hibernate.jdbc.time_zone}, a local time is taken to be in the JVM's zone and is stored as the same instant
 * in another. This spells the way back, so that the database computes with the value that the entity has.
 */
record ShiftedClock(ZoneId stored, ZoneId loaded) {
    /** SQL with a {@code ?} for the column; null for a zone whose name a database may take for a fixed offset. */
    @Nullable
    String asLoaded(Class<?> type, boolean isPostgreSql) {
        if (type == LocalTime.class) {
            // JDBC puts a time on the first day of 1970.
            return "cast(date '2000-01-02' + (?)" + plusSeconds(offsetOf(loaded) - offsetOf(stored)) + " as time(6))";
        } else if (!isUnambiguous(stored) || !isUnambiguous(loaded)) {
            return null;
        }
        String utc = isFixed(stored)
                ? "(?)" + plusSeconds(-offsetOf(stored))
                : moved("?", stored.getId(), "UTC", isPostgreSql);
        return "("
                + (isFixed(loaded)
                        ? utc + plusSeconds(offsetOf(loaded))
                        : moved(utc, "UTC", loaded.getId(), isPostgreSql))
                + ")";
    }

    /** H2 casts between its kinds of timestamp in the session's zone, which the way through text avoids. */
    private static String moved(String time, String from, String to, boolean isPostgreSql) {
        return isPostgreSql
                ? "((" + time + ") at time zone '" + from + "' at time zone '" + to + "')"
                : "cast(regexp_replace(cast(cast(cast(" + time + " as varchar) || ' " + from
                        + "' as timestamp(9) with time zone) at time zone '" + to
                        + "' as varchar), '[-+][0-9:]+$', '') as timestamp(9))";
    }

    private static String plusSeconds(int seconds) {
        return " + " + seconds + " * interval '1' second";
    }

    private static boolean isUnambiguous(ZoneId zone) {
        return isFixed(zone) || zone.getId().contains("/");
    }

    private static boolean isFixed(ZoneId zone) {
        return zone.getRules().isFixedOffset();
    }

    private static int offsetOf(ZoneId zone) {
        return zone.getRules().getOffset(Instant.EPOCH).getTotalSeconds();
    }
}
