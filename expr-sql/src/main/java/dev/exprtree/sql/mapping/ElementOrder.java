package dev.exprtree.sql.mapping;

import dev.exprtree.property.Property;
import dev.exprtree.sql.catalog.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One key of the order that {@code @OrderBy} or {@code @OrderColumn} gives to a collection.
 *
 * @param path the properties that lead from an element to the key; none for the element itself, or for a column
 * @param column of the elements' table; for {@code @OrderColumn}, of the table that refers to the owner
 */
public record ElementOrder(List<String> path, @Nullable Column column, boolean isPosition, boolean descending) {
    private static final Pattern KEY =
            Pattern.compile("(?i)(?!(?:asc|desc)$)(?:([\\p{L}\\p{N}_$.]+)(?:\\s+(asc|desc))?)|(asc|desc)?");

    /** The keys of a collection; none if only the primary key orders it. */
    public static List<ElementOrder> of(Property collection, Attribute.Link link) {
        Annotations annotations = Annotations.of(collection);
        if (annotations.has("OrderColumn")) {
            String name =
                    Objects.requireNonNullElse(annotations.text("OrderColumn", "name"), collection.name() + "_order");
            Entity table = link.referring();
            Column column =
                    table.table().column(name).orElseThrow(() -> table.noColumn("@OrderColumn of " + collection, name));
            return List.of(new ElementOrder(List.of(), column, true, false));
        } else if (!annotations.has("OrderBy")) {
            return List.of();
        }
        String text = Objects.requireNonNullElse(annotations.text("OrderBy", "value"), "");
        return Arrays.stream(text.split(",", -1))
                .map(key -> parse(key.strip(), collection, link.target()))
                .toList();
    }

    private static ElementOrder parse(String key, Property collection, Entity elements) {
        Matcher parts = KEY.matcher(key);
        if (parts.matches()) {
            String name = parts.group(1);
            boolean descending = "desc".equalsIgnoreCase(parts.group(name == null ? 3 : 2));
            List<String> path = name == null ? List.of() : List.of(name.split("\\.", -1));
            if (isPath(elements, path)) {
                return new ElementOrder(path, null, false, descending);
            }
            Optional<Column> column = elements.table().column(Objects.requireNonNull(name));
            if (column.isPresent()) {
                return new ElementOrder(List.of(), column.get(), false, descending);
            }
        }
        throw new MappingException(
                "@OrderBy of " + collection + " has '" + key + "', which is no property or column of " + elements
                        + ". Write one of those, with ASC or DESC if you like.");
    }

    private static boolean isPath(@Nullable Entity from, List<String> path) {
        return path.isEmpty()
                || (from != null
                        && from.structure().indexOf(path.get(0)) >= 0
                        && isPath(Cycles.targetOf(from.attribute(path.get(0))), path.subList(1, path.size())));
    }
}
