package dev.exprtree.seq;

import java.util.ArrayList;
import java.util.List;

/** Random access to a cursor's elements, read no further than asked and kept. */
final class Replay<T> {
    private final SeqCursor<T> source;
    private final List<T> seen = new ArrayList<>();

    Replay(SeqCursor<T> source) {
        this.source = source;
    }

    boolean has(int index) {
        while (seen.size() <= index && source.next()) {
            seen.add(source.current);
        }
        return index < seen.size();
    }

    T get(int index) {
        return seen.get(index);
    }

    int size() {
        return seen.size();
    }
}
