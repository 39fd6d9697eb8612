package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.sql.catalog.Column;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which properties lead back to the entity that has them. */
public final class Cycles {
    private final Map<Entity, Set<Entity>> reachable = new HashMap<>();

    public boolean isOnOne(Entity entity) {
        return reachableFrom(entity).contains(entity);
    }

    public boolean leadsBack(Entity owner, String property) {
        Entity target = targetOf(owner.attribute(property));
        return target != null && reachableFrom(target).contains(owner);
    }

    /** The entity of the rows, or of the embedded value, that an attribute holds; null if it holds neither. */
    public static @Nullable Entity targetOf(Attribute attribute) {
        return attribute instanceof Attribute.Link link
                ? link.target()
                : attribute instanceof Attribute.Embedded embedded ? embedded.parts() : null;
    }

    /** The columns that tell the rows of an entity on a cycle apart: its key, or else those that references match. */
    public List<Column> identity(Entity entity) {
        List<Column> key = entity.key();
        if (!key.isEmpty()) {
            return key;
        }
        List<List<Column>> matched = reachableFrom(entity).stream()
                .flatMap(Cycles::attributesOf)
                .flatMap(attribute ->
                        attribute instanceof Attribute.Link link && !link.isToMany() && link.target() == entity
                                ? Stream.of(link.theirs())
                                : Stream.empty())
                .distinct()
                .toList();
        if (matched.size() > 1) {
            throw new MappingException("References find a " + entity + " by different columns, " + matched
                    + ", and its table has no primary key. Mark a property @Id.");
        }
        return matched.isEmpty() ? List.of() : matched.get(0);
    }

    private Set<Entity> reachableFrom(Entity start) {
        return reachable.computeIfAbsent(start, key -> {
            Set<Entity> found = new LinkedHashSet<>();
            Deque<Entity> pending = new ArrayDeque<>(List.of(start));
            while (!pending.isEmpty()) {
                for (Attribute attribute : attributesOf(pending.remove()).toList()) {
                    Entity target = targetOf(attribute);
                    if (target != null && found.add(target)) {
                        pending.add(target);
                    }
                }
            }
            return found;
        });
    }

    private static Stream<Attribute> attributesOf(Entity entity) {
        return entity.structure().properties().stream().flatMap(property -> {
            try {
                return Stream.of(entity.attribute(property.name()));
            } catch (ExprException unmapped) {
                // It is refused if a row that has it is loaded.
                return Stream.empty();
            }
        });
    }
}
