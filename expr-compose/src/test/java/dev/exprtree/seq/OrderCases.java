package dev.exprtree.seq;

import static dev.exprtree.seq.Case.ALL;
import static dev.exprtree.seq.Case.BY_KEY;
import static dev.exprtree.seq.Case.REFUSED;
import static dev.exprtree.seq.Case.filter;
import static dev.exprtree.seq.Case.flatMap;
import static dev.exprtree.seq.Case.joined;
import static dev.exprtree.seq.Case.key;
import static dev.exprtree.seq.Case.keys;
import static dev.exprtree.seq.Case.map;
import static dev.exprtree.seq.Case.withKey;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

final class OrderCases {
    private static final Comparator<Integer> UP = Comparator.comparingInt(x -> x == null ? 99 : x);
    private static final Comparator<Integer> DOWN = Comparator.comparingInt(x -> x == null ? 99 : -x);

    private OrderCases() {}

    static List<Case> all() {
        return List.of(
                new Case("orderBy", ALL, s -> s.a().orderBy(Case::key), l -> l.sorted()),
                new Case("orderBy", ALL, s -> s.a().orderBy(BY_KEY), l -> l.sorted()),
                new Case(
                        "orderByDescending",
                        ALL,
                        s -> s.a().orderByDescending(Case::key),
                        l -> flatMap(Arrays.asList(2, 1, 0, null), k -> withKey(l.a(), k))),
                new Case("thenBy", ALL, s -> s.a().orderBy(Case::odd).thenBy(x -> x), l -> oddLast(l, UP)),
                new Case("thenBy", ALL, s -> s.a().orderBy(Case::odd).thenBy(BY_KEY), l -> oddLast(l, BY_KEY)),
                new Case(
                        "thenByDescending",
                        ALL,
                        s -> s.a().orderBy(Case::odd).thenByDescending(x -> x),
                        l -> oddLast(l, DOWN)),
                new Case(
                        "minBy",
                        ALL,
                        s -> s.a().minBy(Case::key),
                        l -> extremes(l, UP).stream().findFirst()),
                new Case(
                        "maxBy",
                        ALL,
                        s -> s.a().maxBy(Case::key),
                        l -> extremes(l, DOWN).stream().findFirst()),
                new Case("minItemsBy", ALL, s -> s.a().minItemsBy(Case::key), l -> extremes(l, UP)),
                new Case("maxItemsBy", ALL, s -> s.a().maxItemsBy(Case::key), l -> extremes(l, DOWN)),
                new Case(
                        "partialSort",
                        ALL,
                        s -> s.a().partialSort(s.n(), BY_KEY),
                        l -> l.sorted().stream().limit(l.n()).toList()),
                new Case(
                        "densePartialSort",
                        ALL,
                        s -> s.a().densePartialSort(s.n(), BY_KEY),
                        l -> filter(l.sorted(), x -> rank(keys(l.a()), x) <= l.n())),
                new Case(
                        "rankBy",
                        ALL,
                        s -> s.a().rankBy(Case::key),
                        l -> map(l.sorted(), x -> new Ranked<>(rank(l.a(), x), x))),
                new Case(
                        "rankBy",
                        ALL,
                        s -> s.a().rankBy(BY_KEY),
                        l -> map(l.sorted(), x -> new Ranked<>(rank(l.a(), x), x))),
                new Case(
                        "denseRankBy",
                        ALL,
                        s -> s.a().denseRankBy(Case::key),
                        l -> map(l.sorted(), x -> new Ranked<>(rank(keys(l.a()), x), x))),
                new Case(
                        "denseRankBy",
                        ALL,
                        s -> s.a().denseRankBy(BY_KEY),
                        l -> map(l.sorted(), x -> new Ranked<>(rank(keys(l.a()), x), x))),
                new Case(
                        "sortedMerge",
                        ALL,
                        s -> s.a().orderBy(BY_KEY).sortedMerge(BY_KEY, List.of(6), s.b().orderBy(BY_KEY)),
                        l -> flatMap(List.of(l.a(), List.of(6), l.b()), x -> x).stream()
                                .sorted(BY_KEY)
                                .toList()),
                new Case(
                        "sortedMerge",
                        2,
                        s -> s.a().sortedMerge(Comparator.comparing(x -> "tie"), s.b()),
                        l -> joined(l.a(), l.b())),
                new Case("isOrderedBy", 4, s -> s.a().isOrderedBy(Case::key), l -> l.a().equals(l.sorted())),
                new Case("isOrderedBy", 4, s -> s.a().isOrderedBy(BY_KEY), l -> l.a().equals(l.sorted())),
                new Case(
                        "shuffle",
                        ALL,
                        s -> s.a().shuffle(new Random(s.n())).orderBy(UP),
                        l -> l.a().stream().sorted(UP).toList()),
                new Case(
                        "randomSubset",
                        ALL,
                        s -> s.a().index()
                                .randomSubset(s.n(), new Random(s.m()))
                                .distinct()
                                .select(x -> "drawn"),
                        l -> l.n() > l.size() ? REFUSED : Collections.nCopies(l.n(), "drawn")));
    }

    private static List<Integer> oddLast(Case.Lists l, Comparator<Integer> ties) {
        return l.a().stream()
                .sorted(Comparator.comparing(Case::odd).thenComparing(ties))
                .toList();
    }

    private static List<Integer> extremes(Case.Lists l, Comparator<Integer> order) {
        return filter(l.present(), x -> l.present().stream().allMatch(y -> order.compare(key(x), key(y)) <= 0));
    }

    private static int rank(List<Integer> among, Integer x) {
        return 1 + filter(among, y -> BY_KEY.compare(y, x) < 0).size();
    }
}
