package dev.exprtree.sql.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A class on a cycle. A row of it is first read as cells: its key, and then its stored properties. Those that lead back
 * to the class are its edges, and their cells only say what to load. Types refer to each other, so each is completed
 * while its plan is made, and never changed afterwards.
 */
public final class CyclicType implements Assembly.Completion {
    private final String name;
    private final Function<@Nullable Object[], Object> builder;
    private final List<CyclicEdge> edges = new ArrayList<>();
    private @Nullable KeyedPlan byKey;

    /** What the cell of an edge holds. */
    public enum Holds {
        /** The key of the row that is referred to. */
        REFERENCE,
        /** The cells of an embedded value. */
        EMBEDDED,
        /** The key by which a list's elements refer to their owner. */
        LIST,
        /** The same for a set. */
        SET
    }

    /**
     * A property that leads back.
     *
     * @param target null for a collection
     * @param writer stores it in the built object; null if the constructor takes it
     * @param accessor how a query would name it
     */
    public record CyclicEdge(
            String name,
            int cell,
            Holds holds,
            @Nullable CyclicType target,
            @Nullable BiConsumer<Object, @Nullable Object> writer,
            String accessor) {}

    /** The builder takes the cells, in which the edges that have no writer hold their values. */
    public CyclicType(String name, Function<@Nullable Object[], Object> builder) {
        this.name = name;
        this.builder = builder;
    }

    public List<CyclicEdge> edges() {
        return edges;
    }

    /** Gives the statement that reads the cells of the rows that references lead to. */
    public void loadBy(KeyedPlan plan) {
        byKey = plan;
    }

    KeyedPlan byKey() {
        return Objects.requireNonNull(byKey);
    }

    Object build(@Nullable Object[] cells) {
        return builder.apply(cells);
    }

    /** Turns cells into objects. */
    @Override
    public void complete(List<@Nullable Object> items, Loading loading) {
        new GraphBuilder(loading).complete(this, items);
    }

    @Override
    public String toString() {
        return name;
    }
}
