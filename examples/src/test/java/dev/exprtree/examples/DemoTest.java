package dev.exprtree.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @Test
    void printsTheTreeTheSqlAndTheSameRowsTwice() throws SQLException {
        String[] rows = {"Slack Water", "Breakwater", "Last Stop Blues", "Kitchen Blues (unknown)"};
        assertThat(output(Catalogue.invented()))
                .contains("t.genre().name()", "LEFT JOIN", "the same 4 rows")
                .containsSubsequence(
                        Stream.concat(Stream.of(rows), Stream.of(rows)).toList())
                .doesNotContain("Fog");
    }

    @Test
    void runsOnChinook() throws SQLException {
        Path folder = Path.of("../../shared/chinook");
        assumeTrue(Files.isDirectory(folder), "The Chinook data is not in ../shared/chinook");
        List<Track> tracks = Catalogue.load(folder.toString());
        assertThat(tracks).filteredOn(track -> track.composer() == null).hasSize(977);
        assertThat(output(tracks))
                .contains("26:52  Dazed And Confused (Led Zeppelin)", "the same 5 rows, out of 3503 tracks");
    }

    @Test
    void aFolderWithoutTheFilesIsNamed(@TempDir Path empty) {
        assertThatThrownBy(() -> Catalogue.load(empty.toString())).hasMessageContaining("artist.csv");
    }

    private static String output(List<Track> tracks) throws SQLException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Demo.run(tracks, new PrintStream(out, true, UTF_8));
        return out.toString(UTF_8);
    }
}
