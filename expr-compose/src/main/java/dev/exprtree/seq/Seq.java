package dev.exprtree.seq;

import static dev.exprtree.types.Arguments.required;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A lazy sequence that reads its source anew on each pass. */
public final class Seq<T extends @Nullable Object> {
    private final Supplier<? extends Stream<? extends T>> opener;

    private Seq(Supplier<? extends Stream<? extends T>> opener) {
        this.opener = opener;
    }

    /** Returns a view of the elements. */
    public static <T extends @Nullable Object> Seq<T> of(Iterable<? extends T> elements) {
        required(elements, "elements");
        return new Seq<>(() -> java.util.stream.StreamSupport.stream(elements.spliterator(), false));
    }

    /** Opens a stream for each pass, and closes it at the end, on an early stop and on a failure. */
    public static <T extends @Nullable Object> Seq<T> using(Supplier<? extends Stream<? extends T>> opener) {
        return new Seq<>(required(opener, "opener"));
    }

    /** Returns the elements in a new list. */
    public List<T> toList() {
        List<T> elements = new ArrayList<>();
        try (Stream<? extends T> stream = opener.get()) {
            stream.forEachOrdered(elements::add);
        }
        return elements;
    }
}
