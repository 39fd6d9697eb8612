package dev.exprtree.seq;

import static dev.exprtree.seq.Case.REFUSED;
import static dev.exprtree.seq.Case.filter;
import static dev.exprtree.seq.Case.joined;
import static dev.exprtree.seq.Case.map;
import static dev.exprtree.seq.Case.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

final class PositionCases {
    private PositionCases() {}

    static List<Case> all() {
        return List.of(
                new Case("takeUntil", 2, s -> s.a().takeUntil(Case::odd), l -> l.part(0, l.find(Case::odd) + 1)),
                new Case("skipUntil", 4, s -> s.a().skipUntil(Case::odd), l -> l.from(l.find(Case::odd) + 1)),
                new Case("takeEvery", 4, s -> s.a().takeEvery(s.n() + 1L), l -> l.keep(i -> i % (l.n() + 1) == 0)),
                new Case(
                        "takeSkip",
                        2,
                        s -> s.a().takeSkip(s.n() + 1L, s.m()),
                        l -> l.keep(i -> i % (l.n() + 1 + l.m()) <= l.n())),
                new Case("slice", 3, s -> s.a().slice(s.n(), s.m()), l -> l.part(l.n(), l.n() + l.m())),
                new Case(
                        "exclude",
                        4,
                        s -> s.a().exclude(s.m(), s.n()),
                        l -> joined(l.part(0, l.m()), l.from(l.m() + l.n()))),
                new Case(
                        "insert",
                        1,
                        s -> s.a().insert(s.m(), s.b()),
                        l -> l.m() > l.size() ? REFUSED : joined(l.part(0, l.m()), l.b(), l.from(l.m()))),
                new Case("replace", 2, s -> s.a().replace(s.n(), null), l -> l.each(i -> i == l.n() ? null : l.at(i))),
                new Case("move", 3, s -> s.a().move(s.n(), 2, s.m()), l -> moved(l, l.n(), 2, l.m())),
                new Case("move", 3, s -> s.a().move(0, s.n(), s.m()), l -> moved(l, 0, l.n(), l.m())),
                new Case("pad", 2, s -> s.a().pad(s.n(), 9), l -> joined(l.a(), times(l.n() - l.size(), i -> 9))),
                new Case(
                        "padStart",
                        2,
                        s -> s.a().padStart(s.n(), 9),
                        l -> joined(times(l.n() - l.size(), i -> 9), l.a())),
                new Case(
                        "bindByIndex",
                        3,
                        s -> s.a().bindByIndex(s.b().ofType(Integer.class)),
                        l -> l.b().stream().anyMatch(i -> i != null && i >= l.size())
                                ? REFUSED
                                : map(filter(l.b(), Objects::nonNull), l::at)),
                new Case(
                        "intersperse",
                        2,
                        s -> s.a().intersperse(null),
                        l -> times(2 * l.size() - 1, i -> i % 2 == 0 ? l.at(i / 2) : null)));
    }

    private static List<Integer> moved(Case.Lists l, int from, int count, int to) {
        List<Integer> rest = new ArrayList<>(l.keep(i -> i < from || i >= from + count));
        rest.addAll(Math.min(to, rest.size()), l.part(from, from + count));
        return rest;
    }
}
