package dev.exprtree.engine.run;

import dev.exprtree.ExprException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Stops an execution that runs out of time, or whose thread is interrupted. Every loop asks it now and then. */
public final class Watch {
    /** So many cheap rows take a few microseconds, and make the cost of a poll vanish. */
    private static final int CHEAP_STRIDE = 1_024;

    private final @Nullable Duration timeout;
    private final boolean countsRows;
    private final int stride;
    private int untilPoll;

    /** Of {@link System#nanoTime} while the clock runs, and else the time that is left. */
    private long deadline;

    /** The clock starts with {@link #resume}. */
    public Watch(@Nullable Duration timeout, boolean rowsAreCheap) {
        this.countsRows = timeout != null || !rowsAreCheap;
        this.timeout = timeout;
        this.stride = rowsAreCheap ? CHEAP_STRIDE : 1;
        this.untilPoll = stride;
        this.deadline = timeout == null ? 0 : Math.min(TimeUnit.NANOSECONDS.convert(timeout), Long.MAX_VALUE / 2);
    }

    public void resume() {
        if (timeout != null) {
            deadline += System.nanoTime();
        }
    }

    /** Stops the clock, as the pace at which a stream is read is the caller's own. */
    public void pause() {
        if (timeout != null) {
            deadline -= System.nanoTime();
        }
    }

    /** Throws if the execution must stop. */
    public void poll() {
        if (Thread.currentThread().isInterrupted() || (timeout != null && System.nanoTime() - deadline > 0)) {
            throw stop();
        }
    }

    /** Whether loops must {@link #tick}. One pass over cheap rows ends soon enough for an interrupt. */
    public boolean countsRows() {
        return countsRows;
    }

    /** Counts a row, and polls if that is due. It is a condition that always holds. */
    public boolean tick() {
        if (--untilPoll <= 0) {
            untilPoll = stride;
            poll();
        }
        return true;
    }

    /** The thread stays interrupted, for its owner to see. */
    private ExprException stop() {
        return Thread.currentThread().isInterrupted()
                ? new ExprException("The query was stopped, as its thread was interrupted.", new InterruptedException())
                : new ExprException(
                        "The query timed out after " + timeout + ". Narrow it, or give withTimeout a longer time.",
                        new TimeoutException());
    }
}
