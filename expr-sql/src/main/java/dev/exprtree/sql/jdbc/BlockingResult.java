package dev.exprtree.sql.jdbc;

import java.lang.ref.WeakReference;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose unread rows stand in the way of every other answer on its connection, as on MariaDB. That driver sends
 * the next statement first and only then reads those rows. If they end in an error, the statement gets that error, and
 * each later one gets the answer of the one before. So the rows are read before this library sends anything, and the
 * connection is checked afterwards in case somebody else did.
 */
final class BlockingResult implements RowSource {
    /** Weak throughout, as a stream may be dropped without being closed. */
    private static final Map<Connection, WeakReference<BlockingResult>> UNREAD =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** Spares other engines the map's lock. */
    private static volatile boolean isInUse;

    private final Session session;
    private final OpenStatement statement;
    private final Connection connection;
    private final WeakReference<BlockingResult> entry = new WeakReference<>(this);
    private final Connection key;
    private @Nullable SQLException failure;

    BlockingResult(Session session, Connection connection, TimeLimit.Call<OpenStatement> query) throws SQLException {
        this.session = session;
        this.connection = connection;
        this.key = keyOf(connection);
        this.statement = query.run();
        register(key, entry);
    }

    private static void register(Connection key, WeakReference<BlockingResult> entry) {
        isInUse = true;
        UNREAD.put(key, entry);
    }

    /** A transaction manager hands out a new proxy each time; the metadata leads to the connection behind it. */
    private static Connection keyOf(Connection connection) throws SQLException {
        return connection.getMetaData().getConnection();
    }

    /** Buffers the stream that is open on a connection, if any. An error in its rows is kept for its own reader. */
    static void makeWayOn(Connection connection) throws SQLException {
        if (!isInUse || UNREAD.isEmpty()) {
            return;
        }
        WeakReference<BlockingResult> entry = UNREAD.remove(keyOf(connection));
        BlockingResult open = entry == null ? null : entry.get();
        if (open != null) {
            try {
                open.statement.bufferRest();
            } catch (SQLException e) {
                open.failure = e;
            }
            open.failure = open.checked(open.failure);
        }
    }

    @Override
    public @Nullable ResultSet next() throws SQLException {
        if (failure != null) {
            throw failure;
        }
        return statement.next();
    }

    @Override
    public void close() throws SQLException {
        boolean isUnchecked = UNREAD.remove(key, entry);
        try {
            statement.close();
        } catch (SQLException e) {
            Session.LOG.log(System.Logger.Level.DEBUG, "Rows that were not asked for end in an error", e);
        }
        SQLException lost = isUnchecked ? checked(null) : null;
        if (lost != null) {
            throw lost;
        }
    }

    private @Nullable SQLException checked(@Nullable SQLException known) {
        if (abortUnlessInStep(session, connection) || known != null) {
            return known;
        }
        return new SQLException(
                "The connection was lost, or another statement on it met an error of this stream. It is aborted, and"
                        + " a transaction that was open on it is rolled back.",
                "08S01");
    }

    /** Returns whether the connection answers the question that it is asked. */
    static boolean abortUnlessInStep(Session session, Connection connection) {
        String token = UUID.randomUUID().toString();
        try (Statement probe = connection.createStatement();
                ResultSet answer = session.cleanUp(probe, () -> probe.executeQuery("SELECT '" + token + "'"))) {
            if (answer.next() && token.equals(answer.getString(1))) {
                return true;
            }
        } catch (SQLException e) {
            Session.LOG.log(System.Logger.Level.DEBUG, "A connection does not answer", e);
        }
        Lease.abort(connection);
        return false;
    }
}
