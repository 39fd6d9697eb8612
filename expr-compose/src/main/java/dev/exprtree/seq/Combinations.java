package dev.exprtree.seq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Permutations and subsets, made one at a time by stepping an array of positions in lexicographic order. */
final class Combinations {
    private Combinations() {}

    static <T> Seq<List<T>> permutations(Seq<T> source) {
        return Stages.defer(
                () -> {
                    List<T> elements = source.toList();
                    return selections(elements, elements.size(), Combinations::nextPermutation);
                },
                source);
    }

    static <T> Seq<List<T>> subsets(Seq<T> source) {
        return Stages.defer(
                () -> {
                    List<T> elements = source.toList();
                    return Seq.range(0, elements.size() + 1).<List<T>>selectMany(size -> subsetsOf(elements, size));
                },
                source);
    }

    static <T> Seq<List<T>> subsets(Seq<T> source, int size) {
        return Stages.defer(() -> subsetsOf(source.toList(), size), source);
    }

    private static <T> Seq<List<T>> subsetsOf(List<T> elements, int size) {
        if (size > elements.size()) {
            throw Limits.tooShort("subsets", size, elements.size());
        }
        return selections(elements, size, positions -> nextSubset(positions, elements.size()));
    }

    private static <T> Seq<List<T>> selections(List<T> elements, int size, Predicate<int[]> step) {
        return new Seq<>(0, () -> new SeqCursor<List<T>>() {
            int @Nullable [] positions;

            @Override
            boolean advance() {
                if (positions == null) {
                    positions = IntStream.range(0, size).toArray();
                } else if (!step.test(positions)) {
                    return false;
                }
                List<T> selection = new ArrayList<>(size);
                for (int position : positions) {
                    selection.add(elements.get(position));
                }
                return emit(selection);
            }
        });
    }

    private static boolean nextSubset(int[] positions, int total) {
        int last = positions.length - 1;
        while (last >= 0 && positions[last] == total - positions.length + last) {
            last--;
        }
        if (last < 0) {
            return false;
        }
        positions[last]++;
        for (int i = last + 1; i < positions.length; i++) {
            positions[i] = positions[i - 1] + 1;
        }
        return true;
    }

    private static boolean nextPermutation(int[] positions) {
        int pivot = positions.length - 2;
        while (pivot >= 0 && positions[pivot] > positions[pivot + 1]) {
            pivot--;
        }
        if (pivot < 0) {
            return false;
        }
        int successor = positions.length - 1;
        while (positions[successor] < positions[pivot]) {
            successor--;
        }
        int displaced = positions[pivot];
        positions[pivot] = positions[successor];
        positions[successor] = displaced;
        Arrays.sort(positions, pivot + 1, positions.length);
        return true;
    }
}
