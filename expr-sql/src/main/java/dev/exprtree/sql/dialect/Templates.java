package dev.exprtree.sql.dialect;

import java.util.List;

/** Tells from a template's text where parentheses are needed. */
final class Templates {
    private static final List<String> OPENERS = List.of("(", "BY ", ", ", "WHEN ", "THEN ", "ELSE ");
    private static final List<String> CLOSERS =
            List.of(")", ",", " WHEN", " THEN", " ELSE", " END", " AS ", " USING ", " ORDER BY ", " ROWS ");

    /** How tightly an expression holds together, loosest first. */
    enum Binding {
        JUNCTION,
        OPERATION,
        ATOM
    }

    private Templates() {}

    static Binding binding(String text) {
        Binding binding = text.startsWith("-") || text.startsWith("~") ? Binding.OPERATION : Binding.ATOM;
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\'' || quoted) {
                quoted ^= c == '\'';
            } else if (c == '(' || text.startsWith("CASE ", i)) {
                depth++;
            } else if (c == ')' || text.startsWith(" END", i)) {
                depth--;
            } else if (c == ' ' && depth == 0) {
                if (text.startsWith(" AND ", i) || text.startsWith(" OR ", i)) {
                    return Binding.JUNCTION;
                }
                binding = Binding.OPERATION;
            }
        }
        return binding;
    }

    /** Whether the placeholder from {@code start} to {@code end} is set off on both sides, so that anything fits. */
    static boolean isDelimited(String text, int start, int end) {
        return OPENERS.stream().anyMatch(opener -> text.startsWith(opener, start - opener.length()))
                && CLOSERS.stream().anyMatch(closer -> text.startsWith(closer, end));
    }
}
