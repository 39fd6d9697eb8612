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
    private static final int SAMPLES = 20;
    private static final Fields<Gauge> FIELDS = Fields.all(Gauge.class);

    private final String name;
    private final Database database;
    private final RandomFilters filters;
    private int translated;
    private int refusedAsText;
    private int refusedAsSql;
    private int longest;

    private FilterFlood(String name) {
        this.name = name;
        this.database = ((JdbcEngine) Engines.named(name)).jdbc(Gauge.DATA).database();
        this.filters = new RandomFilters(name.hashCode());
    }

    /** Takes the number of filters for each engine, and then the engines' names. */
    public static void main(String[] arguments) {
        int count = Integer.parseInt(arguments[0]);
        List<FilterFlood> floods =
                Arrays.stream(arguments).skip(1).map(FilterFlood::new).toList();
        for (int i = 1; i <= count; i++) {
            floods.forEach(FilterFlood::translateNext);
            if (i % Math.max(1, count / SAMPLES) == 0 || i == count) {
                System.gc();
                long kilobytes =
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1024;
                System.out.println("after " + i + ": heap " + kilobytes + " KB " + floods);
            }
        }
    }

    private void translateNext() {
        try {
            String sql = database.sql(database.from(Gauge.class).where(FIELDS.filter(filters.next())))
                    .text();
            longest = Math.max(longest, sql.length());
            translated++;
        } catch (TextException e) {
            refusedAsText++;
        } catch (ExprException e) {
            refusedAsSql++;
        }
    }

    @Override
    public String toString() {
        return "%s: translated %d, refused as text %d and as SQL %d, longest %d"
                .formatted(name, translated, refusedAsText, refusedAsSql, longest);
    }
}
