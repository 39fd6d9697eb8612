package dev.exprtree.sql.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One SELECT under construction. Its lists are there to be added to. */
public final class Select {
    private final List<Term> columns = new ArrayList<>();
    private final List<Term> where = new ArrayList<>();
    private final List<Term> groupBy = new ArrayList<>();
    private final List<SortKey> orderBy = new ArrayList<>();
    private final List<From> from = new ArrayList<>();
    private @Nullable Select absorbedBy;
    private boolean distinct;
    private @Nullable Term offset;
    private @Nullable Term limit;

    /** A SELECT with no FROM. */
    public Select() {}

    public Select(From.Item item) {
        from.add(new From(item, false, List.of()));
    }

    public List<Term> columns() {
        return columns;
    }

    /** The FROM clause that has this SELECT's tables: its own, until a join absorbs them. */
    public List<From> from() {
        Select owner = this;
        while (owner.absorbedBy != null) {
            owner = owner.absorbedBy;
        }
        return owner.from;
    }

    /** Records that the tables of this SELECT are now part of another. */
    public void moveInto(Select other) {
        absorbedBy = other;
    }

    /** The conditions, in the order in which Java would test them. */
    public List<Term> where() {
        return where;
    }

    public List<Term> groupBy() {
        return groupBy;
    }

    public List<SortKey> orderBy() {
        return orderBy;
    }

    public boolean isDistinct() {
        return distinct;
    }

    public void makeDistinct() {
        distinct = true;
    }

    public @Nullable Term offset() {
        return offset;
    }

    public @Nullable Term limit() {
        return limit;
    }

    public boolean isSliced() {
        return offset != null || limit != null;
    }

    public void slice(@Nullable Term skipped, @Nullable Term taken) {
        offset = skipped;
        limit = taken;
    }

    /** The terms of every clause but FROM. */
    public List<Term> terms() {
        return Stream.of(
                        columns.stream(),
                        where.stream(),
                        groupBy.stream(),
                        orderBy.stream().map(SortKey::term))
                .flatMap(terms -> terms)
                .toList();
    }
}
