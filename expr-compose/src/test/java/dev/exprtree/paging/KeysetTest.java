package dev.exprtree.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.paging.PageRequest.Bound;
import dev.exprtree.paging.PageRequest.Reading;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Paged;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.relation.RowStructure.Column;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.relation.Source;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The pass alone: a prepared relation goes in, and one comes out. */
class KeysetTest {
    private static final Column ID = new Column("id", Integer.class);
    private static final Column NAME = new Column("name", String.class);
    private static final Source TABLE = new Source("t", new RowStructure(List.of(ID, NAME)), null);

    private record Table(List<Column> key) implements Planner<Node> {
        @Override
        public Node plan(Node prepared, Bindings bindings) {
            return prepared;
        }

        @Override
        public boolean runsJava() {
            return false;
        }

        @Override
        public boolean mayOverride(Class<?> rowType, Method method) {
            return false;
        }

        @Override
        public List<? extends Property> primaryKey(Source source) {
            return key;
        }
    }

    private record Values(List<@Nullable Object> slots) implements Bindings {
        @Override
        public Slot compute(Class<?> type, Function<@Nullable Object[], @Nullable Object> computation) {
            slots.add(computation.apply(slots.toArray()));
            return new Slot(slots.size() - 1, type);
        }

        @Override
        public <K> K decide(Slot slot, Function<@Nullable Object, K> question) {
            return question.apply(slots.get(slot.index()));
        }

        @Override
        public int spread(Slot closure) {
            throw new AssertionError("Paging expands no function");
        }
    }

    private static Relation byName(Direction direction) {
        Parameter row = Nodes.parameter("row", Row.class);
        Node key = Nodes.lambda(Object.class, List.of(row), new PropertyRead(row, NAME));
        return new Sort(TABLE, new SortKeys(List.of(key), List.of(direction)));
    }

    private static String plan(Relation rows, List<Column> key, PageRequest request) {
        PageRequest.ForLayout asked = layout -> request;
        return new KeysetPlanner<>(new Table(key))
                .plan(new Paged(rows, new Slot(0, Object.class)), new Values(new ArrayList<>(List.of(asked))))
                .rows()
                .toString();
    }

    private static String after(Relation rows, List<Column> key, long ties, @Nullable Object... values) {
        return plan(
                rows,
                key,
                new PageRequest(Reading.FORWARDS, new Bound(Arrays.asList(values), ties > 0), null, ties, 3));
    }

    @Test
    void readingBackwardsTurnsEachKeyAndItsNulls() {
        Bound end = new Bound(List.of("a", 1), true);
        assertThat(plan(byName(Direction.ASCENDING), List.of(ID), new PageRequest(Reading.BACKWARDS, null, end, 0, 3)))
                .contains("row -> compare<=(row.name(), ?) && ")
                .doesNotContain("descending=false", "nullsFirst=false", "isNull");
    }

    @Test
    void aCountIsNotSorted() {
        assertThat(plan(byName(Direction.ASCENDING), List.of(ID), new PageRequest(Reading.COUNT, null, null, 0, 0)))
                .isEqualTo("Reduce[COUNT](from[Row])");
    }

    @Test
    void theFirstPageIsSortedByThePrimaryKeyAndNotFiltered() {
        assertThat(plan(TABLE, List.of(ID), new PageRequest(Reading.FORWARDS, null, null, 0, 3)))
                .contains("Sort(from[Row]", "row -> row.id()")
                .doesNotContain("Filter");
    }

    @Test
    void theConditionStandsBelowTheSortAndBoundsTheFirstKey() {
        assertThat(after(byName(new Direction(false, true)), List.of(ID), 0, "a", 1))
                .contains("Sort(Filter(from[Row], row -> compare>=(row.name(), ?) && (compare>(row.name(), ?) || ");
    }

    @Test
    void aNullKeyIsTestedAndNeverBound() {
        assertThat(after(byName(Direction.DESCENDING), List.of(ID), 0, null, 1))
                .contains("row -> isNull(row.name()) && (compare>(row.id(), ?)")
                .doesNotContain("(row.name(), ?)");
    }

    @Test
    void onlyTiesAreSkipped() {
        assertThat(after(byName(Direction.ASCENDING), List.of(), 2, "a")).contains("Slice[[true, true]]", "equal(");
        assertThat(after(byName(Direction.ASCENDING), List.of(), 0, "a"))
                .contains("Slice[[false, true]]")
                .doesNotContain("equal(");
    }

    @Test
    void everyQuestionToThePlannerIsForwarded() throws NoSuchMethodException {
        for (Method question : Planner.class.getMethods()) {
            if (!Modifier.isStatic(question.getModifiers())) {
                assertThat(KeysetPlanner.class
                                .getMethod(question.getName(), question.getParameterTypes())
                                .getDeclaringClass())
                        .as(question.getName())
                        .isEqualTo(KeysetPlanner.class);
            }
        }
    }
}
