package dev.exprtree.sql.jdbc;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that time limits need. Each ends as soon as it is idle, so that none keeps a class loader alive. */
final class Background {
    private static final long IDLE_MILLIS = 50;
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(1, Background::thread);
    private static final ExecutorService WORKERS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_MILLIS, TimeUnit.MILLISECONDS, new SynchronousQueue<>(), Background::thread);

    static {
        TIMER.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        TIMER.allowCoreThreadTimeOut(true);
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private Background() {}

    static void run(Runnable task) {
        WORKERS.execute(task);
    }

    /** Runs a task later. It may block without holding up any other. */
    static Future<?> after(long nanos, Runnable task) {
        return TIMER.schedule(() -> run(task), nanos, TimeUnit.NANOSECONDS);
    }

    private static Thread thread(Runnable task) {
        Thread thread = new Thread(null, task, "exprtree-timeout", 0, false);
        thread.setContextClassLoader(Background.class.getClassLoader());
        thread.setDaemon(true);
        return thread;
    }
}
