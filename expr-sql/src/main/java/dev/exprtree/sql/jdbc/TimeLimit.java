package dev.exprtree.sql.jdbc;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * The time that one execution may spend waiting for its driver, over all its statements. Drivers' own timeouts will not
 * do: some leave out fetches, and some count the time in which the reader does not ask for rows.
 */
final class TimeLimit {
    /** A cancel that arrives before the engine has started is lost, so it is repeated. */
    private static final long RETRY = MILLISECONDS.toNanos(200);

    private static final long CLEAN_UP = SECONDS.toNanos(1);

    /** How long a cancelled call may go on before its connection is aborted. */
    private static final long PATIENCE = SECONDS.toNanos(5);

    /** A call of the driver. */
    interface Call<R> {
        R run() throws SQLException;
    }

    private final int seconds;
    private final @Nullable Lease remote;

    /** Held while a cancel is under way, so that it cannot strike the connection's next statement. */
    private final Object cancelling = new Object();

    private volatile Cancellation cancellation = Cancellation.BY_STATEMENT;
    private long remaining;
    private long deadline;
    private @Nullable Statement running;
    private @Nullable Future<?> alarm;
    private @Nullable Future<?> abortion;

    /** The lease is given if its connection leads to a server, which may stop answering altogether. */
    TimeLimit(Duration timeout, @Nullable Lease remote) {
        this.seconds =
                (int) Math.min(timeout.getSeconds(), Integer.MAX_VALUE / 1000 - 1) + (timeout.getNano() > 0 ? 1 : 0);
        this.remaining = SECONDS.toNanos(seconds);
        this.remote = remote;
    }

    void cancelBy(Cancellation other) {
        cancellation = other;
    }

    int seconds() {
        return seconds;
    }

    synchronized long remainingNanos() {
        return remaining;
    }

    /** Counts time that was spent elsewhere than in {@link #spend}. */
    synchronized void deduct(long nanos) {
        remaining -= nanos;
        disarm();
    }

    /** Makes a call on a statement, and cancels that if the time runs out. */
    <R> R spend(Statement statement, Call<R> call) throws SQLException {
        if (!start(statement)) {
            throw exceeded(null);
        }
        R result;
        try {
            result = call.run();
        } catch (SQLException e) {
            throw stop() ? e : exceeded(e);
        } catch (RuntimeException | Error e) {
            stop();
            throw e;
        }
        if (!stop()) {
            throw exceeded(null);
        }
        return result;
    }

    /** Makes a call that must be made even when no time is left. It gets a little of its own. */
    <R> R cleanUp(Statement statement, Call<R> call) throws SQLException {
        long before;
        synchronized (this) {
            before = remaining;
            remaining = Math.max(remaining, CLEAN_UP);
        }
        try {
            return spend(statement, call);
        } finally {
            synchronized (this) {
                remaining = Math.min(remaining, before);
                disarm();
            }
        }
    }

    SQLTimeoutException exceeded(@Nullable SQLException cause) {
        return new SQLTimeoutException("It was cancelled at its timeout of " + seconds + " s.", "57014", cause);
    }

    private synchronized boolean start(Statement statement) {
        if (remaining <= 0) {
            return false;
        }
        running = statement;
        deadline = System.nanoTime() + remaining;
        // An alarm of an earlier call rings too early, never too late, and then sets the next.
        if (alarm == null) {
            alarm = Background.after(remaining, this::ring);
        }
        return true;
    }

    /** Returns whether the call ended in time. */
    private boolean stop() {
        synchronized (this) {
            running = null;
            remaining = deadline - System.nanoTime();
            if (remaining > 0) {
                return true;
            }
            disarm();
        }
        synchronized (cancelling) {
            cancellation.withdraw();
        }
        return false;
    }

    /** Drops the alarms, for when no call follows soon. */
    synchronized void disarm() {
        if (alarm != null) {
            alarm.cancel(false);
            alarm = null;
        }
        if (abortion != null) {
            abortion.cancel(false);
            abortion = null;
        }
    }

    private void ring() {
        synchronized (cancelling) {
            Statement late = lateStatement();
            if (late == null) {
                return;
            }
            cancellation.send(late);
            synchronized (this) {
                if (running != null && alarm == null) {
                    alarm = Background.after(RETRY, this::ring);
                }
            }
        }
    }

    private synchronized @Nullable Statement lateStatement() {
        if (alarm != null) {
            alarm.cancel(false);
            alarm = null;
        }
        long left = deadline - System.nanoTime();
        if (running == null) {
            return null;
        } else if (left > 0) {
            alarm = Background.after(left, this::ring);
            return null;
        }
        Connection connection = remote == null ? null : remote.held();
        if (abortion == null && connection != null) {
            abortion = Background.after(PATIENCE, () -> abortIfStuck(connection));
        }
        return running;
    }

    /** The lock keeps the call from returning, and so the connection from being lent again, meanwhile. */
    private synchronized void abortIfStuck(Connection connection) {
        if (running != null && System.nanoTime() - deadline >= PATIENCE) {
            Lease.abort(connection);
        }
    }
}
