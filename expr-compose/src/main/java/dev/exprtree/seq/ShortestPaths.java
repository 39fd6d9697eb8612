package dev.exprtree.seq;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Dijkstra's search, which yields each node as it is settled and expands it only on the next request. */
final class ShortestPaths<N> extends SeqCursor<Route<N>> {
    private final Function<? super N, ? extends Iterable<? extends Edge<? extends N>>> edges;
    private final Map<N, Trail<N>> best = KeyTables.map();
    private final Queue<Trail<N>> frontier = new PriorityQueue<>(
            Comparator.<Trail<N>>comparingDouble(trail -> trail.cost).thenComparingLong(trail -> trail.discovery));
    private long discoveries;
    private @Nullable Trail<N> settled;

    ShortestPaths(N start, Function<? super N, ? extends Iterable<? extends Edge<? extends N>>> edges) {
        this.edges = edges;
        offer(start, 0, null);
    }

    @Override
    boolean advance() {
        Trail<N> from = settled;
        if (from != null) {
            try (SeqCursor<Edge<? extends N>> out = Stages.open(edges.apply(from.end))) {
                out.drain(edge -> offer(edge.target(), from.cost + edge.cost(), from));
            }
        }
        while (!frontier.isEmpty()) {
            Trail<N> trail = frontier.remove();
            if (best.get(trail.end) == trail) {
                settled = trail;
                return emit(new Route<>(trail.end, trail.cost, new Nodes<>(trail)));
            }
        }
        return false;
    }

    private void offer(N node, double cost, @Nullable Trail<N> previous) {
        Trail<N> known = best.get(node);
        if (known == null || cost < known.cost) {
            Trail<N> trail = new Trail<>(node, cost, previous, discoveries++);
            best.put(node, trail);
            frontier.add(trail);
        }
    }

    private static final class Trail<N> {
        final N end;
        final double cost;
        final @Nullable Trail<N> previous;
        final long discovery;

        Trail(N end, double cost, @Nullable Trail<N> previous, long discovery) {
            this.end = end;
            this.cost = cost;
            this.previous = previous;
            this.discovery = discovery;
        }
    }

    /** Lists a trail on first use: listing every one would make the search quadratic. */
    private static final class Nodes<N> extends AbstractList<N> {
        private final Trail<N> last;
        private volatile @Nullable List<N> listed;

        Nodes(Trail<N> last) {
            this.last = last;
        }

        private List<N> listed() {
            List<N> nodes = listed;
            if (nodes == null) {
                nodes = new ArrayList<>();
                for (Trail<N> trail = last; trail != null; trail = trail.previous) {
                    nodes.add(trail.end);
                }
                Collections.reverse(nodes);
                listed = nodes;
            }
            return nodes;
        }

        @Override
        public N get(int index) {
            return listed().get(index);
        }

        @Override
        public int size() {
            return listed().size();
        }
    }
}
