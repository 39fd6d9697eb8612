package dev.exprtree.sql.catalog;

import dev.exprtree.ExprException;
import dev.exprtree.types.LooseNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Matches names, ignoring case and underscores. */
public final class CatalogNames {
    private CatalogNames() {}

    /** The candidate with exactly this name, or else the only one that matches. Several are refused. */
    public static <T> Optional<T> find(String wanted, List<T> candidates, Function<T, String> nameOf) {
        String normal = LooseNames.normalise(wanted);
        List<T> matches = new ArrayList<>();
        for (T candidate : candidates) {
            String name = nameOf.apply(candidate);
            if (name.equals(wanted)) {
                return Optional.of(candidate);
            } else if (LooseNames.normalise(name).equals(normal)) {
                matches.add(candidate);
            }
        }
        if (matches.size() > 1) {
            throw new ExprException("The name '" + wanted + "' matches each of " + matches
                    + ". Give the exact one to Database.withTable or withColumn.");
        }
        return matches.stream().findFirst();
    }
}
