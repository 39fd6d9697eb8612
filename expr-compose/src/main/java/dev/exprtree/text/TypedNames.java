package dev.exprtree.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches names as people type them, and finds the nearest for an error. */
final class TypedNames {
    private static final int LONGEST = 256;
    private static final int MOST_LISTED = 20;

    private TypedNames() {}

    /** The name without its letter case, underscores, hyphens and spaces. */
    static String loose(String name) {
        if (name.length() > LONGEST) {
            return name;
        }
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFC)
                .codePoints()
                .filter(c -> c != '_' && c != '-' && !Lexer.isSpace(c))
                .forEach(c -> key.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
        return key.toString();
    }

    /** Suggests the nearest candidate, if one is near, and lists them. */
    static String advice(String name, Collection<String> candidates, String kind) {
        if (candidates.isEmpty()) {
            return "There are no " + kind + " here.";
        }
        String key = loose(name);
        String nearest = null;
        int best = Math.max(2, Math.min(key.length(), LONGEST) / 3) + 1;
        for (String candidate : candidates) {
            String other = loose(candidate);
            int distance = Math.abs(other.length() - key.length()) < best ? distance(key, other) : best;
            if (distance < best) {
                best = distance;
                nearest = candidate;
            }
        }
        return (nearest == null ? "" : "Did you mean '" + nearest + "'? ") + "The " + kind + " are "
                + candidates.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (candidates.size() > MOST_LISTED ? " and " + (candidates.size() - MOST_LISTED) + " more." : ".");
    }

    /** Levenshtein's. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
