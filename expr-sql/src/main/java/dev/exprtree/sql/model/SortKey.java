package dev.exprtree.sql.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A key of ORDER BY. */
public record SortKey(Term term, boolean descending, boolean nullsFirst) {
    public static List<SortKey> ascending(List<Term> terms) {
        return terms.stream().map(term -> new SortKey(term, false, false)).toList();
    }

    /** The keys of the first list, then those of the second that can still break a tie. */
    public static List<SortKey> concat(List<SortKey> first, List<SortKey> second) {
        Set<Term> seen = new HashSet<>();
        return Stream.concat(first.stream(), second.stream())
                .filter(key -> seen.add(key.term))
                .toList();
    }

    public static List<SortKey> map(List<SortKey> keys, UnaryOperator<Term> change) {
        return keys.stream()
                .map(key -> new SortKey(change.apply(key.term), key.descending, key.nullsFirst))
                .toList();
    }
}
