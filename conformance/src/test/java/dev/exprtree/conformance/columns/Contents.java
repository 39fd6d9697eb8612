package dev.exprtree.conformance.columns;

import dev.exprtree.conformance.columns.PropertyType.Size;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/**
 * What a column is filled with. Lists are written with bars between their items.
 *
 * @param expected the classes that must load it, each with its values as text
 */
record Contents(String name, List<String> literals, Map<Class<?>, List<String>> expected) {
    private static final Class<?>[] FRACTIONS = {Float.class, Double.class, BigDecimal.class};
    private static final Class<?>[] NUMBERS = {
        Short.class, Integer.class, Long.class, Float.class, Double.class, BigDecimal.class
    };

    /** In the gaps and the overlaps of New York and Berlin, taken as local times and as times in UTC. */
    private static final String CHANGES = "2024-03-10T02:30:00|2024-03-31T02:30:00|2024-10-27T00:30:00|"
            + "2024-10-27T01:30:00|2024-10-27T02:30:00|2024-11-03T05:30:00|2024-11-03T06:30:00|1971-01-01T23:59:59";

    private static final String IDS = "0a000000-0000-4000-8000-00000000000b|f1e2d3c4-0000-4000-a000-000000000000|"
            + "7fffffff-ffff-4fff-bfff-ffffffffffff|0b000000-0000-4000-8000-000000000001";

