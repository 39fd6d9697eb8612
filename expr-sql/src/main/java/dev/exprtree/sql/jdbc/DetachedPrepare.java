package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Prepares a statement on another thread, so that the caller can stop waiting for what no driver call can cancel. */
final class DetachedPrepare {
    private DetachedPrepare() {}

    static PreparedStatement within(TimeLimit limit, Lease lease, String text) throws SQLException {
        Connection connection = lease.connection();
        // Asked first, as a transaction manager's proxy picks its connection by the thread of the first call.
        boolean isInTransaction = !connection.getAutoCommit();
        long start = System.nanoTime();
        CompletableFuture<PreparedStatement> prepared = new CompletableFuture<>();
        CompletableFuture<Boolean> isInTime = prepared.handle((statement, failure) -> true);
        Future<?> alarm = Background.after(limit.remainingNanos(), () -> isInTime.complete(false));
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Background.run(() -> prepare(connection, text, loader, prepared));
        boolean isReady = isInTime.join();
        alarm.cancel(false);
        limit.deduct(System.nanoTime() - start);
        if (isReady) {
            return resultOf(prepared);
        }
        // Closing would wait for the engine. But only this thread may give back a managed transaction's connection.
        Lease heir = isInTransaction ? null : lease.handOver();
        var unused = prepared.whenComplete((statement, failure) -> discard(statement, heir));
        throw limit.exceeded(null);
    }

    /** The engine may load the caller's functions, and looks for them through the thread. */
    private static void prepare(
            Connection connection,
            String text,
            @Nullable ClassLoader loader,
            CompletableFuture<PreparedStatement> outcome) {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            outcome.complete(connection.prepareStatement(text));
        } catch (SQLException | RuntimeException | Error e) {
            outcome.completeExceptionally(e);
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    private static PreparedStatement resultOf(CompletableFuture<PreparedStatement> prepared) throws SQLException {
        try {
            return prepared.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof SQLException failure) {
                throw failure;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
        }
    }

    private static void discard(@Nullable PreparedStatement statement, @Nullable Lease lease) {
        try (lease) {
            if (statement != null) {
                statement.close();
            }
        } catch (SQLException e) {
            Session.LOG.log(System.Logger.Level.WARNING, "Cannot close a statement that was prepared too late", e);
        }
    }
}
