package dev.exprtree.types;

import java.util.List;
import java.util.Locale;

/** Names that are the same but for letter case and underscores, as a property's and its column's are. */
public final class LooseNames {
    private LooseNames() {}

    public static String normalise(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** The position of exactly this name, or else of the only one that matches; otherwise -1. */
    public static int positionOf(String name, List<String> names) {
        if (names.contains(name)) {
            return names.indexOf(name);
        }
        List<String> normal = names.stream().map(LooseNames::normalise).toList();
        int first = normal.indexOf(normalise(name));
        return first == normal.lastIndexOf(normalise(name)) ? first : -1;
    }
}
