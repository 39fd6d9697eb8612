package dev.exprtree.jpa.provider;

import java.util.List;
import java.util.stream.Stream;

/** Names a stored value: an entity class, and the attributes that lead from it through embeddables and collections. */
public record AttributeRoute(Class<?> entity, List<String> attributes) {
    public static AttributeRoute of(Class<?> entity) {
        return new AttributeRoute(entity, List.of());
    }

    public AttributeRoute then(String attribute) {
        return new AttributeRoute(
                entity, Stream.concat(attributes.stream(), Stream.of(attribute)).toList());
    }
}
