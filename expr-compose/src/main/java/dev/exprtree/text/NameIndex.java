package dev.exprtree.text;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Finds things by name: exactly, or else in any letter case and with any underscores, if only one fits. */
final class NameIndex<V> {
    private final Map<String, V> exact;
    private final Map<String, List<String>> loose;
    private final String kind;

    /** The kind is what messages call one of the things. */
    NameIndex(Map<String, V> exact, String kind) {
        this.exact = exact;
        this.loose = exact.keySet().stream().collect(Collectors.groupingBy(TypedNames::loose));
        this.kind = kind;
    }

    Map<String, V> asMap() {
        return exact;
    }

    boolean has(String name) {
        return exact.containsKey(name) || loose.containsKey(TypedNames.loose(name));
    }

    V find(String name, Span where) {
        V found = exact.get(name);
        if (found != null) {
            return found;
        }
        List<String> fitting = loose.getOrDefault(TypedNames.loose(name), List.of());
        if (fitting.isEmpty()) {
            throw where.refuse(
                    "Unknown " + kind + " " + Span.quote(name), TypedNames.advice(name, exact.keySet(), kind + "s"));
        } else if (fitting.size() > 1) {
            throw where.refuse(
                    Span.quote(name) + " is ambiguous: it could be " + String.join(" or ", fitting),
                    "Spell it exactly.");
        }
        return Objects.requireNonNull(exact.get(fitting.get(0)));
    }
}
