package dev.exprtree.conformance.columns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column read as one class. Each operation must agree with plain Java on the rows as they load. */
final class Cell<R, V extends Comparable<? super V>> {
    private final PropertyType<R, V> property;
    private final Query<R> table;
    private final Fn<R, V> read;
    private final Comparator<@Nullable V> order = Comparator.nullsLast(Comparator.<V>naturalOrder());
    private List<R> rows = List.of();

    Cell(PropertyType<R, V> property, Query<R> table) {
        this.property = property;
        this.table = table;
        this.read = property.value();
    }

    /** Whether the column loads. If it does not, the error must name it. */
    boolean check(@Nullable List<String> expected) {
        try {
            rows = table.orderBy(property.id()).toList();
        } catch (ExprException refusal) {
            if (expected != null) {
                throw refusal;
            }
            assertThat(refusal).hasMessageMatching("(?is).*column '[^']*val\\b.*");
            return false;
        }
        List<V> values = rows.stream().map(read).filter(Objects::nonNull).toList();
        if (expected != null) {
            assertThat(values.subList(0, expected.size()))
                    .as("load")
                    .usingElementComparator(order)
                    .isEqualTo(expected.stream().map(property.parser()).toList());
        }
        List<V> distinct = List.copyOf(new TreeSet<>(values));
        List<V> sought =
                Stream.concat(distinct.stream(), property.strangers().stream()).toList();
        sought.forEach(this::checkComparisons);
        checkLists(sought);
        checkAggregates(distinct);
        checkOrder();
        return true;
    }

    private void checkComparisons(V value) {
        Fn<R, V> get = read;
        checkFilter("== " + value, row -> Objects.equals(get.apply(row), value), value, sign -> sign == 0);
        checkFilter("< " + value, row -> get.apply(row).compareTo(value) < 0, value, sign -> sign < 0);
        checkFilter("<= " + value, row -> value.compareTo(get.apply(row)) >= 0, value, sign -> sign <= 0);
    }

    private void checkFilter(String name, Pred<R> filter, V value, IntPredicate sign) {
        assertThat(idsOf(filter))
                .as(name)
                .containsExactlyInAnyOrderElementsOf(rows.stream()
                        .filter(row -> read.apply(row) != null
                                && sign.test(read.apply(row).compareTo(value)))
                        .map(property.id())
                        .toList());
    }

    private List<Integer> idsOf(Pred<R> filter) {
        return table.where(filter).select(property.id()).toList();
    }

    private void checkLists(List<V> sought) {
        Fn<R, V> get = read;
        for (List<V> some :
                List.of(sought.subList(0, Math.min(3, sought.size())), thirty(sought.subList(1, sought.size())))) {
            TreeSet<V> set = new TreeSet<>(some);
            assertThat(idsOf(row -> some.contains(get.apply(row))))
                    .as("contains of " + some.size())
                    .containsExactlyInAnyOrderElementsOf(rows.stream()
                            .filter(row -> get.apply(row) != null && set.contains(get.apply(row)))
                            .map(property.id())
                            .toList());
        }
    }

    private List<V> thirty(List<V> values) {
        return Stream.concat(values.stream(), IntStream.range(0, 30).mapToObj(property::filler))
                .limit(30)
                .toList();
    }

    private void checkAggregates(List<V> distinct) {
        assertThat(order.compare(table.max(read), distinct.get(distinct.size() - 1)))
                .as("max")
                .isZero();
        assertThat(table.select(read).distinct().toList().stream().sorted(order).toList())
                .as("distinct")
                .usingElementComparator(order)
                .isEqualTo(Stream.concat(distinct.stream(), Stream.of((V) null)).toList());
        Fn<R, V> get = read;
        assertThat(table.join(table, (a, b) -> get.apply(a).equals(get.apply(b)), (a, b) -> 1)
                        .count())
                .as("join")
                .isEqualTo(rows.stream()
                        .map(get)
                        .filter(Objects::nonNull)
                        .flatMap(a -> rows.stream().filter(b -> order.compare(a, get.apply(b)) == 0))
                        .count());
    }

    private void checkOrder() {
        List<R> sorted = rows.stream().sorted(Comparator.comparing(read, order)).toList();
        Query<R> query = table.orderBy(read);
        assertThat(query.thenBy(property.id()).toList()).as("sort").isEqualTo(sorted);
        List<R> walked = new ArrayList<>();
        String cursor = null;
        do {
            CursorPage<R> page = query.pageAfter(cursor, 1);
            walked.addAll(page.rows());
            cursor = page.next().orElse(null);
        } while (cursor != null && walked.size() <= rows.size());
        assertThat(walked).as("keyset walk").isEqualTo(sorted);
    }
}
