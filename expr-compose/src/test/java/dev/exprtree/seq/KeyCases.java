package dev.exprtree.seq;

import static dev.exprtree.seq.Case.ALL;
import static dev.exprtree.seq.Case.both;
import static dev.exprtree.seq.Case.filter;
import static dev.exprtree.seq.Case.flatMap;
import static dev.exprtree.seq.Case.joined;
import static dev.exprtree.seq.Case.key;
import static dev.exprtree.seq.Case.keys;
import static dev.exprtree.seq.Case.map;
import static dev.exprtree.seq.Case.text;
import static dev.exprtree.seq.Case.withKey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

final class KeyCases {
    private KeyCases() {}

    static List<Case> all() {
        return List.of(
                new Case(
                        "distinct",
                        2,
                        s -> s.a().distinct(),
                        l -> l.a().stream().distinct().toList()),
                new Case(
                        "union",
                        2,
                        s -> s.a().union(s.b()),
                        l -> joined(l.a(), l.b()).stream().distinct().toList()),
                new Case(
                        "intersect",
                        3,
                        s -> s.a().intersect(s.b()),
                        l -> l.a().stream().distinct().filter(l.b()::contains).toList()),
                new Case(
                        "except",
                        5,
                        s -> s.a().except(s.b()),
                        l -> l.a().stream()
                                .distinct()
                                .filter(x -> !l.b().contains(x))
                                .toList()),
                new Case("without", 5, s -> s.a().without(s.b()), l -> filter(l.a(), x -> !l.b().contains(x))),
                new Case("distinctBy", 2, s -> s.a().distinctBy(Case::key), l -> firstOfEachKey(l.a())),
                new Case(
                        "unionBy",
                        2,
                        s -> s.a().unionBy(s.b(), Case::key),
                        l -> firstOfEachKey(flatMap(List.of(l.a(), l.b()), x -> x))),
                new Case(
                        "intersectBy",
                        2,
                        s -> s.a().intersectBy(s.b(), Case::key),
                        l -> filter(firstOfEachKey(l.a()), x -> keys(l.b()).contains(key(x)))),
                new Case(
                        "exceptBy",
                        3,
                        s -> s.a().exceptBy(s.b().limit(1), Case::key),
                        l -> filter(firstOfEachKey(l.a()), x -> keys(l.b()).indexOf(key(x)) != 0)),
                new Case("diff", ALL, s -> s.a().diff(s.b(), Case::key, Case::key), l -> diff(l)),
                new Case(
                        "groupBy",
                        ALL,
                        s -> s.a().groupBy(Case::key),
                        l -> map(keys(l.a()), k -> new Grouped<>(k, withKey(l.a(), k)))),
                new Case(
                        "countBy",
                        ALL,
                        s -> s.a().countBy(Case::key),
                        l -> map(
                                keys(l.a()),
                                k -> new Counted<>(k, withKey(l.a(), k).size()))),
                new Case(
                        "indexBy",
                        2,
                        s -> s.a().indexBy(Case::key),
                        l -> l.each(i -> new Indexed<>(
                                withKey(l.part(0, i), key(l.at(i))).size(), l.at(i)))),
                new Case(
                        "scanBy",
                        2,
                        s -> s.a().scanBy(Case::key, k -> k + ":", (text, x) -> text + x),
                        l -> l.each(i -> new Pair<>(
                                key(l.at(i)), key(l.at(i)) + ":" + text(withKey(l.part(0, i + 1), key(l.at(i))))))),
                new Case(
                        "join",
                        2,
                        s -> s.a().join(s.b(), Case::key, Case::key, Case::both),
                        l -> flatMap(l.a(), x -> map(withKey(l.b(), key(x)), y -> both(x, y)))),
                new Case(
                        "leftJoin",
                        2,
                        s -> s.a().leftJoin(s.b(), Case::key, Case::key, Case::both),
                        l -> flatMap(l.a(), x -> map(matches(l.b(), x), y -> both(x, y)))),
                new Case(
                        "rightJoin",
                        2,
                        s -> s.b().rightJoin(s.a(), Case::key, Case::key, Case::both),
                        l -> flatMap(l.a(), x -> map(matches(l.b(), x), y -> both(y, x)))),
                new Case(
                        "fullJoin",
                        2,
                        s -> s.a().fullJoin(s.b(), Case::key, Case::key, Case::both),
                        l -> joined(
                                flatMap(l.a(), x -> map(matches(l.b(), x), y -> both(Optional.ofNullable(x), y))),
                                map(
                                        filter(l.b(), y -> !keys(l.a()).contains(key(y))),
                                        y -> both(Optional.empty(), Optional.ofNullable(y))))),
                new Case(
                        "groupJoin",
                        2,
                        s -> s.a().groupJoin(s.b(), Case::key, Case::key, Case::both),
                        l -> map(l.a(), x -> both(x, withKey(l.b(), key(x))))),
                new Case(
                        "fullGroupJoin",
                        ALL,
                        s -> s.a().fullGroupJoin(s.b(), Case::key, Case::key),
                        l -> map(
                                keys(flatMap(List.of(l.a(), l.b()), x -> x)),
                                k -> new JoinedGroup<>(k, withKey(l.a(), k), withKey(l.b(), k)))));
    }

    private static List<Integer> firstOfEachKey(List<Integer> list) {
        return map(keys(list), k -> withKey(list, k).get(0));
    }

    private static List<Optional<Integer>> matches(List<Integer> list, Integer x) {
        List<Integer> found = withKey(list, key(x));
        return found.isEmpty() ? List.of(Optional.empty()) : map(found, Optional::ofNullable);
    }

    private static Diff<Integer, Integer> diff(Case.Lists l) {
        Diff<Integer, Integer> diff = new Diff<>(new ArrayList<>(), new ArrayList<>(l.b()), new ArrayList<>());
        for (Integer x : l.a()) {
            int match = map(diff.onlyRight(), Case::key).indexOf(key(x));
            if (match < 0) {
                diff.onlyLeft().add(x);
            } else {
                diff.both().add(new Pair<>(x, diff.onlyRight().remove(match)));
            }
        }
        return diff;
    }
}
