package dev.exprtree.sql.translate;

import dev.exprtree.backend.Bindings;
import dev.exprtree.plan.LateConditions;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Source;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.mapping.Mapper;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.mapping.Origin;
import dev.exprtree.sql.model.Term;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which rows of each class one translation may see. */
final class VisibleRows {
    private final SqlTranslation translation;
    private final List<Mapper> mappers = new ArrayList<>();
    private final Map<List<Object>, Mapper> mappersOfSources = new HashMap<>();

    /** Each filter is prepared once, so that all the statements of an execution see the same values. */
    private final Map<Use, Optional<Lambda>> prepared = new HashMap<>();

    /** The filters that are being translated. None applies inside itself, as that would never end. */
    private final Set<Use> open = new HashSet<>();

    /** The filter at a position among those of an entity's mapping. */
    private record Use(Entity entity, int position) {}

    private record ConditionPlanner(Mapping mapping) implements MappedPlanner<Optional<Lambda>> {
        /** Preparation drops a condition that every row meets. */
        @Override
        public Optional<Lambda> plan(Node rows, Bindings bindings) {
            return rows instanceof Source ? Optional.empty() : Optional.of(((Filter) rows).condition());
        }
    }

    VisibleRows(SqlTranslation translation) {
        this.translation = translation;
    }

    /** Sources share their entities only if they have the same mapping, and its filters the same values. */
    Mapper mapper(Mapping mapping, @Nullable Slot filters) {
        return mappersOfSources.computeIfAbsent(List.of(mapping, filters == null ? -1 : filters.index()), key -> {
            for (Mapper known : mappers) {
                if (known.mapping() == mapping && areSame(known.filters(), filters)) {
                    return known;
                }
            }
            Mapper mapper = new Mapper(mapping, translation.catalog(), filters);
            mappers.add(mapper);
            return mapper;
        });
    }

    private boolean areSame(@Nullable Slot first, @Nullable Slot second) {
        if (first == null || second == null) {
            return true;
        }
        Bindings bindings = translation.bindings();
        Slot same = bindings.compute(Boolean.class, values -> values[first.index()] == values[second.index()]);
        return bindings.decide(same, Boolean.TRUE::equals);
    }

    /** Whether a row of the entity's table may be none of the entity's. */
    boolean hidesAny(Entity entity) {
        return !filtersOf(entity).isEmpty() || !entity.restrictions().isEmpty();
    }

    /** The conditions under which a row of the table is visible. */
    List<Term> conditions(Entity entity, TableUse table) {
        TableRow row = new TableRow(translation, entity, table);
        List<Term> conditions =
                new ArrayList<>(entity.restrictions().stream().map(row::meets).toList());
        for (Use use : filtersOf(entity)) {
            if (open.add(use)) {
                prepared.computeIfAbsent(use, this::prepare)
                        .ifPresent(condition -> conditions.addAll(translation.test(condition, row)));
                open.remove(use);
            }
        }
        return conditions;
    }

    private static List<Use> filtersOf(Entity entity) {
        List<Mapping.ClassFilter> filters = entity.mapper().mapping().filters();
        return IntStream.range(0, filters.size())
                .filter(i -> filters.get(i)
                        .type()
                        .isAssignableFrom(entity.structure().type()))
                .mapToObj(i -> new Use(entity, i))
                .toList();
    }

    private Optional<Lambda> prepare(Use use) {
        Entity entity = use.entity;
        Mapping mapping = entity.mapper().mapping();
        int list = Objects.requireNonNull(entity.mapper().filters()).index();
        int position = use.position;
        Slot closure = translation
                .bindings()
                .compute(Closure.class, values -> ((List<?>) Objects.requireNonNull(values[list])).get(position));
        Source rows = new Source(new Origin(mapping, entity.structure().type(), null), entity.structure(), null);
        return LateConditions.plan(
                new ConditionPlanner(translation.mapping()),
                translation.bindings(),
                rows,
                mapping.filters().get(position).condition(),
                closure);
    }
}
