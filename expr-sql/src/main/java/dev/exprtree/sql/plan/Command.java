package dev.exprtree.sql.plan;

import java.util.ArrayList;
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

    /** Where in the text each parameter's {@code ?} is. One in a literal or a quoted name is none. */
    public List<Integer> placeholders() {
        List<Integer> positions = new ArrayList<>();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '?') {
                positions.add(i);
            } else if (c == '\'' || c == '"' || c == '`') {
                i = Math.max(i, text.indexOf(c, i + 1));
            }
        }
        return positions;
    }
}
