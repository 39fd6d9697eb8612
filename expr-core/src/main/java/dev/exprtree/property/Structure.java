package dev.exprtree.property;

import dev.exprtree.tree.Node;
import java.util.List;

/** A kind of row: its properties, in order, and how to build one. Implementations have value equality. */
public interface Structure {
    Class<?> type();

    List<? extends Property> properties();

    /** The plain Java that builds a row from a value of the right type for each property. */
    Node build(List<Node> values);

    /** The position of the property with exactly this name, or -1. */
    default int indexOf(String name) {
        List<? extends Property> properties = properties();
        for (int i = 0; i < properties.size(); i++) {
            if (properties.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }
}
