package dev.exprtree.seq;

import static dev.exprtree.seq.Case.ALL;
import static dev.exprtree.seq.Case.REFUSED;
import static dev.exprtree.seq.Case.both;
import static dev.exprtree.seq.Case.filter;
import static dev.exprtree.seq.Case.flatMap;
import static dev.exprtree.seq.Case.joined;
import static dev.exprtree.seq.Case.key;
import static dev.exprtree.seq.Case.keys;
import static dev.exprtree.seq.Case.map;
import static dev.exprtree.seq.Case.odd;
import static dev.exprtree.seq.Case.text;
import static dev.exprtree.seq.Case.times;
import static dev.exprtree.seq.Case.withKey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

final class BasicCases {
    private BasicCases() {}

    static List<Case> all() {
        return List.of(
                new Case("where", 4, s -> s.a().where(Case::odd), l -> filter(l.a(), Case::odd)),
                new Case("select", 2, s -> s.a().select(Case::key), l -> map(l.a(), Case::key)),
                new Case(
                        "selectMany",
                        2,
                        s -> s.a().selectMany(x -> odd(x) ? Seq.of(x, x) : List.of()),
                        l -> flatMap(filter(l.a(), Case::odd), x -> List.of(x, x))),
                new Case(
                        "selectMany",
                        2,
                        s -> Seq.of(s.a(), s.b()).selectMany(inner -> inner),
                        l -> joined(l.a(), l.b())),
                new Case("ofType", 2, s -> s.a().ofType(int.class), l -> l.present()),
                new Case(
                        "choose",
                        2,
                        s -> s.a().choose(x -> Optional.ofNullable(key(x))),
                        l -> map(l.present(), Case::key)),
                new Case("concat", 2, s -> s.a().concat(s.b()), l -> joined(l.a(), l.b())),
                new Case("append", 2, s -> s.a().append(null), l -> joined(l.a(), Collections.singletonList(null))),
                new Case("prepend", 1, s -> s.a().prepend(9), l -> joined(List.of(9), l.a())),
                new Case("skip", 4, s -> s.a().skip(s.n()), l -> l.from(l.n())),
                new Case("limit", 1, s -> s.a().limit(s.m()), l -> l.part(0, l.m())),
                new Case("skipWhile", 3, s -> s.a().skipWhile(x -> !odd(x)), l -> l.from(l.find(Case::odd))),
                new Case("takeWhile", 2, s -> s.a().takeWhile(x -> !odd(x)), l -> l.part(0, l.find(Case::odd))),
                new Case("skipLast", 4, s -> s.a().skipLast(s.n()), l -> l.part(0, l.size() - l.n())),
                new Case("takeLast", ALL, s -> s.a().takeLast(s.n()), l -> l.from(l.size() - l.n())),
                new Case("reverse", ALL, s -> s.a().reverse(), l -> l.each(i -> l.at(l.size() - 1 - i))),
                new Case("aggregate", ALL, s -> s.a().aggregate(">", (text, x) -> text + x), l -> ">" + text(l.a())),
                new Case("count", ALL, s -> s.a().count(), l -> (long) l.size()),
                new Case(
                        "sum",
                        ALL,
                        s -> s.a().sum(0, x -> x),
                        l -> l.present().stream().mapToInt(x -> x).sum()),
                new Case(
                        "average",
                        ALL,
                        s -> s.a().average(x -> x),
                        l -> l.present().stream().mapToInt(x -> x).average()),
                new Case(
                        "min",
                        ALL,
                        s -> s.a().min(x -> x),
                        l -> l.present().stream().min(Integer::compare)),
                new Case(
                        "max",
                        ALL,
                        s -> s.a().max(x -> x),
                        l -> l.present().stream().max(Integer::compare)),
                new Case("any", 1, s -> s.a().any(), l -> l.size() > 0),
                new Case(
                        "any", 2, s -> s.a().any(Case::odd), l -> l.a().stream().anyMatch(Case::odd)),
                new Case(
                        "all", 1, s -> s.a().all(Case::odd), l -> l.a().stream().allMatch(Case::odd)),
                new Case(
                        "none",
                        2,
                        s -> s.a().none(Case::odd),
                        l -> l.a().stream().noneMatch(Case::odd)),
                new Case(
                        "contains",
                        3,
                        s -> s.a().contains(s.n() == 0 ? null : s.n()),
                        l -> l.a().contains(l.n() == 0 ? null : l.n())),
                new Case("first", 1, s -> s.a().first(), l -> l.optional(0)),
                new Case("last", ALL, s -> s.a().last(), l -> l.optional(l.size() - 1)),
                new Case("single", 2, s -> s.a().single(), l -> l.size() > 1 ? REFUSED : l.optional(0)),
                new Case(
                        "trySingle",
                        2,
                        s -> s.a().trySingle(),
                        l -> new Single<>(
                                Single.Cardinality.values()[Math.min(2, l.size())],
                                l.optional(l.size() == 1 ? 0 : -1))),
                new Case("elementAt", 3, s -> s.a().elementAt(s.n()), l -> l.optional(l.n())),
                new Case(
                        "elementAtFromEnd",
                        ALL,
                        s -> s.a().elementAtFromEnd(s.n()),
                        l -> l.optional(l.size() - 1 - l.n())),
                new Case("toList", ALL, s -> s.a().toList(), l -> l.a()),
                new Case(
                        "toSet",
                        ALL,
                        s -> new ArrayList<>(s.a().toSet()),
                        l -> l.a().stream().distinct().toList()),
                new Case(
                        "toMap",
                        ALL,
                        s -> new ArrayList<>(s.a().toMap(x -> x, Case::key).values()),
                        l -> new HashSet<>(l.a()).size() < l.size() ? REFUSED : map(l.a(), Case::key)),
                new Case(
                        "toLookup",
                        ALL,
                        s -> s.a().toLookup(Case::key).entrySet().stream()
                                .map(e -> both(e.getKey(), e.getValue()))
                                .toList(),
                        l -> map(keys(l.a()), k -> both(k, withKey(l.a(), k)))),
                new Case(
                        "toArrayByIndex",
                        ALL,
                        s -> Arrays.asList(s.a().where(Objects::nonNull).toArrayByIndex(Case::key, Integer[]::new)),
                        l -> times(
                                l.present().stream().mapToInt(Case::key).max().orElse(-1) + 1,
                                k -> withKey(l.a(), k).stream()
                                        .reduce((x, y) -> y)
                                        .orElse(null))),
                new Case(
                        "toDelimitedString",
                        ALL,
                        s -> s.a().toDelimitedString(", "),
                        l -> l.a().toString().replaceAll("[\\[\\]]", "")),
                new Case("fallbackIfEmpty", 2, s -> s.a().fallbackIfEmpty(s::b), l -> l.size() == 0 ? l.b() : l.a()),
                new Case("onErrorResumeNext", 2, s -> s.a().onErrorResumeNext(s.b()), l -> joined(l.a(), l.b())),
                new Case("memoize", 2, s -> Seq.using(() -> twiceOver(s.a().memoize())), l -> joined(l.a(), l.a())),
                new Case("peek", ALL, s -> peeked(s.a()), l -> l.a()),
                new Case(
                        "selectConcurrent",
                        4,
                        s -> s.a().selectConcurrent(s.n() + 1, Runnable::run, Case::key),
                        l -> map(l.a(), Case::key)));
    }

    private static Stream<Integer> twiceOver(MemoizedSeq<Integer> memoized) {
        return memoized.concat(memoized).stream().onClose(memoized::close);
    }

    private static List<Integer> peeked(Seq<Integer> source) {
        List<Integer> seen = new ArrayList<>();
        source.peek(seen::add).count();
        return seen;
    }
}
