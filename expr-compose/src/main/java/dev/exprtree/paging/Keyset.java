package dev.exprtree.paging;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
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
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.relation.Slice;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Trees;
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
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prepares the page after a {@link PageCursor}: a condition on the sort keys finds its start, and each row comes back with
 * its keys. The primary key ends the keys where there is one; rows that still tie are told apart by counting.
 */
final class Keyset {
    private static final Node TRUE = Nodes.constant(true);
    private static final Node FALSE = Nodes.constant(false);

    private final Planner<?> planner;
    private final Bindings bindings;

    /** Rows in the order of the keys, and the view that turns each into the row that the user sees. */
    private record Ordered(
            Relation rows, SortKeys keys, @Nullable Lambda view) {}

    Keyset(Planner<?> planner, Bindings bindings) {
        this.planner = planner;
        this.bindings = bindings;
    }

    KeysetPlanner.Plan<Relation> page(Paged paged) {
        Relation query = paged.rows();
        Ordered ordered = pull(query);
        SortKeys all = ordered.keys;
        int usable = (int) IntStream.range(0, all.children().size())
                .takeWhile(i -> PageCursor.canHold(typeOf(all.key(i))))
                .count();
        Parameter row = Nodes.parameter("row", ordered.rows.rowType());
        List<Node> keys = IntStream.range(0, usable)
                .mapToObj(i -> boxed(ParameterReplacer.bodyWith(all.key(i), row)))
                .toList();
        int signature = signature(query, all);

        Relation rest = ordered.rows;
        Node skipped = null;
        Slot cursor = derive(paged.request(), PageCursor.class, request -> ((PageRequest) request).cursor());
        if (bindings.decide(cursor, Objects::nonNull)) {
            List<Class<?>> types = keys.stream().<Class<?>>map(Node::type).toList();
            Slot values = derive(cursor, List.class, value -> ((PageCursor) value).values(signature, types));
            Slot ties = derive(cursor, long.class, value -> ((PageCursor) value).ties());
            boolean hasTies = bindings.decide(ties, value -> !Objects.equals(value, 0L));
            Node after = after(keys, all.directions(), values, hasTies);
            rest = filter(rest, Nodes.lambda(Object.class, List.of(row), after));
            skipped = hasTies ? ties : null;
        }
        Node item = boxed(ordered.view == null ? row : ParameterReplacer.bodyWith(ordered.view, row));
        Slot count = derive(paged.request(), long.class, request -> ((PageRequest) request).count());
        return new KeysetPlanner.Plan<>(
                new Project(
                        new Slice(rest, skipped, count), Nodes.lambda(Object.class, List.of(row), tuple(item, keys))),
                signature);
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

    private static Class<?> typeOf(Lambda key) {
        return Types.box(key.body().type());
    }

    private Ordered pull(Relation relation) {
        if (relation instanceof Project project) {
            Ordered inner = pull(project.source());
            return new Ordered(inner.rows, inner.keys, through(inner.view, project.result()));
        } else if (relation instanceof Filter filter) {
            Ordered inner = pull(filter.source());
            return new Ordered(filter(inner.rows, through(inner.view, filter.condition())), inner.keys, inner.view);
        } else if (relation instanceof Slice slice) {
            Ordered inner = pull(slice.source());
            return new Ordered(new Slice(inner.rows, slice.offset(), slice.limit()), inner.keys, inner.view);
        }
        Relation rows = relation instanceof Sort sort ? sort.source() : relation;
        SortKeys keys = relation instanceof Sort sort ? sort.keys().then(primaryKey(rows)) : primaryKey(rows);
        return new Ordered(keys.children().isEmpty() ? rows : new Sort(rows, keys), keys, null);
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
        boolean usable = keys.stream().allMatch(key -> PageCursor.canHold(typeOf(key)));
        return usable
                ? new SortKeys(keys, Collections.nCopies(keys.size(), Direction.ASCENDING))
                : new SortKeys(List.of(), List.of());
    }

    /** {@code k1 after v1 || (k1 == v1 && (k2 after v2 || ...))}, with a bound on the first key that an index can use. */
    private Node after(List<Node> keys, List<Direction> directions, Slot values, boolean orEqual) {
        Node condition = orEqual ? TRUE : FALSE;
        for (int i = keys.size() - 1; i >= 0; i--) {
            int position = i;
            Node key = keys.get(i);
            Slot slot = derive(values, key.type(), list -> ((List<?>) list).get(position));
            Slot value = bindings.decide(slot, Objects::isNull) ? null : slot;
            Direction direction = directions.get(i);
            Node same = value == null ? new IsNull(key) : new IsTrue(new Equal(Equal.Nulls.UNKNOWN, key, value));
            condition = or(beyond(key, value, direction, false), and(same, condition));
            if (i == 0 && keys.size() > 1 && value != null) {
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

    /** Part of the cursor format: it may use only what the user wrote, never how this release prints or rewrites it. */
    private static int signature(Relation query, SortKeys keys) {
        StringBuilder text = new StringBuilder();
        if (Trees.find(query, Source.class::isInstance) instanceof Source source) {
            text.append(source.rowType().getSimpleName());
            if (source.structure() instanceof RowStructure columns) {
                text.append(columns.properties());
            }
        }
        for (int i = 0; i < keys.children().size(); i++) {
            Set<String> names = new TreeSet<>();
            Trees.forEach(keys.key(i), node -> {
                if (node instanceof PropertyRead read) {
                    names.add(read.property().name());
                }
            });
            Direction direction = keys.directions().get(i);
            text.append(';')
                    .append(keys.key(i).parameters().get(0).type().getSimpleName())
                    .append(names)
                    .append(typeOf(keys.key(i)).getSimpleName())
                    .append(direction.descending() ? '-' : '+')
                    .append(direction.nullsFirst() ? '<' : '>');
        }
        return text.toString().hashCode();
    }
}
