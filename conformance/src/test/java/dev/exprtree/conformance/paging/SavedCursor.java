package dev.exprtree.conformance.paging;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A line of {@code saved-cursors.txt}: the place after the third row of one of {@link Specimens#orders}. */
record SavedCursor(String source, int format, String order, String text) {
    static List<SavedCursor> all() {
        try (InputStream file = SavedCursor.class.getResourceAsStream("/saved-cursors.txt")) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" "))
                    .map(words -> new SavedCursor(words[0], Integer.parseInt(words[1]), words[2], words[3]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
