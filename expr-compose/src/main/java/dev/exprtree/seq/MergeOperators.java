package dev.exprtree.seq;

import static dev.exprtree.types.Arguments.required;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/** Operators that read any number of sequences side by side. */
final class MergeOperators {
    private MergeOperators() {}

    static <T> List<Seq<T>> inputs(Seq<T> first, Iterable<? extends T>[] others) {
        List<Seq<T>> inputs = new ArrayList<>();
        inputs.add(first);
        for (Iterable<? extends T> other : required(others, "others")) {
            inputs.add(Seq.of(required(other, "others")));
        }
        return inputs;
    }

    static <T> Seq<T> interleave(List<Seq<T>> inputs) {
        return new Seq<>(Stages.depthOf(inputs) + 1, () -> new Merging<T, T>(inputs) {
            final Queue<SeqCursor<T>> turns = new ArrayDeque<>(cursors);

            @Override
            boolean advance() {
                while (!turns.isEmpty()) {
                    SeqCursor<T> in = turns.remove();
                    if (in.next()) {
                        turns.add(in);
                        return emit(in.current);
                    }
                }
                return false;
            }
        });
    }

    static <T> Seq<T> sorted(List<Seq<T>> inputs, Comparator<? super T> order) {
        return new Seq<>(Stages.depthOf(inputs) + 1, () -> new Merging<T, T>(inputs) {
            final Queue<Integer> heads = new PriorityQueue<>(this::compare);
            int taken = -1;

            int compare(int a, int b) {
                int comparison = order.compare(cursors.get(a).current, cursors.get(b).current);
                return comparison != 0 ? comparison : Integer.compare(a, b);
            }

            void refill(int input) {
                if (cursors.get(input).next()) {
                    heads.add(input);
                }
            }

            @Override
            boolean advance() {
                if (taken < 0) {
                    IntStream.range(0, cursors.size()).forEach(this::refill);
                } else {
                    refill(taken);
                }
                if (heads.isEmpty()) {
                    return false;
                }
                taken = heads.remove();
                return emit(cursors.get(taken).current);
            }
        });
    }

    static <T> Seq<List<T>> transpose(Seq<? extends Iterable<? extends T>> rows) {
        return Stages.defer(
                () -> columns(
                        rows.select(row -> Seq.<T>of(required(row, "row"))).toList()),
                rows);
    }

    private static <T> Seq<List<T>> columns(List<Seq<T>> rows) {
        return new Seq<>(Stages.depthOf(rows) + 1, () -> new Merging<T, List<T>>(rows) {
            @Override
            boolean advance() {
                List<T> column = new ArrayList<>();
                for (SeqCursor<T> row : cursors) {
                    if (row.next()) {
                        column.add(row.current);
                    }
                }
                return !column.isEmpty() && emit(column);
            }
        });
    }

    private abstract static class Merging<T, R> extends SeqCursor<R> {
        final List<SeqCursor<T>> cursors;

        Merging(List<Seq<T>> inputs) {
            cursors = inputs.stream().map(Seq::cursor).toList();
        }

        @Override
        final void release() {
            closeAll(cursors);
        }
    }
}
