package dev.exprtree.sql.plan;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The text of a statement, and for each {@code ?} the way from an execution's values to what is bound. */
public record Command(String text, List<Function<@Nullable Object[], Object>> binders) {
    public List<Object> parameters(@Nullable Object[] values) {
        Object[] parameters = new Object[binders.size()];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = binders.get(i).apply(values);
        }
        return List.of(parameters);
    }
}
