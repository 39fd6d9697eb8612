package dev.exprtree.conformance.cost;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.sql.Database;
import dev.exprtree.text.Fields;
import dev.exprtree.text.TextException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** Translates generated filters in a JVM of its own, and prints what became of them and the heap that stayed in use. */
final class FilterFlood {
    private static final int SAMPLES = 10;
    private static final Fields<Gauge> FIELDS = Fields.all(Gauge.class);

    private FilterFlood() {}

    /** Takes the number of filters for each engine, and then the engines' names. */
    public static void main(String[] arguments) {
        List<String> names = Arrays.asList(arguments).subList(1, arguments.length);
        for (String name : names) {
            flood((JdbcEngine) Engines.named(name), Integer.parseInt(arguments[0]));
        }
    }

    private static void flood(JdbcEngine engine, int count) {
        Database database = engine.jdbc(Gauge.DATA).database();
        RandomFilters filters = new RandomFilters(engine.name().hashCode());
        int translated = 0;
        int invalid = 0;
        int refused = 0;
        int longest = 0;
        for (int i = 1; i <= count; i++) {
            String filter = filters.next();
            try {
                longest = Math.max(
                        longest,
                        database.sql(database.from(Gauge.class).where(FIELDS.filter(filter)))
                                .text()
                                .length());
                translated++;
            } catch (TextException e) {
                invalid++;

            } catch (ExprException e) {
                refused++;
            }
            if (i % (count / SAMPLES) == 0) {
                System.gc();
                System.out.println("heap "
                        + ManagementFactory.getMemoryMXBean()
                                        .getHeapMemoryUsage()
                                        .getUsed()
                                / 1024);
            }
        }
        System.out.printf(
                "%s: translated %d, refused as text %d, refused as SQL %d, longest %d%n",
                engine, translated, invalid, refused, longest);
    }
}
