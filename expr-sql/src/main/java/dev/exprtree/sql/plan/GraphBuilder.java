package dev.exprtree.sql.plan;

import dev.exprtree.ExprException;
import dev.exprtree.sql.plan.CyclicType.CyclicEdge;
import dev.exprtree.sql.plan.CyclicType.Holds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows the references of some rows level by level, and then builds and links their objects. Nothing recurses on the data. */
final class GraphBuilder {
    private final Loading loading;

    /** The rows that this result had not met before. */
    private final List<Vertex> added = new ArrayList<>();

    GraphBuilder(Loading loading) {
        this.loading = loading;
    }

    /** Replaces the cells of each row by its object. */
    void complete(CyclicType type, List<@Nullable Object> rows) {
        rows.replaceAll(cells -> vertex(type, cells));
        for (int done = 0; done < added.size(); ) {
            List<Vertex> level = List.copyOf(added.subList(done, added.size()));
            done = added.size();
            fetchReferences(level);
            level.forEach(this::resolveEdges);
        }
        added.forEach(this::build);
        added.forEach(GraphBuilder::link);
        rows.replaceAll(GraphBuilder::valueOf);
    }

    private @Nullable Vertex vertex(CyclicType type, @Nullable Object row) {
        if (!(row instanceof Object[] cells)) {
            return null;
        }
        Object key = KeyedPlan.hashable(cells[0]);
        Vertex vertex = new Vertex(type, cells);
        Vertex known = key == null ? null : loading.known(type).putIfAbsent(key, vertex);
        if (known != null) {
            return known;
        }
        added.add(vertex);
        for (CyclicEdge edge : type.edges()) {
            if (edge.holds() == Holds.EMBEDDED) {
                vertex.cells[edge.cell()] = vertex(Objects.requireNonNull(edge.target()), cells[edge.cell()]);
            }
        }
        return vertex;
    }

    /** One statement for each class. */
    private void fetchReferences(List<Vertex> level) {
        Map<CyclicType, List<@Nullable Object>> wanted = new LinkedHashMap<>();
        for (Vertex vertex : level) {
            for (CyclicEdge edge : vertex.type.edges()) {
                if (edge.holds() == Holds.REFERENCE && referredTo(vertex, edge) == null) {
                    wanted.computeIfAbsent(edge.target(), type -> new ArrayList<>())
                            .add(vertex.cells[edge.cell()]);
                }
            }
        }
        wanted.forEach((type, keys) ->
                type.byKey().fetch(keys, loading).values().forEach(rows -> rows.forEach(row -> vertex(type, row))));
    }

    private @Nullable Vertex referredTo(Vertex vertex, CyclicEdge edge) {
        return loading.known(Objects.requireNonNull(edge.target())).get(KeyedPlan.hashable(vertex.cells[edge.cell()]));
    }

    private void resolveEdges(Vertex vertex) {
        for (CyclicEdge edge : vertex.type.edges()) {
            if (edge.holds() == Holds.REFERENCE) {
                vertex.cells[edge.cell()] = referredTo(vertex, edge);
            } else if (edge.holds() != Holds.EMBEDDED) {
                vertex.cells[edge.cell()] =
                        new DeferredElements(vertex.type.toString(), edge, vertex.cells[edge.cell()]);
            }
        }
    }

    private void build(Vertex start) {
        Deque<Vertex> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            Vertex vertex = pending.getFirst();
            vertex.isWaiting = true;
            Vertex needed = vertex.object == null ? unbuiltArgument(vertex) : null;
            if (needed != null) {
                pending.addFirst(needed);
            } else if (pending.removeFirst().object == null) {
                @Nullable Object[] values = vertex.cells.clone();
                vertex.type.edges().forEach(edge -> values[edge.cell()] = valueOf(values[edge.cell()]));
                vertex.object = vertex.type.build(values);
                loading.byObject().put(vertex.object, vertex);
            }
        }
    }

    private static @Nullable Vertex unbuiltArgument(Vertex vertex) {
        for (CyclicEdge edge : vertex.type.edges()) {
            if (edge.writer() == null && vertex.cells[edge.cell()] instanceof Vertex target && target.object == null) {
                if (target.isWaiting) {
                    throw new ExprException("Cannot build a " + vertex.type + ", as the rows form a cycle through "
                            + vertex.type + "." + edge.name() + ", and each constructor on it needs another's object. "
                            + "Select the properties you need, or give one of the classes a constructor with no "
                            + "arguments and fields that are not final.");
                }
                return target;
            }
        }
        return null;
    }

    private static void link(Vertex vertex) {
        for (CyclicEdge edge : vertex.type.edges()) {
            Object cell = vertex.cells[edge.cell()];
            if (edge.writer() != null) {
                edge.writer().accept(Objects.requireNonNull(vertex.object), valueOf(cell));
            }
            if (cell instanceof DeferredElements elements) {
                elements.ownerIsBuilt();
            }
        }
    }

    private static @Nullable Object valueOf(@Nullable Object cell) {
        return cell instanceof Vertex vertex
                ? vertex.object
                : cell instanceof DeferredElements elements ? elements.view() : null;
    }
}
