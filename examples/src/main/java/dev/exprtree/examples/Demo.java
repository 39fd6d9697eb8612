package dev.exprtree.examples;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.Ordering;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.examples.Track.Genre;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import dev.exprtree.sql.Sql;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Composes a few lambdas into one query, and runs it as SQL on H2 and as bytecode over a list. */
public final class Demo {
    private Demo() {}

    /** Takes the folder of Chinook's CSV files, or nothing for a few invented tracks. */
    public static void main(String[] arguments) throws SQLException {
        run(Catalogue.load(arguments.length == 0 ? "" : Objects.toString(arguments[0], "")), System.out);
    }

    // A query reads a property of null as null, so its lambdas need no guards.
    @SuppressWarnings("NullAway")
    static void run(List<Track> tracks, PrintStream out) throws SQLException {
        Expr<Function<Track, Genre>> genre = Expr.function(Track::genre);
        Expr<Predicate<Genre>> rock = Expr.predicate(g -> "Rock".equals(g.name()));
        BigDecimal highestPrice = new BigDecimal("0.99");
        String composer = ""; // A field of the search form that was left empty adds no term.

        Expr<Predicate<Track>> filter = PredicateBuilder.of(Track.class)
                .and(Compose.on(genre, rock))
                .and(Track::isLong)
                .andIfPresent(highestPrice, (t, most) -> t.unitPrice().compareTo(most) <= 0)
                .andIfPresent(composer, (t, name) -> t.composer().contains(name))
                .or(t -> t.name().endsWith("Blues"))
                .build();
        Ordering<Track> ordering = Ordering.byDescending(Track::milliseconds).thenBy(Track::name);
        UnaryOperator<Query<Track>> search =
                all -> all.where(filter).orderBy(ordering).limit(5);

        out.println("Filter\n  " + filter + "\nOrder\n  " + ordering);
        try (MusicStore store = new MusicStore(tracks)) {
            Database db = store.database();
            Sql sql = db.sql(search.apply(db.from(Track.class)));
            out.println("SQL\n  " + sql.text() + "\nParameters\n  " + sql.parameters());

            List<Track> fromH2 = search.apply(db.from(Track.class)).toList();
            List<Track> fromList = search.apply(InMemory.from(tracks)).toList();
            print("From H2", fromH2, out);
            print("From memory", fromList, out);
            if (!fromH2.equals(fromList)) {
                throw new IllegalStateException("H2 and memory gave different rows");
            }
            out.println("Both gave the same " + fromH2.size() + " rows, out of " + tracks.size() + " tracks.");
        }
    }

    private static void print(String title, List<Track> tracks, PrintStream out) {
        out.println(title);
        for (Track track : tracks) {
            int seconds = track.milliseconds() / 1000;
            String artist =
                    track.album() == null ? "unknown" : track.album().artist().name();
            out.printf(Locale.ROOT, "  %2d:%02d  %s (%s)%n", seconds / 60, seconds % 60, track.name(), artist);
        }
    }
}
