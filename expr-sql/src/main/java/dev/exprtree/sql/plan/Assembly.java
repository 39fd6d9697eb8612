package dev.exprtree.sql.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finishes rows that need more statements. A constructor may copy what it is given, so each row waits in a buffer, with
 * its columns and a place for the outcome of each part, until all has been fetched.
 *
 * @param parts each may read what those before it left
 * @param builder takes a full buffer and the execution's values
 */
public record Assembly(List<Part> parts, BiFunction<Object, @Nullable Object[], @Nullable Object> builder) {
    /** Makes one value for each buffer, from what the reader finds in that buffer. */
    public record Part(
            int place, BiFunction<Object, @Nullable Object[], @Nullable Object> reader, Completion completion) {}

    /** Work that is done for all the rows together. */
    public interface Completion {
        /** Replaces each item by its finished value. */
        void complete(List<@Nullable Object> items, Loading loading);
    }

    /** Runs statements. */
    public interface Fetcher {
        /** What the plan's reader gives for each row, in a new list. */
        List<@Nullable Object> read(SqlPlan plan, @Nullable Object[] values);
    }

    /** Replaces each buffer in the list by its row. The rows are one result. */
    public void finish(List<@Nullable Object> rows, @Nullable Object[] values, Fetcher fetcher) {
        finish(rows, new Loading(values, fetcher));
    }

    void finish(List<@Nullable Object> rows, Loading loading) {
        for (Part part : parts) {
            List<@Nullable Object> items = new ArrayList<>(rows.size());
            rows.forEach(buffer -> items.add(part.reader.apply(Objects.requireNonNull(buffer), loading.values())));
            part.completion.complete(items, loading);
            for (int i = 0; i < items.size(); i++) {
                ((@Nullable Object[]) Objects.requireNonNull(rows.get(i)))[part.place] = items.get(i);
            }
        }
        rows.replaceAll(buffer -> builder.apply(Objects.requireNonNull(buffer), loading.values()));
    }
}
