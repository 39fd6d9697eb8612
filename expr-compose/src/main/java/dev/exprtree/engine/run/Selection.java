package dev.exprtree.engine.run;

import java.util.Iterator;
import java.util.Set;
import java.util.TreeSet;

/** The rows of any number of chains, in their order and each once. */
public final class Selection {
    private final Set<Integer> positions = new TreeSet<>();

    public void add(Candidates chain, int first) {
        for (int position = first; position != 0; position = chain.next(position)) {
            // The chains of one hashing are equal or share nothing.
            if (!positions.add(position) && chain instanceof Buckets) {
                return;
            }
        }
    }

    public Iterator<?> rowsOf(Buckets buckets) {
        return positions.stream().map(buckets::row).iterator();
    }
}
