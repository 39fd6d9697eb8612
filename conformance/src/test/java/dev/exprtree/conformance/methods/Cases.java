package dev.exprtree.conformance.methods;

import dev.exprtree.conformance.methods.Samples.Sample;
import dev.exprtree.function.Fn;
import java.util.ArrayList;
import java.util.List;

/** The lambdas to try on one table of samples. */
final class Cases<T extends Sample> {
    private final Class<T> type;
    private final List<Case<T>> all = new ArrayList<>();

    Cases(Class<T> type) {
        this.type = type;
    }

    <R> Case<T> add(Fn<T, R> lambda) {
        Case<T> added = new Case<>(lambda);
        all.add(added);
        return added;
    }

    Class<T> type() {
        return type;
    }

    List<Case<T>> all() {
        return all;
    }
}
