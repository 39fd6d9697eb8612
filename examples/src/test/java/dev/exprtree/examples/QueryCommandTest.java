package dev.exprtree.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class QueryCommandTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private MusicStore store;

    @BeforeEach
    void open() throws SQLException {
        store = new MusicStore(Catalogue.invented());
    }

    @AfterEach
    void close() throws SQLException {
        store.close();
    }

    @Test
    void printsTheSqlAndTheRows() {
        assertThat(run(store.url(), "track", "unitPrice < 1 and name.endsWith('Blues')", "-track_id"))
                .isZero();
        assertThat(out.toString(UTF_8)).startsWith("SELECT ").doesNotContain("'Blues'");
        assertThat(out.toString(UTF_8).lines())
                .endsWith(
                        "TRACK_ID\tNAME\tALBUM_ID\tGENRE_ID\tCOMPOSER\tMILLISECONDS\tUNIT_PRICE",
                        "7\tKitchen Blues\tnull\tnull\tnull\t96000\t0.99",
                        "4\tLast Stop Blues\t2\t2\tQuintette Érable\t298000\t0.99",
                        "2 of 2 matching rows");
    }

    @Test
    void saysWhenItLeavesRowsOut() {
        assertThat(run(store.url(), "track", "", "", "3")).isZero();
        assertThat(out.toString(UTF_8).lines()).endsWith("3 of 7 matching rows");
    }

    @Test
    void aFaultIsExplainedAndFailsTheCommand() {
        assertThat(run(store.url(), "track", "nme == 'x'")).isEqualTo(1);
        assertThat(run(store.url(), "trakc")).isEqualTo(1);
        assertThat(run("jdbc:unknown:x", "track")).isEqualTo(1);
        assertThat(run(store.url())).isEqualTo(2);
        assertThat(err.toString(UTF_8))
                .containsSubsequence("Did you mean 'NAME'?", "trakc", "No suitable driver", "Give a JDBC URL");
        assertThat(out.size()).isZero();
    }

    private int run(String... arguments) {
        return QueryCommand.run(
                List.of(arguments), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    }
}
