package dev.exprtree.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A cursor is closed when its rows are no longer needed. */
class CursorTest {
    record Counter(int id) {}

    private static final DataSet DATA = new DataSet("cursors", () -> {
        Table.Builder table = Table.named("counter").key("id", ColumnType.INT);
        IntStream.range(0, 3_000).forEach(table::row);
        return List.of(table.build());
    });

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(DATA);

    @TestTemplate
    void aSequenceThatStopsEarlyClosesItsStatement(JdbcStore store) throws SQLException {
        List<Statement> statements = new ArrayList<>();
        try (Connection connection = store.connect()) {
            Query<Integer> ids = Database.of(watched(connection, statements))
                    .from(Counter.class)
                    .orderBy(Counter::id)
                    .select(Counter::id);
            List<Integer> seen = ids.seq()
                    .takeWhile(id -> id < 3 && !isClosed(statements.get(statements.size() - 1)))
                    .toList();
            assertThat(seen).containsExactly(0, 1, 2);
            assertThat(statements).allMatch(CursorTest::isClosed);
            assertThat(connection.getAutoCommit()).isTrue();
            assertThat(ids.seq().first()).contains(0);
            assertThat(statements).allMatch(CursorTest::isClosed);
        }
    }

    private static boolean isClosed(Statement statement) {
        try {
            return statement.isClosed();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The real connection, noting each statement that it makes. */
    private static Connection watched(Connection connection, List<Statement> statements) {
        return Servers.intercepted(connection, (method, call) -> {
            Object result = call.call();
            if (result instanceof Statement statement) {
                statements.add(statement);
            }
            return result;
        });
    }
}
