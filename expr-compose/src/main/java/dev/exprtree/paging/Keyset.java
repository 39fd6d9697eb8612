package dev.exprtree.paging;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.paging.PageRequest.Bound;
import dev.exprtree.paging.PageRequest.Reading;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Paged;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.relation.Slice;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns prepared rows and a {@link PageRequest} into the relation that answers it: conditions on the sort keys find
 * the range, and each row comes back with its keys. The primary key ends the keys where there is one.
 */
final class Keyset {
    private static final Node TRUE = Nodes.constant(true);
    private static final Node FALSE = Nodes.constant(false);

    private final Planner<?> planner;
    private final Bindings bindings;

    /** Rows in the order of the sort and then the primary key, and the view that turns each into what the user sees. */
    private record Ordered(
            Relation rows,
            SortKeys sort,
            SortKeys primaryKey,
            @Nullable Lambda view) {
        Ordered with(Relation newRows, @Nullable Lambda newView) {
            return new Ordered(newRows, sort, primaryKey, newView);
        }
    }

    Keyset(Planner<?> planner, Bindings bindings) {
        this.planner = planner;
        this.bindings = bindings;
    }

    KeysetPlanner.Plan<Node> page(Paged paged) {
        Ordered ordered = pull(paged.rows());
        SortKeys tieBreakers = notIn(ordered.sort, ordered.primaryKey);
        SortKeys all = ordered.sort.then(tieBreakers);
        KeyLayout layout = new KeyLayout(
                paged.rows(), ordered.sort, tieBreakers, ordered.primaryKey, key -> dropsPadding(ordered.rows, key));
        Parameter row = Nodes.parameter("row", ordered.rows.rowType());
        List<Node> keys = IntStream.range(0, layout.size())
                .mapToObj(i -> boxed(ParameterReplacer.bodyWith(all.key(i), row)))
                .toList();
        List<Direction> forwards = all.directions().subList(0, keys.size());
        List<Direction> backwards = forwards.stream()
                .map(direction -> new Direction(!direction.descending(), !direction.nullsFirst()))
                .toList();

        Slot request =
                derive(paged.request(), PageRequest.class, asked -> ((PageRequest.ForLayout) asked).request(layout));
        Relation range = ordered.rows;
        for (Node condition : List.of(
                within(keys, forwards, part(request, Bound.class, PageRequest::from)),
                within(keys, backwards, part(request, Bound.class, PageRequest::to)))) {
            range = filter(range, Nodes.lambda(Object.class, List.of(row), condition));
        }
        Reading reading = bindings.decide(request, asked -> ((PageRequest) Objects.requireNonNull(asked)).reading());
        Relation unsorted = range instanceof Sort sort ? sort.source() : range;
        if (reading == Reading.COUNT) {
            return new KeysetPlanner.Plan<>(new Reduce(Reducer.COUNT, unsorted), layout);
        } else if (reading == Reading.BACKWARDS && !keys.isEmpty()) {
            range = new Sort(unsorted, new SortKeys(all.children().subList(0, keys.size()), backwards));
        }
        Slot skip = part(request, long.class, PageRequest::skip);
        boolean skips = bindings.decide(skip, value -> !Objects.equals(value, 0L));
        Relation page = new Slice(range, skips ? skip : null, part(request, long.class, PageRequest::count));
        Node item = boxed(ordered.view == null ? row : ParameterReplacer.bodyWith(ordered.view, row));
        return new KeysetPlanner.Plan<>(
                new Project(page, Nodes.lambda(Object.class, List.of(row), tuple(item, keys))), layout);
    }

    private Slot part(Slot request, Class<?> type, Function<PageRequest, @Nullable Object> part) {
        return derive(request, type, asked -> part.apply((PageRequest) asked));
    }

    private Slot derive(Slot from, Class<?> type, Function<Object, @Nullable Object> derivation) {
        int index = from.index();
        return bindings.compute(type, values -> derivation.apply(Objects.requireNonNull(values[index])));
    }

    private static Node tuple(Node item, List<Node> keys) {
        List<Node> values = new ArrayList<>(List.of(item));
        values.addAll(keys);
        List<RowStructure.Column> columns = IntStream.range(0, values.size())
                .mapToObj(i -> new RowStructure.Column(
                        i == 0 ? "item" : "key" + i, values.get(i).type()))
                .toList();
        return new Construct(new RowStructure(columns), values);
    }

    /** What does not depend on a row stays a leaf, as the prepared form requires. */
    private static Node boxed(Node value) {
        Class<?> box = Types.box(value.type());
        if (box == value.type()) {
            return value;
        } else if (value instanceof Slot slot) {
            return new Slot(slot.index(), box);
        } else if (value instanceof Constant constant) {
            return Nodes.constant(constant.value(), box);
        } else if (value instanceof Convert unboxed && unboxed.operand().type() == box) {
            return unboxed.operand();
        }
        return value instanceof Null ? new Null(box) : Nodes.convert(value, box);
    }

    /** Filters below the sort, where a back end can use an index. */
    private static Relation filter(Relation rows, Lambda condition) {
        if (condition.body() == TRUE) {
            return rows;
        }
        return rows instanceof Sort sort
                ? new Sort(filter(sort.source(), condition), sort.keys())
                : new Filter(rows, condition);
    }

