package dev.exprtree.sql.model;

import org.jspecify.annotations.Nullable;

/** Where the text of a {@link Form.Template} stands for an operand. */
public record Placeholder(int start, int end, int operand) {
    /** The first one from a position on, if there is any. */
    public static @Nullable Placeholder next(String template, int from) {
        for (int start = template.indexOf('{', from); start >= 0; start = template.indexOf('{', start + 1)) {
            int end = start + 1;
            while (end < template.length() && Character.isDigit(template.charAt(end))) {
                end++;
            }
            if (end > start + 1 && template.startsWith("}", end)) {
                return new Placeholder(start, end + 1, Integer.parseInt(template, start + 1, end, 10));
            }
        }
        return null;
    }
}
