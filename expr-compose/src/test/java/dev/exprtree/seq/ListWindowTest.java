package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListWindowTest {
    @Test
    void windowsOverAListAreItsSublistsAcrossBlockEdges() {
        for (int length : new int[] {0, 4, 5, 255, 256, 257, 260, 261, 1_000}) {
            for (int size : new int[] {1, 5, 256, 300}) {
                List<Integer> numbers = IntStream.range(0, length).boxed().toList();
                assertThat(Seq.of(numbers).window(size).toList())
                        .isEqualTo(IntStream.rangeClosed(0, length - size)
                                .mapToObj(start -> numbers.subList(start, start + size))
                                .toList());
            }
        }
    }
}