    static Class<?> typeOf(Lambda key) {
        return Types.box(key.body().type());
    }

    private Ordered pull(Relation relation) {
        if (relation instanceof Project project) {
            Ordered inner = pull(project.source());
            return inner.with(inner.rows, through(inner.view, project.result()));
        } else if (relation instanceof Filter filter) {
            Ordered inner = pull(filter.source());
            return inner.with(filter(inner.rows, through(inner.view, filter.condition())), inner.view);
        } else if (relation instanceof Slice slice) {
            Ordered inner = pull(slice.source());
            return inner.with(new Slice(inner.rows, slice.offset(), slice.limit()), inner.view);
        }
        Relation rows = relation instanceof Sort sort ? sort.source() : relation;
        SortKeys sorted = relation instanceof Sort sort ? sort.keys() : new SortKeys(List.of(), List.of());
        SortKeys primaryKey = primaryKey(rows);
        SortKeys keys = sorted.then(notIn(sorted, primaryKey));
        return new Ordered(keys.children().isEmpty() ? rows : new Sort(rows, keys), sorted, primaryKey, null);
    }

    /** A sort that names the primary key then has the same keys on a table as on a list. */
    private static SortKeys notIn(SortKeys sort, SortKeys primaryKey) {
        List<Node> rest = new ArrayList<>(primaryKey.children());
        rest.removeIf(part -> sort.children().stream()
                .anyMatch(key -> KeyLayout.propertyOf((Lambda) key).equals(KeyLayout.propertyOf((Lambda) part))));
        return new SortKeys(rest, Collections.nCopies(rest.size(), Direction.ASCENDING));
    }

    private static Lambda through(@Nullable Lambda view, Lambda next) {
        return view == null
                ? next
                : Nodes.lambda(Object.class, view.parameters(), Application.apply(next, List.of(view.body())));
    }

    private SortKeys primaryKey(Relation rows) {
        if (rows instanceof Filter filter) {
            return primaryKey(filter.source());
        }
        List<? extends Property> properties = rows instanceof Source source ? planner.primaryKey(source) : List.of();
        Parameter row = Nodes.parameter("row", rows.rowType());
        List<Lambda> keys = properties.stream()
                .map(property -> Nodes.lambda(Object.class, List.of(row), new PropertyRead(row, property)))
                .toList();
        boolean usable = keys.stream().allMatch(key -> KeyText.canHold(typeOf(key)));
        return usable
                ? new SortKeys(keys, Collections.nCopies(keys.size(), Direction.ASCENDING))
                : new SortKeys(List.of(), List.of());
    }

    private boolean dropsPadding(Relation rows, Lambda key) {
        if (rows instanceof Filter || rows instanceof Sort || rows instanceof Slice) {
            return dropsPadding((Relation) rows.children().get(0), key);
        }
        List<Property> path = KeyLayout.pathOf(key);
        return typeOf(key) == String.class
                && !path.isEmpty()
                && rows instanceof Source source
                && planner.dropsPadding(source, path);
    }

    /** {@code k1 after v1 || (k1 == v1 && (k2 after v2 || ...))}, with a bound on the first key that an index can use. */
    private Node within(List<Node> keys, List<Direction> directions, Slot bound) {
        if (bindings.decide(bound, Objects::isNull)) {
            return TRUE;
        }
        Node condition =
                bindings.decide(bound, given -> ((Bound) Objects.requireNonNull(given)).inclusive()) ? TRUE : FALSE;
        int count = bindings.decide(
                bound, given -> ((Bound) Objects.requireNonNull(given)).keys().size());
        for (int i = count - 1; i >= 0; i--) {
            int position = i;
            Node key = keys.get(i);
            Slot slot =
                    derive(bound, key.type(), given -> ((Bound) given).keys().get(position));
            Slot value = bindings.decide(slot, Objects::isNull) ? null : slot;
            Direction direction = directions.get(i);
            Node same = value == null ? new IsNull(key) : new IsTrue(new Equal(Equal.Nulls.UNKNOWN, key, value));
            condition = or(beyond(key, value, direction, false), and(same, condition));
            if (i == 0 && count > 1 && value != null) {
                condition = and(beyond(key, value, direction, true), condition);
            }
        }
        return condition;
    }

    private static Node beyond(Node key, @Nullable Slot value, Direction direction, boolean orEqual) {
        if (value == null) {
            return direction.nullsFirst() ? Nodes.not(new IsNull(key)) : FALSE;
        }
        Binary.Operator up = orEqual ? Binary.Operator.GREATER_OR_EQUAL : Binary.Operator.GREATER;
        Binary.Operator down = orEqual ? Binary.Operator.LESS_OR_EQUAL : Binary.Operator.LESS;
        Node compared = new Compare(direction.descending() ? down : up, key, value);
        return direction.nullsFirst() ? compared : Nodes.or(compared, new IsNull(key));
    }

    private static Node and(Node test, Node rest) {
        return rest == FALSE ? FALSE : rest == TRUE ? test : Nodes.and(test, rest);
    }

    private static Node or(Node left, Node right) {
        return left == FALSE ? right : right == FALSE ? left : Nodes.or(left, right);
    }
}
