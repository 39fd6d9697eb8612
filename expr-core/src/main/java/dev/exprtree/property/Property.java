package dev.exprtree.property;

import dev.exprtree.tree.Node;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named, stored value of a row. */
public interface Property {
    String name();

    Class<?> type();

    /** The plain Java that reads it from a target that is not null. */
    Node read(Node target);

    /** The element type of a to-many property; null if this is not a collection. */
    default @Nullable Class<?> elementType() {
        return null;
    }

    /** The field and the getter, as far as they exist, for their annotations. */
    default List<AnnotatedElement> members() {
        return List.of();
    }
}
