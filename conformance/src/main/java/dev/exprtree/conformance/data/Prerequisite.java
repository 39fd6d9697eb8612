package dev.exprtree.conformance.data;

import org.opentest4j.TestAbortedException;

/** Something outside the project that some tests need. */
public final class Prerequisite {
    private Prerequisite() {}

    /** Returns the exception that skips the running test, or fails it in CI, where everything must run. */
    public static RuntimeException missing(String message) {
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            return new IllegalStateException("Nothing may be skipped in CI. " + message);
        }
        return new TestAbortedException(message);
    }
}
