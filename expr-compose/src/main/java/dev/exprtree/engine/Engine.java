package dev.exprtree.engine;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Backend;
import dev.exprtree.backend.Bindings;
import dev.exprtree.engine.run.Watch;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Plans and runs queries over iterables. */
public final class Engine implements Backend<MemoryPlan> {
    public static final Engine INSTANCE = new Engine(null);

    private enum Origin {
        MEMORY
    }

    private final @Nullable Duration timeout;

    private Engine(@Nullable Duration timeout) {
        this.timeout = timeout;
    }

    /** The shape of a query whose one value is an iterable of such rows. */
    public static Shape source(Structure rows) {
        return new Source(Origin.MEMORY, rows, new Slot(0, Iterable.class)).toShape();
    }

    @Override
    public MemoryPlan plan(Node prepared, Bindings bindings) {
        Node foreign = Trees.find(prepared, node -> node instanceof Source source && source.origin() != Origin.MEMORY);
        if (foreign != null) {
            throw Refusals.refuse(
                    foreign,
                    Objects.requireNonNullElse(
                            Trees.find(
                                    prepared,
                                    node -> node instanceof Lambda && Trees.contains(node, part -> part == foreign)),
                            prepared),
                    "A query in memory cannot read a query of another back end",
                    "Fetch its rows with toList() first, and query those with InMemory.from.");
        }
        return new MemoryPlan(prepared, bindings.compute(Watch.class, values -> null));
    }

    @Override
    public Engine withTimeout(Duration limit) {
        return new Engine(limit);
    }

    @Override
    public boolean runsJava() {
        return true;
    }

    @Override
    public boolean mayOverride(Class<?> rowType, Method method) {
        return true;
    }

    @Override
    @SuppressWarnings("unchecked")
    public List<@Nullable Object> list(MemoryPlan plan, @Nullable Object[] values) {
        return (List<@Nullable Object>) Objects.requireNonNull(value(plan, values));
    }

    @Override
    public @Nullable Object value(MemoryPlan plan, @Nullable Object[] values) {
        Watch watch = plan.newWatch(timeout, values);
        watch.resume();
        try (Passes passes = Passes.over(plan, values)) {
            return plan.answer(passes.values(), watch);
        } catch (ArithmeticException e) {
            throw failure(e);
        }
    }

    @Override
    public Stream<@Nullable Object> stream(MemoryPlan plan, @Nullable Object[] values) {
        Passes passes = Passes.over(plan, values);
        return StreamSupport.stream(new Rows(plan, passes, plan.newWatch(timeout, values)), false)
                .onClose(passes::close);
    }

    private static ExprException failure(ArithmeticException cause) {
        // The JVM drops the message of an exception that compiled code throws often.
        String problem = Objects.requireNonNullElse(cause.getMessage(), "/ by zero");
        return new ExprException(
                "The query's arithmetic failed: " + problem + ". Guard the operation, or use a wider type.", cause);
    }

    /** Does nothing until the first row is asked for. */
    private static final class Rows extends Spliterators.AbstractSpliterator<@Nullable Object> {
        private final MemoryPlan plan;
        private final Passes passes;
        private final Watch watch;
        private @Nullable Iterator<?> rows;

        Rows(MemoryPlan plan, Passes passes, Watch watch) {
            super(Long.MAX_VALUE, Spliterator.ORDERED);
            this.plan = plan;
            this.passes = passes;
            this.watch = watch;
        }

        @Override
        public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
            boolean advanced = false;
            try {
                Iterator<?> ready = withNextRow();
                if (ready != null) {
                    action.accept(ready.next());
                    advanced = true;
                }
                return advanced;
            } finally {
                if (!advanced) {
                    passes.close();
                }
            }
        }

        /** All the work for a row is done in asking whether there is one. */
        private @Nullable Iterator<?> withNextRow() {
            watch.resume();
            try {
                watch.poll();
                if (rows == null) {
                    rows = plan.iterator(passes.values(), watch);
                }
                return rows.hasNext() ? rows : null;
            } catch (ArithmeticException e) {
                throw failure(e);
            } finally {
                watch.pause();
            }
        }
    }
}
