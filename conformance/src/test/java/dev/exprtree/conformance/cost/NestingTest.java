package dev.exprtree.conformance.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import dev.exprtree.text.Fields;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Operations that read an operand more than once nest without their SQL doubling, and keep their guards. */
class NestingTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Gauge.DATA);

    private static final Fields<Gauge> FIELDS = Fields.all(Gauge.class);
    private static final List<Gauge> ROWS = Gauge.DATA.objects(Gauge.class);

    /** The rows that match are read off {@link Gauge}. */
    private record Filter(IntFunction<String> ofDepth, int depth, List<Integer> ids) {
        @Override
        public String toString() {
            return ofDepth.apply(2);
        }
    }

    private static final List<Filter> FILTERS = List.of(
            new Filter(k -> "p != 0 && p" + "/p".repeat(k) + ">0", 8, List.of(1, 5)),
            new Filter(k -> "p == 0 || p" + "/p".repeat(k) + "<0", 8, List.of(2, 4)),
            new Filter(k -> "x >= 0 && " + "sqrt(".repeat(k) + "x" + ")".repeat(k) + ">1", 18, List.of(4, 5)),
            new Filter(k -> "min(".repeat(k) + "n" + ",2)".repeat(k) + ">0", 19, List.of(1, 5)),
            new Filter(k -> "max(0,".repeat(k) + "p" + ")".repeat(k) + "==0", 19, List.of(2, 4)),
            new Filter(k -> "n != 0 && n" + "/n*n".repeat(k) + "<2", 14, List.of(4, 5)),
            new Filter(k -> "(".repeat(k) + "n" + ">0?1:0)".repeat(k) + "==0", 24, List.of(2, 4)),
            new Filter(k -> "n != 0 && " + "!(".repeat(k) + "b" + "&&n/n>0)".repeat(k), 20, List.of(1, 4)));

    /** Each division of decimals widens their type, and Spark's end at 38 digits. */
    private static void checkDecimalDivisions(Engine engine, Runnable check) {
        if (engine.is("spark")) {
            assertThatThrownBy(check::run).hasMessageContaining("holds 38 digits at most");
        } else {
            check.run();
        }
    }

    @TestTemplate
    void deepFiltersFindTheirRows(Query<Gauge> gauges, Engine engine) {
        for (Filter filter : FILTERS) {
            String text = filter.ofDepth.apply(filter.depth);
            Runnable check = () -> assertThat(gauges.where(FIELDS.filter(text))
                            .orderBy(Gauge::id)
                            .select(Gauge::id)
                            .toList())
                    .as(text)
                    .isEqualTo(filter.ids);
            if (text.contains("p/p")) {
                checkDecimalDivisions(engine, check);
            } else {
                check.run();
            }
        }
    }

    @TestTemplate
    void twiceTheDepthIsAboutTwiceTheSql(JdbcStore store) {
        Database database = store.database();
        for (Filter filter : FILTERS) {
            List<Integer> lengths = Stream.of(20, 40)
                    .map(depth -> database.sql(
                                    database.from(Gauge.class).where(FIELDS.filter(filter.ofDepth.apply(depth))))
                            .text()
                            .length())
                    .toList();
            assertThat(lengths.get(1))
                    .as("%s", filter)
                    .isLessThan(3 * lengths.get(0))
                    .isLessThan(40 * 5_000);
        }
    }

    @TestTemplate
    void withoutItsGuardADeepDivisionFails(Query<Gauge> gauges, Engine engine) {
        assertThatThrownBy(
                        () -> gauges.where(FIELDS.filter("p/p/p/p/p/p/p/p/p>0")).toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining(engine.is("spark") ? "holds 38 digits at most" : "zero");
    }

    private static <V> Fn<Gauge, V> nested(Fn<Gauge, V> start, int depth, Fn2<Gauge, V, V> step) {
        Fn<Gauge, V> result = start;
        for (int i = 0; i < depth; i++) {
            Fn<Gauge, V> inner = result;
            result = row -> step.apply(row, inner.apply(row));
        }
        return result;
    }

    private static <V> void assertSameAsJava(Query<Gauge> gauges, Pred<Gauge> guard, Fn<Gauge, V> value) {
        assertThat(gauges.where(guard).orderBy(Gauge::id).select(value).toList())
                .isNotEmpty()
                .isEqualTo(ROWS.stream().filter(guard).map(value).toList());
    }

    @TestTemplate
    void namedValuesKeepEveryDigitAndLetter(Query<Gauge> gauges, Engine engine) {
        Pred<Gauge> full = g -> g.id() != 3;
        assertSameAsJava(gauges, full, nested(Gauge::x, 20, (g, v) -> Math.max(v, -1.0)));
        assertSameAsJava(gauges, full, nested(Gauge::w, 20, (g, v) -> Math.floorDiv(v, Integer.signum(g.id()))));
        assertSameAsJava(gauges, full, nested(Gauge::f, 12, (g, v) -> Math.min(v * 1.1f, 5f)));
        assertSameAsJava(gauges, full, nested(Gauge::d, 12, (g, v) -> v.plusMonths(g.id())));
        assertSameAsJava(gauges, full, nested(Gauge::s, 15, (g, v) -> v.substring(0, v.length() - 1)));
        checkDecimalDivisions(
                engine,
                () -> assertSameAsJava(
                        gauges,
                        g -> g.id() != 2 && g.id() != 3,
                        nested(
                                Gauge::p,
                                10,
                                (g, v) -> v.multiply(g.p()).multiply(g.p()).divide(g.p(), 3, RoundingMode.HALF_EVEN))));
    }

    @TestTemplate
    void aLocalVariableIsComputedOnce(Query<Gauge> gauges) {
        Fn<Gauge, Integer> value = nested(Gauge::n, 30, (g, v) -> (v * v + v + 1) % 1009);
        assertSameAsJava(gauges, g -> g.n() != null, value);
        assertThat(gauges.count(g -> value.apply(g) % 2 == 0))
                .isEqualTo(ROWS.stream()
                        .filter(g -> g.n() != null && value.apply(g) % 2 == 0)
                        .count());
    }

    @TestTemplate
    void namedValuesServeAsKeysAndInAggregates(Query<Gauge> gauges) {
        Fn<Gauge, Integer> capped = nested(Gauge::id, 20, (g, v) -> Math.min(v, 3));
        assertThat(gauges.sum(capped)).isEqualTo(12);
        assertThat(gauges.orderByDescending(capped)
                        .thenBy(Gauge::id)
                        .select(Gauge::id)
                        .toList())
                .containsExactly(3, 4, 5, 2, 1);
        assertThat(gauges.groupBy(capped)
                        .select((key, g) -> key + ":" + g.count())
                        .toList())
                .containsExactlyInAnyOrder("1:1", "2:1", "3:3");
        assertThat(gauges.orderBy(Gauge::id)
                        .distinctBy(capped)
                        .select(Gauge::id)
                        .toList())
                .containsExactly(1, 2, 3);
        assertThat(gauges.join(gauges, (a, b) -> capped.apply(a) == b.id(), (a, b) -> b.id())
                        .toList())
                .containsExactlyInAnyOrder(1, 2, 3, 3, 3);
        assertThat(gauges.count(
                        a -> gauges.any(b -> b.id() > capped.apply(a) + 1 && capped.apply(b) == 3 && b.id() < 5)))
                .isEqualTo(2);
    }

    @TestTemplate
    void aNamedValueMayComeFromASubquery(JdbcStore store) {
        Query<Gauge> gauges = store.from(Gauge.class);
        Fn<Gauge, Long> before = nested(a -> gauges.count(b -> b.id() < a.id()), 20, (g, v) -> Math.min(v, 3));
        assertThat(gauges.orderBy(Gauge::id).select(before).toList()).containsExactly(0L, 1L, 2L, 3L, 3L);
    }

    @TestTemplate
    void aNamedValueMayMeetALongList(Query<Gauge> gauges) {

        Set<Integer> odd = IntStream.range(0, 30).mapToObj(i -> 2 * i + 1).collect(Collectors.toSet());
        Fn<Gauge, Integer> capped = nested(Gauge::n, 20, (g, v) -> Math.min(v, 2));
        assertSameAsJava(
                gauges, g -> g.n() != null, g -> capped.apply(g) > 0 ? (odd.contains(g.id() + g.n()) ? 1 : 2) : 3);
    }

    @TestTemplate
    void whatCannotBeNamedIsRefusedAtAStatedSize(JdbcStore store) {
        Query<Gauge> gauges = store.from(Gauge.class);
        Query<Long> doubled = gauges.select(g -> (long) g.id());
        for (int i = 0; i < 40; i++) {
            // A column of the rows is written wherever a later operator reads it.
            doubled = doubled.select(v -> v > 0 ? v : gauges.count(g -> g.id() > v));
        }
        Query<Long> query = doubled;
        assertThatThrownBy(() -> store.database().sql(query))
                .isInstanceOf(ExprException.class)
                .hasMessageMatching("The query is too large for SQL: .* more than \\d+ characters.*");
    }
}
