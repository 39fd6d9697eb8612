package dev.exprtree.prepare;

import dev.exprtree.paging.KeysetPlanner;
import dev.exprtree.paging.PageCursor;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Null;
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
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private final Preparer preparer;

    /** Rows in the order of the keys, and the view that turns each into the row that the user sees. */
    private record Ordered(
            Relation rows, SortKeys keys, @Nullable Lambda view) {}

    Keyset(Preparer preparer) {
        this.preparer = preparer;
    }

    /** The operands are the query, the cursor or null, and the number of rows. */
    Node page(OperatorCall operation) {
        Relation query = preparer.relations.of(operation.operand(0));
        Ordered ordered = pull(query);
        SortKeys all = ordered.keys;
        int usable = (int) IntStream.range(0, all.children().size())
                .takeWhile(i -> PageCursor.canHold(typeOf(all.key(i))))
                .count();
        Parameter row = Nodes.parameter("row", ordered.rows.rowType());
        List<Node> keys = IntStream.range(0, usable)
                .mapToObj(i -> preparer.simplifier.convert(ParameterReplacer.bodyWith(all.key(i), row), Object.class))
                .toList();
        int signature = signature(query, all);

        Relation rest = ordered.rows;
        Node skipped = null;
        if (preparer.force(operation.operand(1)) instanceof Slot cursor) {
            Function<@Nullable Object[], Object> reader = KnownValues.reader(cursor);
            List<Class<?>> types = keys.stream().<Class<?>>map(Node::type).toList();
            Slot values = preparer.known.compute(
                    List.class, slots -> ((PageCursor) reader.apply(slots)).values(signature, types));
            boolean hasTies = preparer.known.decide(cursor, value -> ((PageCursor) value).ties() > 0);
            Node after = after(keys, all.directions(), preparer.known.elementsOf(values), hasTies);
            rest = RelationOperators.filter(rest, Nodes.lambda(Object.class, List.of(row), after));
            skipped = hasTies
                    ? preparer.known.compute(long.class, slots -> ((PageCursor) reader.apply(slots)).ties())
                    : null;
        }
        Map<String, Node> parts = new LinkedHashMap<>();
        parts.put("item", ordered.view == null ? row : ParameterReplacer.bodyWith(ordered.view, row));
        keys.forEach(key -> parts.put("key" + parts.size(), key));
        Relation page = new Slice(rest, skipped, preparer.relations.count(operation.operand(2)));
        return new KeysetPlanner.Paged(
                new Project(page, Nodes.lambda(Object.class, List.of(row), preparer.rows.tuple(parts))), signature);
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
            return new Ordered(
                    RelationOperators.filter(inner.rows, through(inner.view, filter.condition())),
                    inner.keys,
                    inner.view);
        } else if (relation instanceof Slice slice) {
            Ordered inner = pull(slice.source());
            return new Ordered(new Slice(inner.rows, slice.offset(), slice.limit()), inner.keys, inner.view);
        }
        Relation rows = relation instanceof Sort sort ? sort.source() : relation;
        SortKeys keys = relation instanceof Sort sort ? sort.keys().then(primaryKey(rows)) : primaryKey(rows);
        return new Ordered(SortOperators.sort(rows, keys), keys, null);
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
        List<? extends Property> properties =
                rows instanceof Source source ? preparer.planner.primaryKey(source) : List.of();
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
    private Node after(List<Node> keys, List<Direction> directions, List<Node> slots, boolean orEqual) {
        Simplifier simplifier = preparer.simplifier;
        Node condition = Nodes.constant(orEqual);
        for (int i = keys.size() - 1; i >= 0; i--) {
            Node key = keys.get(i);
            Node value = preparer.force(simplifier.convert(slots.get(i), key.type()));
            Direction direction = directions.get(i);
            Node ties = simplifier.and(preparer.equalities.equal(Equal.Nulls.SAME, key, value), condition);
            condition = simplifier.or(beyond(key, value, direction, false), ties);
            if (i == 0 && keys.size() > 1 && !(value instanceof Null)) {
                condition = simplifier.and(beyond(key, value, direction, true), condition);
            }
        }
        return condition;
    }

    private Node beyond(Node key, Node value, Direction direction, boolean orEqual) {
        Simplifier simplifier = preparer.simplifier;
        if (value instanceof Null) {
            return direction.nullsFirst() ? simplifier.not(simplifier.isNull(key)) : Simplifier.FALSE;
        }
        Binary.Operator up = orEqual ? Binary.Operator.GREATER_OR_EQUAL : Binary.Operator.GREATER;
        Binary.Operator down = orEqual ? Binary.Operator.LESS_OR_EQUAL : Binary.Operator.LESS;
        Node compared = new Compare(direction.descending() ? down : up, key, value);
        return direction.nullsFirst() ? compared : simplifier.or(compared, simplifier.isNull(key));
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
