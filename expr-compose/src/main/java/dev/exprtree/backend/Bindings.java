package dev.exprtree.backend;

import dev.exprtree.shape.Slot;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The only way for planning to use values. Each step is recorded, and replayed for every later execution of the shape:
 * the plan is reused while all decisions come out the same. The functions are kept, so they must hold no value.
 */
public interface Bindings {
    /** A new slot, computed once for each execution from the values of the earlier ones. */
    Slot compute(Class<?> type, Function<@Nullable Object[], @Nullable Object> computation);

    /** Asks something about a slot's value. There should be few possible answers, and they need value equality. */
    <K> K decide(Slot slot, Function<@Nullable Object, K> question);

    /** Gives slots to the values of the closure in a slot, whose shape has been decided. Returns the first's index. */
    int spread(Slot closure);

    /** Tells a cache that the plan keeps about that many bytes, besides what any plan keeps for each node of its tree. */
    default void weigh(long bytes) {}
}
