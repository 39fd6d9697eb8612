package dev.exprtree.examples;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A track of the music store. Its album, its genre and its composer may be unknown. */
public record Track(
        int trackId,
        String name,
        @Nullable Album album,
        @Nullable Genre genre,
        @Nullable String composer,
        int milliseconds,
        BigDecimal unitPrice) {

    /** Who recorded an album. */
    public record Artist(int artistId, String name) {}

    /** An album. */
    public record Album(int albumId, String title, Artist artist) {}

    /** A kind of music. */
    public record Genre(int genreId, String name) {}

    /** A rule of the domain. A query inlines it, so it reaches SQL. */
    public boolean isLong() {
        return milliseconds > 5 * 60 * 1000;
    }
}
