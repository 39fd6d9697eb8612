package dev.exprtree.sql.translate;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Cycles;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.plan.IncludedPath;
import dev.exprtree.sql.plan.KeyedPlan;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans what a query includes. A result has one object for each key, so a collection has one filter wherever it is. */
final class Includes {
    private final Readers readers;
    private final Cycles cycles;
    private final List<Inclusion> roots;

    Includes(Readers readers, Cycles cycles, List<Inclusion> roots) {
        this.readers = readers;
        this.cycles = cycles;
        this.roots = roots;
    }

    /** The inclusions that start at a value of the result. */
    Stream<Inclusion> startingAt(Structure row) {
        return roots.stream().filter(inclusion -> isOf(inclusion, row));
    }

    private static boolean isOf(Inclusion inclusion, Structure row) {
        return inclusion.owner().isAssignableFrom(row.type()) && row.indexOf(inclusion.property()) >= 0;
    }

    /** The inclusion that filters or sorts a collection; null if none does. */
    @Nullable
    Inclusion refinement(Structure owner, String property) {
        List<Inclusion> found = roots.stream()
                .flatMap(Inclusion::all)
                .filter(inclusion ->
                        inclusion.refines() && inclusion.property().equals(property) && isOf(inclusion, owner))
                .toList();
        if (found.size() > 1) {
            throw new ExprException("The query filters or sorts " + owner + "." + property + " in more than one "
                    + "include. Do it in one, which then holds wherever that collection is loaded.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    /** What these inclusions include beyond a property. */
    static List<Inclusion> beyond(List<Inclusion> inclusions, String property) {
        return inclusions.stream()
                .filter(inclusion -> inclusion.property().equals(property))
                .flatMap(inclusion -> inclusion.nested().stream())
                .toList();
    }

    /** The paths from an entity to the included collections that are on a cycle. All else is loaded anyway. */
    List<IncludedPath> paths(Entity entity, List<Inclusion> inclusions) {
        List<IncludedPath> paths = new ArrayList<>();
        for (String name :
                inclusions.stream().map(Inclusion::property).distinct().toList()) {
            Attribute attribute = entity.attribute(name);
            Property property =
                    entity.structure().properties().get(entity.structure().indexOf(name));
            Entity target = Cycles.targetOf(attribute);
            List<IncludedPath> nested = target == null ? List.of() : paths(target, beyond(inclusions, name));
            if (attribute instanceof Attribute.Link link && link.isToMany() && cycles.leadsBack(entity, name)) {
                KeyedPlan elements = readers.elements(property, link, refinement(entity.structure(), name), List.of());
                paths.add(new IncludedPath.Fetched(CyclicRows.cellOf(entity, name), elements, nested));
            } else if (!nested.isEmpty()) {
                paths.add(new IncludedPath.Passed(getter(entity.structure(), property), nested));
            }
        }
        return paths;
    }

    private static Function<Object, @Nullable Object> getter(Structure structure, Property property) {
        Parameter owner = Nodes.parameter("owner", structure.type());

        return Expr.<Function<Object, @Nullable Object>>of(
                        Nodes.lambda(Function.class, List.of(owner), property.read(owner)))
                .compile();
    }
}
