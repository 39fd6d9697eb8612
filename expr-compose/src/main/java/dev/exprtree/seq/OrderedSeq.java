package dev.exprtree.seq;

import static dev.exprtree.types.Arguments.required;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A sorted sequence whose ties can be ordered further. */
public final class OrderedSeq<T extends @Nullable Object> extends Seq<T> {
    private final Seq<T> source;
    private final List<Comparator<? super T>> orders;

    private OrderedSeq(Seq<T> source, List<Comparator<? super T>> orders, Seq<T> sorted) {
        super(sorted.depth, sorted.opener);
        this.source = source;
        this.orders = orders;
    }

    static <T> OrderedSeq<T> sort(Seq<T> source, List<Comparator<? super T>> orders) {
        // A loop, because thenComparing would nest a call for each key.
        Comparator<T> order = orders.size() == 1 ? orders.get(0)::compare : (a, b) -> compare(orders, a, b);
        return new OrderedSeq<>(source, orders, Basics.rearrange(source, elements -> elements.sort(order)));
    }

    private static <T> int compare(List<Comparator<? super T>> orders, T a, T b) {
        int comparison = 0;
        for (int i = 0; comparison == 0 && i < orders.size(); i++) {
            comparison = orders.get(i).compare(a, b);
        }
        return comparison;
    }

    /** Orders ties by an ascending key, nulls last. */
    public <K extends Comparable<? super K>> OrderedSeq<T> thenBy(Function<? super T, ? extends @Nullable K> key) {
        return thenBy(Orders.<T, K>ascending(required(key, "key")));
    }

    /** Orders ties by a comparator. */
    public OrderedSeq<T> thenBy(Comparator<? super T> order) {
        List<Comparator<? super T>> extended = new ArrayList<>(orders);
        extended.add(required(order, "order"));
        return sort(source, extended);
    }

    /** Orders ties by a descending key, nulls last. */
    public <K extends Comparable<? super K>> OrderedSeq<T> thenByDescending(
            Function<? super T, ? extends @Nullable K> key) {
        return thenBy(Orders.<T, K>descending(required(key, "key")));
    }
}
