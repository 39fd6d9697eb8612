package dev.exprtree.function;

import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Supplier} that can be captured.
 *
 * @param <R> the result
 */
@FunctionalInterface
public interface Fn0<R extends @Nullable Object> extends Supplier<R>, Serializable {}
