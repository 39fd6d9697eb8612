package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SeqDepthTest {
    private static final int DEEP = 100_000;

    @Test
    void chainsOfAppendPrependAndConcatMayBeOfAnyLength() {
        Seq<Integer> seq = Seq.of(0);
        for (int i = 1; i <= DEEP; i++) {
            seq = i % 2 == 0 ? seq.append(i).prepend(-i) : Seq.of(-i).concat(seq.concat(List.of(i)));
        }
        assertThat(seq.toList())
                .isEqualTo(IntStream.rangeClosed(-DEEP, DEEP).boxed().toList());
        assertThat(seq.first()).contains(-DEEP);
    }

    @Test
    void traversalsGoToAnyDepth() {
        Function<Integer, List<Integer>> next = x -> x < DEEP ? List.of(x + 1) : List.of();
        assertThat(Seq.traverseDepthFirst(0, next).last()).contains(DEEP);
        assertThat(Seq.traverseDepthFirst(0, next).contains(DEEP)).isTrue();
        assertThat(Seq.traverseBreadthFirst(0, next).last()).contains(DEEP);
        assertThat(Seq.shortestPath(0, x -> List.of(new Edge<>(x + 1, 1)), x -> x == DEEP)
                        .orElseThrow()
                        .nodes())
                .hasSize(DEEP + 1);
    }

    @Test
    void flattenGoesToAnyDepthAndLeavesPathsWhole() {
        Object nested = Path.of("a", "b");
        for (int i = 0; i < DEEP; i++) {
            nested = List.of(nested);
        }
        assertThat(Seq.of(List.of(nested)).flatten().toList()).containsExactly(Path.of("a", "b"));
    }

    static List<UnaryOperator<Seq<Integer>>> stages() {
        return List.of(
                seq -> seq.where(x -> true),
                seq -> seq.select(x -> x).append(1),
                Seq::reverse,
                Seq::memoize,
                seq -> seq.union(List.of(1)),
                seq -> seq.orderBy(x -> x),
                seq -> seq.sortedMerge(Integer::compare),
                seq -> seq.selectMany(List::of),
                seq -> seq.onErrorResumeNext(List.of()),
                seq -> seq.fullJoin(List.of(1), x -> x, x -> x, (x, y) -> 1),
                seq -> Seq.of(1).intersect(seq));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aChainRunsUpToTheDepthAtWhichItIsRefused(UnaryOperator<Seq<Integer>> stage) {
        List<Seq<Integer>> chain = new ArrayList<>(List.of(Seq.of(1)));
        assertThatThrownBy(() -> IntStream.range(0, DEEP).forEach(i -> chain.add(stage.apply(chain.get(i)))))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("stages deep");
        Seq<Integer> deepest = chain.get(chain.size() - 1);
        assertThat(deepest.first()).contains(1);
        assertThat(deepest.toSet()).containsExactly(1);
    }
}