    static final Contents TRUTHS = of("true and false", "TRUE|FALSE").loading("true|false", Boolean.class);
    static final Contents FLAGS = of("0, 1, 5 and -1", "0|1|5|-1").loading("false|true|true|true", Boolean.class);
    static final Contents LETTERS = texts("Y and N", "Y|N|y|n")
            .loading("true|false|true|false", Boolean.class)
            .loading("Y|N|y|n", String.class, Character.class);
    static final Contents TRUTH_WORDS =
            texts("true, F, 1", "true|FALSE|F|1|0").loading("true|false|false|true|false", Boolean.class);
    static final Contents WHOLE = of("whole numbers", "10|9|0|-7|100")
            .loading("10|9|0|-7|100", NUMBERS)
            .loading("10|9|0|-7|100", Year.class, Duration.class, BigInteger.class);
    static final Contents NATURAL = of("whole numbers", "10|9|0|200").loading("10|9|0|200", NUMBERS);
    static final Contents ORDINALS = of("0 to 2", "2|0|1").loading("LARGE|SMALL|MEDIUM", Size.class);
    static final Contents LARGE = of("19 digits", "9007199254740993|9007199254740992|-9223372036854775807")
            .loading(
                    "9007199254740993|9007199254740992|-9223372036854775807",
                    Long.class,
                    BigDecimal.class,
                    BigInteger.class,
                    Duration.class);
    static final Contents HUGE = of("20 digits", "18446744073709551615|5")
            .loading("18446744073709551615|5", BigDecimal.class, BigInteger.class);
    static final Contents PRICES = of("fractions", "1.5|0.1|10|9.99|-2.25").loading("1.5|0.1|10|9.99|-2.25", FRACTIONS);
    static final Contents SINGLES = of("fractions", "1.5|0.1|10").loading("1.5|0.1|10", Float.class);
    static final Contents PRODUCTS =
            of("1.1 * 3", "1.1 * 3|3.3|0.1 + 0.2|1.005").loading("3.3|3.3|0.3|1.005", BigDecimal.class, Float.class);
    static final Contents DIGITS = texts("numbers", "10|9|-7|009").loading("10|9|-7|9", NUMBERS);
    static final Contents POINTED = texts("fractions", "10.5|9|1e1|.5").loading("10.5|9|10|0.5", FRACTIONS);
    static final Contents JUNK = of("'n/a' among numbers", "1|'n/a'|'12 kg'");
    static final Contents WORDS =
            texts("words", "ann|Zoe|bob|Ann|ann |é|").loading("ann|Zoe|bob|Ann|ann |é|", String.class);
    static final Contents SHORT_WORDS = texts("words", "ann|Zoe|b");
    static final Contents SPACE = texts("a space", " |a").loading(" |a", Character.class);
    static final Contents NAMES = texts("names", "LARGE|SMALL|MEDIUM").loading("LARGE|SMALL|MEDIUM", Size.class);
    static final Contents LABELS = NAMES.loading("LARGE|SMALL|MEDIUM", String.class);
    static final Contents UUIDS = texts("UUIDs", IDS).loading(IDS, UUID.class);
    static final Contents LOUD_UUIDS = texts("UUIDs in either case", IDS + "|" + IDS.toUpperCase(Locale.ROOT))
            .loading(IDS + "|" + IDS, UUID.class);
    static final Contents DATES = texts("dates", "2024-03-10|1582-10-10|0001-01-01|9999-12-31")
            .loading("2024-03-10|1582-10-10|0001-01-01|9999-12-31", LocalDate.class);
    static final Contents MONTHS = texts("first days", "2024-03-01|1999-12-01|0001-01-01")
            .loading("2024-03-01|1999-12-01|0001-01-01", YearMonth.class);
    static final Contents TIMES = texts("times", "02:30:00|23:59:59.999999|00:00:00")
            .loading("02:30:00|23:59:59.999999|00:00:00", LocalTime.class);
    static final Contents STAMPS = times("timestamps", CHANGES.replace('T', ' '), CHANGES);
    static final Contents ZONED = times(
            "timestamps with offsets",
            CHANGES.replace("|", "+00:00|") + "+00:00|2024-10-27 02:30:00.5+02:00|2024-03-09 21:30:00-05:00",
            CHANGES + "|2024-10-27T00:30:00.5|2024-03-10T02:30:00");
    static final Contents NANOS = times(
            "nanoseconds",
            "2024-03-10 02:30:00.000000002|2024-03-10 02:30:00.000000001|2024-03-10 02:30:00",
            "2024-03-10T02:30:00.000000002|2024-03-10T02:30:00.000000001|2024-03-10T02:30:00");
    static final Contents EPOCHS = of("milliseconds since 1970", "1710037800000|1710037800120|-1|0|'2024-03-10T02:30Z'")
            .loading(
                    "2024-03-10T02:30:00|2024-03-10T02:30:00.12|1969-12-31T23:59:59.999|1970-01-01T00:00:00|2024-03-10T02:30:00",
                    LocalDateTime.class,
                    Instant.class);
    static final Contents EPOCH_DAYS = of(
                    "milliseconds and timestamps", "1710028800000|'2024-03-10'|'2024-03-09 00:00:00'")
            .loading("2024-03-10|2024-03-10|2024-03-09", LocalDate.class);
    static final Contents SECONDS = of("seconds since 1970", "1710037800");
    static final Contents INFINITIES = texts("infinities", "infinity|-infinity|2024-03-10");
    static final Contents ZERO_DATES = texts("zero dates", "0000-00-00|2024-03-10");

    static Contents of(String name, String literals) {
        return new Contents(name, items(literals), Map.of());
    }

    static Contents texts(String name, String texts) {
        return of(name, "'" + texts.replace("|", "'|'") + "'");
    }

    private static Contents times(String name, String texts, String inUtc) {
        return texts(name, texts)
                .loading(
                        inUtc,
                        LocalDateTime.class,
                        Instant.class,
                        OffsetDateTime.class,
                        ZonedDateTime.class,
                        Date.class,
                        Timestamp.class);
    }

    Contents loading(String values, Class<?>... types) {
        Map<Class<?>, List<String>> more = new HashMap<>(expected);
        for (Class<?> type : types) {
            more.put(type, items(values));
        }
        return new Contents(name, literals, more);
    }

    private static List<String> items(String list) {
        return List.of(list.split("\\|", -1));
    }
}
