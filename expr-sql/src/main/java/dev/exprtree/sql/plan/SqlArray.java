package dev.exprtree.sql.plan;

import java.util.List;

/** A parameter that is bound as an SQL array of the named type. */
public record SqlArray(String elementType, List<Object> elements) {
    @Override
    public String toString() {
        return elements.toString();
    }
}
