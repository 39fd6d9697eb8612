package dev.exprtree.seq;

import java.util.List;
import java.util.function.Consumer;

/** Sliding windows. */
final class SlidingWindows {
    private SlidingWindows() {}

    /** Yields the windows of at most {@code size} that end at each element, once they hold {@code minimum}. */
    static <T> Seq<List<T>> trailing(Seq<T> source, int size, int minimum) {
        return Stages.via(source, in -> new SeqCursor<List<T>>() {
            final Slider<T> slider = new Slider<>(size);

            @Override
            boolean advance() {
                while (in.next()) {
                    if (slider.add(in.current) >= minimum) {
                        return emit(slider.window());
                    }
                }
                return false;
            }

            @Override
            void push(Consumer<? super List<T>> sink) {
                List<? extends T> list = in.asList();
                if (list != null && minimum == size) {
                    Slider.slideOver(list, size, sink);
                    return;
                }
                Slider<T> sliding = slider;
                in.drain(element -> {
                    if (sliding.add(element) >= minimum) {
                        sink.accept(sliding.window());
                    }
                });
            }
        });
    }

    /** Yields the windows of at most {@code size} that start at each element. */
    static <T> Seq<List<T>> leading(Seq<T> source, int size) {
        return Stages.via(source, in -> new SeqCursor<List<T>>() {
            final Slider<T> slider = new Slider<>(size);

            @Override
            boolean advance() {
                while (slider.size() < size && in.next()) {
                    slider.add(in.current);
                }
                if (slider.size() == 0) {
                    return false;
                }
                List<T> window = slider.window();
                slider.dropFirst();
                return emit(window);
            }
        });
    }
}
