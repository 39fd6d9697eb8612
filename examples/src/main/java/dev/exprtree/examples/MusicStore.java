package dev.exprtree.examples;

import dev.exprtree.examples.Track.Album;
import dev.exprtree.examples.Track.Genre;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.h2.jdbcx.JdbcDataSource;
import org.jspecify.annotations.Nullable;

/** An in-memory H2 database of tracks, filled through plain JDBC. It lasts until it is closed. */
final class MusicStore implements AutoCloseable {
    private static final String SCHEMA = """
            CREATE TABLE artist (artist_id INT PRIMARY KEY, name VARCHAR NOT NULL);
            CREATE TABLE genre (genre_id INT PRIMARY KEY, name VARCHAR NOT NULL);
            CREATE TABLE album (album_id INT PRIMARY KEY, title VARCHAR NOT NULL, artist_id INT NOT NULL REFERENCES artist);
            CREATE TABLE track (
                track_id INT PRIMARY KEY, name VARCHAR NOT NULL, album_id INT REFERENCES album, genre_id INT REFERENCES genre,
                composer VARCHAR, milliseconds INT NOT NULL, unit_price NUMERIC(10, 2) NOT NULL)
            """;

    private final JdbcDataSource source = new JdbcDataSource();
    private final Connection connection;

    MusicStore(List<Track> tracks) throws SQLException {
        source.setURL("jdbc:h2:mem:" + UUID.randomUUID());
        connection = source.getConnection();
        try (Statement statement = connection.createStatement()) {
            statement.execute(SCHEMA);
            for (Track track : tracks) {
                save(track);
            }
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    String url() {
        return source.getURL();
    }

    Database database() {
        return Database.of(source);
    }

    private void save(Track track) throws SQLException {
        Album album = track.album();
        Genre genre = track.genre();
        if (album != null) {
            merge("artist", album.artist().artistId(), album.artist().name());
            merge("album", album.albumId(), album.title(), album.artist().artistId());
        }
        if (genre != null) {
            merge("genre", genre.genreId(), genre.name());
        }
        merge(
                "track",
                track.trackId(),
                track.name(),
                album == null ? null : album.albumId(),
                genre == null ? null : genre.genreId(),
                track.composer(),
                track.milliseconds(),
                track.unitPrice());
    }

    private void merge(String table, @Nullable Object... values) throws SQLException {
        String sql = "MERGE INTO " + table + " VALUES (?" + ", ?".repeat(values.length - 1) + ")";
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
