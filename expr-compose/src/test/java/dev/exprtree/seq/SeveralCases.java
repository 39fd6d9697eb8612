package dev.exprtree.seq;

import static dev.exprtree.seq.Case.ALL;
import static dev.exprtree.seq.Case.REFUSED;
import static dev.exprtree.seq.Case.both;
import static dev.exprtree.seq.Case.filter;
import static dev.exprtree.seq.Case.flatMap;
import static dev.exprtree.seq.Case.joined;
import static dev.exprtree.seq.Case.map;
import static dev.exprtree.seq.Case.times;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class SeveralCases {
    private SeveralCases() {}

    static List<Case> all() {
        return List.of(
                new Case("zip", 2, s -> s.a().zip(s.b(), Case::both), l -> zipped(l, Math.min(l.size(), l.b().size()))),
                new Case(
                        "zip",
                        2,
                        s -> s.a().zip(s.b(), Seq.range(0, s.n())),
                        l -> times(
                                Math.min(l.n(), Math.min(l.size(), l.b().size())),
                                i -> new Triple<>(l.at(i), l.b().get(i), i))),
                new Case(
                        "equiZip",
                        2,
                        s -> s.a().equiZip(s.b(), Case::both),
                        l -> l.size() == l.b().size() ? zipped(l, l.size()) : REFUSED),
                new Case(
                        "zipLongest",
                        2,
                        s -> s.a().zipLongest(s.b(), null, 9, Case::both),
                        l -> zipped(l, Math.max(l.size(), l.b().size()))),
                new Case(
                        "interleave",
                        1,
                        s -> s.a().interleave(s.b(), List.of(9)),
                        l -> flatMap(columns(List.of(l.a(), l.b(), List.of(9))), column -> column)),
                new Case(
                        "cartesian",
                        1,
                        s -> s.a().cartesian(s.b(), Case::both),
                        l -> flatMap(l.a(), x -> map(l.b(), y -> both(x, y)))),
                new Case(
                        "cartesian",
                        2,
                        s -> s.b().cartesian(s.a(), Case::both),
                        l -> flatMap(l.b(), x -> map(l.a(), y -> both(x, y)))),
                new Case(
                        "transpose", 2, s -> Seq.transpose(List.of(s.a(), s.b())), l -> columns(List.of(l.a(), l.b()))),
                new Case(
                        "flatten",
                        1,
                        s -> Seq.of("text", List.of(s.a(), List.of()), new Object[] {s.b()})
                                .flatten(),
                        l -> joined(List.of("text"), l.a(), l.b())),
                new Case(
                        "permutations",
                        2,
                        s -> s.a().limit(s.n()).permutations(),
                        l -> picks(l, l.part(0, l.n()).size(), l.part(0, l.n()).size(), false)),
                new Case(
                        "subsets",
                        2,
                        s -> s.a().limit(s.n()).subsets(),
                        l -> flatMap(
                                times(l.n() + 1, i -> i),
                                size -> picks(l, l.part(0, l.n()).size(), size, true))),
                new Case(
                        "subsets",
                        ALL,
                        s -> s.a().subsets(s.m()),
                        l -> l.m() > l.size() ? REFUSED : picks(l, l.size(), l.m(), true)),
                new Case("atLeast", 2, s -> s.a().atLeast(s.n()), l -> l.size() >= l.n()),
                new Case("atMost", 3, s -> s.a().atMost(s.n()), l -> l.size() <= l.n()),
                new Case("exactly", 3, s -> s.a().exactly(s.n()), l -> l.size() == l.n()),
                new Case(
                        "countBetween",
                        4,
                        s -> s.a().countBetween(s.n(), (long) s.n() + s.m()),
                        l -> l.size() >= l.n() && l.size() <= l.n() + l.m()),
                new Case(
                        "compareCount",
                        4,
                        s -> s.a().compareCount(s.b()),
                        l -> Integer.signum(l.size() - l.b().size())),
                new Case(
                        "startsWith",
                        1,
                        s -> s.a().startsWith(s.b()),
                        l -> l.part(0, l.b().size()).equals(l.b())),
                new Case(
                        "endsWith",
                        ALL,
                        s -> s.a().endsWith(s.b()),
                        l -> l.from(l.size() - l.b().size()).equals(l.b())),
                new Case("sequenceEqual", 1, s -> s.a().sequenceEqual(s.b()), l -> l.a().equals(l.b())),
                new Case(
                        "collectionEqual",
                        4,
                        s -> s.a().collectionEqual(s.b()),
                        l -> l.size() == l.b().size()
                                && l.a().stream()
                                        .allMatch(x ->
                                                Collections.frequency(l.a(), x) == Collections.frequency(l.b(), x))),
                new Case("allEqual", 2, s -> s.a().allEqual(), l -> new HashSet<>(l.a()).size() <= 1));
    }

    private static List<List<Object>> zipped(Case.Lists l, int length) {
        return times(length, i -> both(l.at(i), i < l.b().size() ? l.b().get(i) : Integer.valueOf(9)));
    }

    private static List<List<Integer>> columns(List<List<Integer>> rows) {
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        return times(width, i -> map(filter(rows, row -> i < row.size()), row -> row.get(i)));
    }

    /** Every way to pick {@code size} different positions below {@code total}, in lexicographic order. */
    private static List<List<Integer>> picks(Case.Lists l, int total, int size, boolean ascending) {
        List<List<Integer>> picks = List.of(List.of());
        for (int round = 0; round < size; round++) {
            picks = flatMap(
                    picks,
                    picked -> IntStream.range(0, total)
                            .filter(next -> picked.stream().allMatch(i -> ascending ? i < next : i != next))
                            .mapToObj(next -> Stream.concat(picked.stream(), Stream.of(next))
                                    .toList())
                            .toList());
        }
        return map(picks, positions -> map(positions, l::at));
    }
}
