package dev.exprtree.conformance.servers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.sql.Database;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rows are read as they are needed. */
class StreamingTest {
    private static final int ROWS = 1_000_000;
    private static final int WIDTH = 200;

    record Wide(long id, String payload) {}

    private static final DataSet DATA = new DataSet("streaming", List::of);

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void aMillionRowsPassThroughASmallHeap(JdbcEngine server) throws Exception {
        JdbcStore store = server.jdbc(DATA);
        String numbers = server.is("postgresql") ? "generate_series(1, " + ROWS + ") AS seq" : "seq_1_to_" + ROWS;
        Servers.execute(
                store, "CREATE VIEW wide AS SELECT seq AS id, repeat('x', " + WIDTH + ") AS payload FROM " + numbers);
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName());
        command.environment().put(Reader.URL, store.url());
        Process child = command.redirectErrorStream(true).start();
        try {
            String output = new String(child.getInputStream().readAllBytes(), UTF_8);
            assertThat(child.waitFor()).as(output).isZero();
            assertThat(output).contains(ROWS + " rows, " + (long) ROWS * WIDTH + " characters");
        } finally {
            child.destroy();
        }
    }

    /** Runs in the small JVM. */
    static final class Reader {
        static final String URL = "EXPRTREE_STREAM_URL";

        private Reader() {}

        public static void main(String[] arguments) throws SQLException {
            try (Connection connection = DriverManager.getConnection(System.getenv(URL));
                    Stream<Wide> rows = Database.of(connection).from(Wide.class).stream()) {
                LongSummaryStatistics lengths =
                        rows.mapToLong(row -> row.payload().length()).summaryStatistics();
                System.out.println(lengths.getCount() + " rows, " + lengths.getSum() + " characters");
            }
        }
    }
}
