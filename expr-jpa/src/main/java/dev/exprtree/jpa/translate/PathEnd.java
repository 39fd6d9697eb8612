package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.provider.AttributeRoute;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What a chain of property reads leads to. */
sealed interface PathEnd {
    boolean nullable();

    /** A basic value. Of a converted one, the database knows only whether it equals another. A shifted one is a local time that is stored in another zone. */
    record Column(Path<?> path, boolean converted, boolean shifted, boolean nullable) implements PathEnd {}

    /** A to-many association or an element collection, which is null only when its owner is. */
    record Many(Managed owner, PluralAttribute<?, ?, ?> attribute) implements PathEnd {
        @Override
        public boolean nullable() {
            return owner.nullable();
        }
    }

    /** An entity, or an embeddable that is reached from a root or a join through the embedded attributes. */
    record Managed(From<?, ?> from, List<String> embedded, ManagedType<?> type, AttributeRoute route, boolean nullable)
            implements PathEnd {
        static Managed entity(From<?, ?> from, ManagedType<?> type, boolean nullable) {
            return new Managed(from, List.of(), type, AttributeRoute.of(type.getJavaType()), nullable);
        }

        /** The names of the attributes that make the primary key. */
        static List<String> keyOf(EntityType<?> entity) {
            Stream<? extends SingularAttribute<?, ?>> parts = entity.hasSingleIdAttribute()
                    ? entity.getSingularAttributes().stream().filter(SingularAttribute::isId)
                    : entity.getIdClassAttributes().stream();
            return parts.map(Attribute::getName).sorted().toList();
        }

        boolean isEntity() {
            return type instanceof EntityType;
        }

        Path<?> path() {
            Path<?> path = from;
            for (String name : embedded) {
                path = path.get(name);
            }
            return path;
        }

        /** The attributes that have a column, in a fixed order. */
        List<SingularAttribute<?, ?>> parts() {
            return type.getSingularAttributes().stream()
                    .<SingularAttribute<?, ?>>map(part -> part)
                    .sorted(Comparator.comparing(Attribute::getName))
                    .toList();
        }
    }
}
