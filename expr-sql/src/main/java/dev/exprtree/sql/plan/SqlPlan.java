package dev.exprtree.sql.plan;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A translated query.
 *
 * @param reader takes the cursor and the execution's values. It gives the row, or a buffer if there is an assembly.
 * @param failures what each error that the statement raises on purpose stands for
 */
public record SqlPlan(
        Command command,
        BiFunction<Object, @Nullable Object[], @Nullable Object> reader,
        @Nullable Assembly assembly,
        List<Failure> failures) {

    /**
     * An error that the statement raises on purpose.
     *
     * @param exception what Java would have thrown
     * @param isCause whether that, and not the driver's exception, is reported as the cause
     */
    public record Failure(Function<@Nullable Object[], Throwable> exception, boolean isCause) {}

    /** The text by which an engine's message tells which failure was reached. */
    public static String failureMarker(int index) {
        return "exprtree_failure_" + index + "_";
    }

    /** The failure that an engine's error reports, if it is one of this plan's. */
    public @Nullable Failure failureIn(String message) {
        // Some drivers repeat the statement, and so every marker, after the message itself.
        int start = message.indexOf(
                command.text().substring(0, Math.min(command.text().length(), 20)));
        String own = start < 0 ? message : message.substring(0, start);
        String firstLine = own.lines().findFirst().orElse("");
        for (int i = 0; i < failures.size(); i++) {
            if (firstLine.contains(failureMarker(i))) {
                return failures.get(i);
            }
        }
        return null;
    }
}
