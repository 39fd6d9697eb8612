package dev.exprtree.jpa.provider;

import java.util.List;
import java.util.stream.Stream;

/** Names a stored value: an entity class, and the attributes that lead from it through embeddables and collections. */
public record Route(Class<?> entity, List<String> attributes) {
    public static Route of(Class<?> entity) {
        return new Route(entity, List.of());
    }

    public Route then(String attribute) {
        return new Route(
                entity, Stream.concat(attributes.stream(), Stream.of(attribute)).toList());
    }
}
