package dev.exprtree.sql.jdbc;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How statements are run. None of this changes a plan. */
public record Options(@Nullable Duration timeout, boolean logsValues) {
    public static final Options DEFAULT = new Options(null, false);
}
