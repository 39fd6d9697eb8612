package dev.exprtree.conformance.types;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;
import static java.util.Comparator.reverseOrder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.exprtree.Expr;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.types.Values.Boxes;
import dev.exprtree.conformance.types.Values.Primitives;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import java.util.function.Consumer;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Every supported type is read, compared, sorted, grouped and looked for as Java would. */
class TypesTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Values.DATA);

    private static final List<Column<?>> COLUMNS = List.of(
            column(Boxes::flag),
            column(Boxes::tiny),
            column(Boxes::small),
            column(Boxes::whole),
            column(Boxes::large),
            column(Boxes::single),
            column(Boxes::real),
            column(Boxes::letter),
            column(Boxes::text),
            column(Boxes::money),
            column(Boxes::named),
            column(Boxes::numbered),
            column(Boxes::token),
            column(Boxes::day),
            column(Boxes::time),
            column(Boxes::stamp),
            column(Boxes::instant));

    @TestTemplate
    void everyValueIsReadAsItWasStored(Query<Boxes> boxes, Query<Primitives> primitives) {
        TimeZone zone = TimeZone.getDefault();
        // 02:30 on 10 March 2024 does not exist there.
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try {
            assertThat(boxes.orderBy(Boxes::id).toList()).containsExactlyElementsOf(rows());
        } finally {
            TimeZone.setDefault(zone);
        }
        assertThat(primitives.orderBy(Primitives::id).toList())
                .containsExactlyElementsOf(Values.DATA.objects(Primitives.class));
    }

    @TestTemplate
    void primitivesCompareWithCapturedValues(Query<Primitives> primitives) {
        List<Primitives> all = Values.DATA.objects(Primitives.class);
        for (Primitives it : all) {
            Pred<Primitives> same = p -> p.flag() == it.flag()
                    && p.tiny() == it.tiny()
                    && p.small() == it.small()
                    && p.whole() == it.whole()
                    && p.large() == it.large()
                    && p.single() == it.single()
                    && p.real() == it.real()
                    && p.letter() == it.letter();
            assertThat(primitives.where(same).toList())
                    .containsExactlyInAnyOrderElementsOf(
                            all.stream().filter(same).toList());
        }
    }

    @TestTemplate
    void equalityFindsEachValue(Query<Boxes> boxes) {
        forEachColumn(column -> column.checkEquality(boxes));
    }

    @TestTemplate
    void rangesFollowCompareTo(Query<Boxes> boxes) {
        forEachColumn(column -> column.checkRanges(boxes));
    }

    @TestTemplate
    void sortsFollowCompareTo(Query<Boxes> boxes) {
        forEachColumn(column -> column.checkOrder(boxes));
    }

    @TestTemplate
    void groupsAndJoinsKeepDifferentValuesApart(Query<Boxes> boxes) {
        forEachColumn(column -> column.checkKeys(boxes));
    }

    @TestTemplate
    void shortAndLongListsContainTheirValues(Query<Boxes> boxes) {
        forEachColumn(column -> column.checkLists(boxes));
    }

    @TestTemplate
    void capturedValuesPassThroughUnchanged(Query<Boxes> boxes) {
        forEachColumn(column -> column.checkParameters(boxes));
    }

    private static void forEachColumn(Consumer<Column<?>> check) {
        assertAll(COLUMNS.stream().map(column -> () -> check.accept(column)));
    }

    private static List<Boxes> rows() {
        return Values.DATA.objects(Boxes.class);
    }

    private static <V extends Comparable<? super V>> Column<V> column(Fn<Boxes, V> getter) {
        return new Column<>(getter);
    }

    record Count<V>(V value, long rows) {}

    private record Column<V extends Comparable<? super V>>(Fn<Boxes, V> getter) {
        List<V> values() {
            return rows().stream()
                    .map(getter)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
        }

        void checkEquality(Query<Boxes> boxes) {
            Fn<Boxes, V> read = getter;
            rows().stream()
                    .map(read)
                    .distinct()
                    .forEach(value -> checkFilter(boxes, row -> Objects.equals(read.apply(row), value)));
        }

        void checkRanges(Query<Boxes> boxes) {
            Fn<Boxes, V> read = getter;
            values().forEach(value -> checkFilter(
                    boxes, row -> read.apply(row) != null && read.apply(row).compareTo(value) < 0));
        }

        void checkOrder(Query<Boxes> boxes) {
            assertThat(boxes.orderBy(getter).select(getter).toList())
                    .as(name())
                    .isEqualTo(rows().stream()
                            .map(getter)
                            .sorted(nullsLast(naturalOrder()))
                            .toList());
            assertThat(boxes.orderByDescending(getter)
                            .thenBy(Boxes::id)
                            .select(Boxes::id)
                            .toList())
                    .as(name())
                    .isEqualTo(rows().stream()
                            .sorted(comparing(getter, nullsLast(reverseOrder())))
                            .map(Boxes::id)
                            .toList());
            assertThat((Object) boxes.min(getter)).as(name()).isEqualTo(Collections.min(values()));
            assertThat((Object) boxes.max(getter)).as(name()).isEqualTo(Collections.max(values()));
        }

        void checkKeys(Query<Boxes> boxes) {
            Fn<Boxes, V> read = getter;
            List<V> all = rows().stream().map(read).toList();
            List<Count<V>> counts = all.stream()
                    .distinct()
                    .map(value -> new Count<>(value, Collections.frequency(all, value)))
                    .toList();
            assertThat(boxes.groupBy(read)
                            .select((key, group) -> new Count<>(key, group.count()))
                            .toList())
                    .as(name())
                    .containsExactlyInAnyOrderElementsOf(counts);
            assertThat(boxes.select(read).distinct().toList())
                    .as(name())
                    .containsExactlyInAnyOrderElementsOf(all.stream().distinct().toList());
            assertThat(boxes.join(boxes, (a, b) -> Objects.equals(read.apply(a), read.apply(b)), (a, b) -> a.id())
                            .count())
                    .as(name())
                    .isEqualTo(counts.stream()
                            .mapToLong(count -> count.rows * count.rows)
                            .sum());
        }

        void checkLists(Query<Boxes> boxes) {
            Fn<Boxes, V> read = getter;
            List<V> values = values();
            for (List<V> list : List.of(
                    values.subList(0, 1),
                    values.subList(1, Math.min(6, values.size())),
                    values.subList(1, values.size()),
                    values)) {
                checkFilter(boxes, row -> read.apply(row) != null && list.contains(read.apply(row)));
            }
        }

        void checkParameters(Query<Boxes> boxes) {
            Fn<Boxes, V> read = getter;
            for (V value : values()) {
                Fn<Boxes, V> either = row -> row.id() == 0 ? read.apply(row) : value;
                assertThat(boxes.where(row -> row.id() == 1).select(either).toList())
                        .as(name())
                        .containsExactly(value);
            }
        }

        private void checkFilter(Query<Boxes> boxes, Pred<Boxes> condition) {
            assertThat(boxes.where(condition)
                            .orderBy(Boxes::id)
                            .select(Boxes::id)
                            .toList())
                    .as(() -> name() + ": " + Expr.predicate(condition))
                    .isEqualTo(rows().stream().filter(condition).map(Boxes::id).toList());
        }

        private String name() {
            return Expr.function(getter).toString();
        }
    }
}
