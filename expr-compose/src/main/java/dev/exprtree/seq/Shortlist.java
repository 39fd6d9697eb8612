package dev.exprtree.seq;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Keeps the least {@code count} elements offered, ties in order of arrival. Candidates pile up to twice the count and
 * are then sorted and cut, after which most elements lose a single comparison with the worst one kept.
 */
final class Shortlist<T> implements Consumer<T> {
    private final int count;
    private final Comparator<? super T> order;
    private final List<T> candidates = new ArrayList<>();
    private boolean full;

    @SuppressWarnings("NullAway.Init") // Set once the list is full.
    private T worst;

    Shortlist(int count, Comparator<? super T> order) {
        this.count = count;
        this.order = order;
    }

    @Override
    public void accept(T element) {
        if (!full || order.compare(element, worst) < 0) {
            candidates.add(element);
            if (candidates.size() - count == count) {
                cut();
            }
        }
    }

    /** Returns the least elements so far, in order. */
    List<T> cut() {
        candidates.sort(order);
        if (candidates.size() > count) {
            candidates.subList(count, candidates.size()).clear();
            worst = candidates.get(count - 1);
            full = true;
        }
        return candidates;
    }
}
