package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Values that the small random inputs of the contract do not reach. */
class SeqValuesTest {
    @Test
    void aSumThatDoesNotFitItsTypeIsAnError() {
        List<Runnable> sums = List.of(
                () -> Seq.of(Integer.MAX_VALUE, 1).sum(0, x -> x),
                () -> Seq.of(Long.MIN_VALUE, -1L).sum(0L, x -> x),
                () -> Seq.of(Double.MAX_VALUE, Double.MAX_VALUE).sum(0.0, x -> x),
                () -> Seq.of(new BigDecimal("0.5")).sum(0, x -> x),
                () -> Seq.of(0.5).sum(0L, x -> x));
        assertThat(sums).allSatisfy(sum -> assertThatThrownBy(sum::run).isInstanceOf(ExprException.class));
    }

    @Test
    void onlyTheFinalSumHasToFit() {
        assertThat(Seq.of(Long.MAX_VALUE, 5L, -7L).sum(0L, x -> x)).isEqualTo(Long.MAX_VALUE - 2);
        assertThat(Seq.of(Integer.MAX_VALUE, 1).sum(0L, x -> x)).isEqualTo(1L << 31);
        assertThat(Seq.of(Long.MAX_VALUE, 1L).sum(BigInteger.ZERO, x -> x)).isEqualTo(BigInteger.TWO.pow(63));
        assertThat(Seq.of(Long.MAX_VALUE, Long.MAX_VALUE).average(x -> x)).hasValue(0x1p63);
    }

    @Test
    void decimalsAddUpExactlyAndDoublesAsInJava() {
        assertThat(Seq.of("0.10", "0.20").sum(BigDecimal.ZERO, BigDecimal::new)).isEqualTo(new BigDecimal("0.30"));
        assertThat(Seq.of(0.1, null, 0.2).sum(0.0, x -> x)).isEqualTo(0.1 + 0.2);
        assertThat(Seq.of(1.0, Double.POSITIVE_INFINITY).sum(0.0, x -> x)).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void windowsThatAreKeptNeverChange() {
        List<Integer> elements = Case.times(1500, i -> i);
        for (int size : new int[] {1, 16, 17, 400}) {
            List<List<Integer>> windows = Seq.of(elements).window(size).toList();
            List<List<Integer>> expected = Case.times(elements.size() - size + 1, i -> elements.subList(i, i + size));
            assertThat(windows).isEqualTo(expected);
            assertThat(Case.map(windows, window -> new ArrayList<>(window))).isEqualTo(expected);
            assertThat(Case.map(windows, window -> window.stream().toList())).isEqualTo(expected);
            assertThat(Seq.of(elements).windowLeft(size).limit(expected.size()).toList())
                    .isEqualTo(expected);
            assertThatThrownBy(() -> windows.get(0).set(0, 1)).isInstanceOf(UnsupportedOperationException.class);
            assertThatThrownBy(() -> assertThat(windows.get(0).get(size)).isNull())
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    @Test
    void partialSortIsStableOnLongInput() {
        List<Integer> elements = new Random(8).ints(5000, 0, 100_000).boxed().toList();
        Comparator<Integer> order = Comparator.comparing(x -> x % 200);
        for (int count : new int[] {1, 10, 333}) {
            assertThat(Seq.of(elements).partialSort(count, order).toList())
                    .isEqualTo(elements.stream().sorted(order).limit(count).toList());
        }
    }

    @Test
    void randomOperatorsGiveEveryOutcomeAboutEquallyOften() {
        Random random = new Random(8);
        Seq<Integer> three = Seq.of(1, 2, 3);
        for (Seq<Integer> draw : List.of(
                three.shuffle(random),
                three.randomSubset(2, random),
                Seq.random(random, -2, 4).limit(1))) {
            Map<List<Integer>, Long> counts = Stream.generate(draw::toList)
                    .limit(6000)
                    .collect(Collectors.groupingBy(x -> x, Collectors.counting()));
            assertThat(counts.values())
                    .hasSize(6)
                    .allSatisfy(count -> assertThat(count).isBetween(880L, 1120L));
        }
    }

    @Test
    void shortestPathsAgreeWithRelaxingEveryEdge() {
        Random random = new Random(8);
        for (int round = 0; round < 100; round++) {
            List<List<Edge<Integer>>> graph = Case.times(
                    8, node -> Case.times(random.nextInt(4), i -> new Edge<>(random.nextInt(8), random.nextInt(9))));
            Map<Integer, Double> expected = new HashMap<>(Map.of(0, 0.0));
            for (int pass = 0; pass < graph.size(); pass++) {
                Map.copyOf(expected)
                        .forEach((node, cost) -> graph.get(node)
                                .forEach(edge -> expected.merge(edge.target(), cost + edge.cost(), Math::min)));
            }
            Seq<Route<Integer>> routes = Seq.shortestPaths(0, graph::get);
            assertThat(routes.toMap(Route::end, Route::cost)).isEqualTo(expected);
            assertThat(routes.select(Route::cost).toList()).isSorted();
            assertThat(routes)
                    .allSatisfy(
                            route -> assertThat(costOf(route.nodes(), graph)).isEqualTo(route.cost()));
        }
    }

    private static double costOf(List<Integer> nodes, List<List<Edge<Integer>>> graph) {
        return IntStream.range(1, nodes.size())
                .mapToDouble(i -> graph.get(nodes.get(i - 1)).stream()
                        .filter(edge -> edge.target().equals(nodes.get(i)))
                        .mapToDouble(Edge::cost)
                        .min()
                        .orElseThrow())
                .sum();
    }
}
