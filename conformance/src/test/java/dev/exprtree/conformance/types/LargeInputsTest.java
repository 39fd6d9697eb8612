package dev.exprtree.conformance.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Captured collections of any size, and conditions of any length. */
class LargeInputsTest {
    private static final int MANY = 100_000;
    private static final int ORS = 10_000;

    record Entry(int id, Integer number, String code) {}

    private static final DataSet DATA = new DataSet("large_inputs", () -> {
        Table.Builder table = Table.named("entry")
                .key("id", ColumnType.INT)
                .nullable("number", ColumnType.INT)
                .nullable("code", ColumnType.text(10));
        for (int id = 0; id < 40; id++) {
            int number = id * id * 141;
            table.row(id, id % 7 == 3 ? null : number, id % 5 == 4 ? null : (id % 3 == 0 ? "K" : "k") + number);
        }
        return List.of(table.build());
    });

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(DATA);

    private static <V> Set<V> even(int count, IntFunction<V> value) {
        return IntStream.range(0, count)
                .mapToObj(i -> value.apply(2 * i))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static int assertFilters(Query<Entry> entries, Pred<Entry> condition) {
        List<Entry> expected =
                DATA.objects(Entry.class).stream().filter(condition).toList();
        assertThat(entries.where(condition).orderBy(Entry::id).toList()).isEqualTo(expected);
        return expected.size();
    }

    @TestTemplate
    void aCollectionMayHoldNoneOneOrManyValuesAndNull(Query<Entry> entries) {
        List<Integer> matches = new ArrayList<>();
        for (int size : new int[] {0, 1, MANY}) {
            Set<Integer> numbers = even(size, i -> i);
            matches.add(assertFilters(entries, entry -> numbers.contains(entry.number())));
            numbers.add(null);
            matches.add(assertFilters(entries, entry -> !numbers.contains(entry.number())));
        }
        assertThat(matches).containsExactly(0, 34, 1, 33, 17, 17);
    }

    @TestTemplate
    void twoLargeCollectionsFitInOneQuery(Query<Entry> entries) {
        Set<Integer> numbers = even(MANY, i -> i + 1);
        Set<String> codes = even(MANY, i -> "k" + i);
        codes.add(null);
        assertThat(assertFilters(entries, entry -> numbers.contains(entry.number()) != codes.contains(entry.code())))
                .isBetween(10, 39);
    }

    @TestTemplate
    void tenThousandEqualitiesCanBeJoinedByOr(Query<Entry> entries) {
        PredicateBuilder<Entry> any = PredicateBuilder.of(Entry.class);
        for (int i = 0; i < ORS; i++) {
            int number = 2 * i;
            any = any.or(entry -> entry.number() == number);
        }
        assertThat(entries.where(any.build())
                        .orderBy(Entry::id)
                        .select(Entry::id)
                        .toList())
                .containsExactly(0, 2, 4, 6, 8);
    }

    /** Unlike equalities, these cannot become one list. */
    @TestTemplate
    void tenThousandRangesCanBeJoinedByOr(Query<Entry> entries) {
        PredicateBuilder<Entry> any = PredicateBuilder.of(Entry.class);
        for (int i = ORS; i > 0; i--) {
            int least = 200_000 + i;
            any = any.or(entry -> entry.number() > least);
        }
        assertThat(entries.where(any.build()).select(Entry::id).toList()).containsExactly(39);
    }
}
