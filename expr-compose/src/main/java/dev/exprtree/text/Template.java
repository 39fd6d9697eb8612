package dev.exprtree.text;

import dev.exprtree.shape.Closure;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A checked text, waiting only for its arguments. */
record Template(Closure closure, List<Late> late) {
    record Late(int slot, Function<@Nullable Object[], Object> source) {}

    Closure bind(@Nullable Object[] arguments) {
        if (late.isEmpty()) {
            return closure;
        }
        @Nullable Object[] values = closure.values();
        for (Late value : late) {
            values[value.slot] = value.source.apply(arguments);
        }
        return new Closure(closure.shape(), values);
    }
}
