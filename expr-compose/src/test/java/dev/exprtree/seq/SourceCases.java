package dev.exprtree.seq;

import static dev.exprtree.seq.Case.ALL;
import static dev.exprtree.seq.Case.joined;
import static dev.exprtree.seq.Case.map;
import static dev.exprtree.seq.Case.times;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;

final class SourceCases {
    private SourceCases() {}

    static List<Case> all() {
        return List.of(
                new Case("of", 2, s -> Seq.of(s.a()), l -> l.a()),
                new Case("of", 0, s -> Seq.of(s.n(), null, s.m()), l -> Arrays.asList(l.n(), null, l.m())),
                new Case("using", 2, s -> Seq.using(s.a()::stream), l -> l.a()),
                new Case("range", 0, s -> Seq.range(-s.m(), s.n()), l -> times(l.n(), i -> i - l.m())),
                new Case("repeat", 0, s -> Seq.repeat(null, s.n()), l -> Collections.nCopies(l.n(), null)),
                new Case(
                        "generate",
                        0,
                        s -> Seq.generate(s.m(), x -> x * 2).limit(s.n()),
                        l -> times(l.n(), i -> l.m() << i)),
                new Case(
                        "unfold",
                        0,
                        s -> Seq.unfold(
                                s.n(), x -> x == 0 ? Optional.empty() : Optional.of(new Pair<>("#" + x, x - 1))),
                        l -> times(l.n(), i -> "#" + (l.n() - i))),
                new Case(
                        "cycle",
                        2,
                        s -> Seq.cycle(s.a()).limit(20),
                        l -> times(l.size() == 0 ? 0 : 20, i -> l.at(i % l.size()))),
                new Case(
                        "random",
                        0,
                        s -> Seq.random(new Random(), s.m(), s.m() + 1).limit(s.n()),
                        l -> Collections.nCopies(l.n(), l.m())),
                new Case(
                        "traverseBreadthFirst",
                        0,
                        s -> Seq.traverseBreadthFirst(-1, x -> children(x, s.a(), s.b())),
                        l -> joined(List.of(-1, -2, -3), l.a(), l.b())),
                new Case(
                        "traverseDepthFirst",
                        0,
                        s -> Seq.traverseDepthFirst(-1, x -> children(x, s.a(), s.b())),
                        l -> joined(List.of(-1, -2), l.a(), List.of(-3), l.b())),
                new Case(
                        "shortestPath",
                        ALL,
                        s -> Seq.shortestPath(-1, x -> edges(x, s.a()), x -> x == s.n())
                                .map(Route::cost),
                        l -> Optional.of(l.a().indexOf(l.n()))
                                .filter(i -> i >= 0)
                                .map(i -> (double) i)),
                new Case(
                        "shortestPaths",
                        ALL,
                        s -> Seq.shortestPaths(-1, x -> edges(x, s.a())).skip(1).select(Route::nodes),
                        l -> map(l.present().stream().distinct().toList(), x -> List.of(-1, x))));
    }

    /** The root -1 has the children -2 and -3, whose children are the two sequences. */
    private static Iterable<Integer> children(Integer node, Seq<Integer> a, Seq<Integer> b) {
        return switch (node == null ? 0 : node) {
            case -1 -> List.of(-2, -3);
            case -2 -> a;
            case -3 -> b;
            default -> List.of();
        };
    }

    /** The node -1 leads to each element, at the cost of its position. */
    private static Iterable<Edge<Integer>> edges(int node, Seq<Integer> a) {
        return node != -1
                ? List.of()
                : a.index().where(x -> x.value() != null).select(x -> new Edge<>(x.value(), (double) x.index()));
    }
}
