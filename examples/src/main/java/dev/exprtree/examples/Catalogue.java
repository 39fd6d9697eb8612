package dev.exprtree.examples;

import dev.exprtree.examples.Track.Album;
import dev.exprtree.examples.Track.Artist;
import dev.exprtree.examples.Track.Genre;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.h2.tools.Csv;

/** The tracks of the music store as plain objects: a few invented ones, or those of the Chinook data set. */
final class Catalogue {
    private Catalogue() {}

    /** The tracks in a folder of Chinook's CSV files; the invented ones if the name is blank. */
    static List<Track> load(String folder) throws SQLException {
        return folder.isBlank() ? invented() : chinook(Path.of(folder));
    }

    static List<Track> invented() {
        Genre rock = new Genre(1, "Rock");
        Genre jazz = new Genre(2, "Jazz");
        Album tides = new Album(1, "Low Tides", new Artist(1, "The Harbour Lamps"));
        Album night = new Album(2, "Night Bus", new Artist(2, "Quintette Érable"));
        BigDecimal cheap = new BigDecimal("0.99");
        BigDecimal dear = new BigDecimal("1.99");
        return List.of(
                new Track(1, "Slack Water", tides, rock, "The Harbour Lamps", 412_000, cheap),
                new Track(2, "Ferryman's Daughter", tides, rock, null, 187_000, cheap),
                new Track(3, "100% Fog", tides, rock, null, 655_000, dear),
                new Track(4, "Last Stop Blues", night, jazz, "Quintette Érable", 298_000, cheap),
                new Track(5, "Café at \"Four\"", night, jazz, null, 521_000, cheap),
                new Track(6, "Breakwater", tides, rock, null, 344_000, cheap),
                new Track(7, "Kitchen Blues", null, null, null, 96_000, cheap));
    }

    private static List<Track> chinook(Path folder) throws SQLException {
        Map<Integer, Artist> artists = read(folder, "artist", row -> new Artist(row.getInt(1), row.getString("name")));
        Map<Integer, Genre> genres = read(folder, "genre", row -> new Genre(row.getInt(1), row.getString("name")));
        Map<Integer, Album> albums = read(
                folder,
                "album",
                row -> new Album(
                        row.getInt(1),
                        row.getString("title"),
                        Objects.requireNonNull(artists.get(row.getInt("artist_id")))));
        RowReader<Track> track = row -> new Track(
                row.getInt(1),
                row.getString("name"),
                albums.get(row.getInt("album_id")),
                genres.get(row.getInt("genre_id")),
                row.getString("composer"),
                row.getInt("milliseconds"),
                row.getBigDecimal("unit_price"));
        return List.copyOf(read(folder, "track", track).values());
    }

    private static <T> Map<Integer, T> read(Path folder, String table, RowReader<T> reader) throws SQLException {
        Path file = folder.resolve(table + ".csv").toAbsolutePath();
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(
                    "There is no " + file + ". Give the folder of Chinook's CSV files, or none.");
        }
        Csv csv = new Csv();
        csv.setPreserveWhitespace(true);
        Map<Integer, T> byId = new LinkedHashMap<>();
        try (ResultSet rows = csv.read(file.toString(), null, "UTF-8")) {
            while (rows.next()) {
                byId.put(rows.getInt(1), reader.read(rows));
            }
        }
        return byId;
    }

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }
}
