package dev.exprtree.seq;

import static dev.exprtree.seq.Case.ALL;
import static dev.exprtree.seq.Case.both;
import static dev.exprtree.seq.Case.filter;
import static dev.exprtree.seq.Case.key;
import static dev.exprtree.seq.Case.map;
import static dev.exprtree.seq.Case.odd;
import static dev.exprtree.seq.Case.text;
import static dev.exprtree.seq.Case.times;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Predicate;

final class NeighbourCases {
    private NeighbourCases() {}

    static List<Case> all() {
        return List.of(
                new Case("index", 2, s -> s.a().index(), l -> l.each(i -> new Indexed<>(i, l.at(i)))),
                new Case(
                        "lag",
                        2,
                        s -> s.a().lag(s.n() + 1, Case::both),
                        l -> l.each(i -> both(l.at(i), l.optional(i - l.n() - 1)))),
                new Case(
                        "lead",
                        5,
                        s -> s.a().lead(s.n() + 1, Case::both),
                        l -> l.each(i -> both(l.at(i), l.optional(i + l.n() + 1)))),
                new Case(
                        "pairwise",
                        3,
                        s -> s.a().pairwise(Case::both),
                        l -> times(l.size() - 1, i -> l.part(i, i + 2))),
                new Case(
                        "window",
                        4,
                        s -> s.a().window(s.n() + 1),
                        l -> times(l.size() - l.n(), i -> l.part(i, i + l.n() + 1))),
                new Case("windowLeft", 4, s -> s.a().windowLeft(s.n() + 1), l -> l.each(i -> l.part(i, i + l.n() + 1))),
                new Case(
                        "windowRight",
                        2,
                        s -> s.a().windowRight(s.n() + 1),
                        l -> l.each(i -> l.part(i - l.n(), i + 1))),
                new Case("chunk", 6, s -> s.a().chunk(s.n() + 1), l -> cut(l, i -> i % (l.n() + 1) == 0)),
                new Case(
                        "segment",
                        5,
                        s -> s.a().segment((x, y) -> odd(x) && !odd(y)),
                        l -> cut(l, i -> odd(l.at(i - 1)) && !odd(l.at(i)))),
                new Case(
                        "groupAdjacent",
                        3,
                        s -> s.a().groupAdjacent(Case::key),
                        l -> map(
                                cut(l, i -> !Objects.equals(key(l.at(i - 1)), key(l.at(i)))),
                                run -> new Grouped<>(key(run.get(0)), run))),
                new Case(
                        "runLengthEncode",
                        3,
                        s -> s.a().runLengthEncode(),
                        l -> map(
                                cut(l, i -> !Objects.equals(l.at(i - 1), l.at(i))),
                                run -> new Counted<>(run.get(0), run.size()))),
                new Case(
                        "split",
                        4,
                        s -> s.a().split(Case::odd),
                        l -> map(cut(l, i -> odd(l.at(i - 1))), run -> filter(run, x -> !odd(x)))),
                new Case(
                        "partition",
                        ALL,
                        s -> s.a().partition(Case::odd),
                        l -> new Partition<>(filter(l.a(), Case::odd), filter(l.a(), x -> !odd(x)))),
                new Case(
                        "scan",
                        2,
                        s -> s.a().select(x -> "" + x).scan(String::concat),
                        l -> l.each(i -> text(l.part(0, i + 1)))),
                new Case(
                        "scan",
                        1,
                        s -> s.a().scan(">", (text, x) -> text + x),
                        l -> times(l.size() + 1, i -> ">" + text(l.part(0, i)))),
                new Case(
                        "preScan",
                        2,
                        s -> s.a().preScan(">", (text, x) -> text + x),
                        l -> l.each(i -> ">" + text(l.part(0, i)))),
                new Case(
                        "scanRight",
                        ALL,
                        s -> s.a().scanRight("<", (x, text) -> x + text),
                        l -> times(l.size() + 1, i -> text(l.from(i)) + "<")),
                new Case(
                        "aggregateRight",
                        ALL,
                        s -> s.a().aggregateRight("<", (x, text) -> x + text),
                        l -> text(l.a()) + "<"),
                new Case(
                        "countDown",
                        4,
                        s -> s.a().countDown(s.n(), Case::both),
                        l -> l.each(i -> both(
                                l.at(i),
                                i < l.size() - l.n() ? OptionalInt.empty() : OptionalInt.of(l.size() - 1 - i)))),
                new Case(
                        "tagFirstLast",
                        3,
                        s -> s.a().tagFirstLast(),
                        l -> l.each(i -> new Tagged<>(l.at(i), i == 0, i == l.size() - 1))),
                new Case("fillForward", 2, s -> s.a().fillForward(Case::odd), l -> l.each(i -> nearestEven(l, i, -1))),
                new Case(
                        "fillBackward", 3, s -> s.a().fillBackward(Case::odd), l -> l.each(i -> nearestEven(l, i, 1))));
    }

    /** Cuts the list before each position that matches. */
    private static List<List<Integer>> cut(Case.Lists l, Predicate<Integer> before) {
        List<Integer> starts = filter(l.each(i -> i), i -> i == 0 || before.test(i));
        return times(starts.size(), i -> l.part(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : l.size()));
    }

    private static Integer nearestEven(Case.Lists l, int from, int direction) {
        for (int i = from; i >= 0 && i < l.size(); i += direction) {
            if (!odd(l.at(i))) {
                return l.at(i);
            }
        }
        return l.at(from);
    }
}
