package dev.exprtree.text;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.types.Arguments;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The fields that text may name on one kind of value. Errors draw on these alone, and so reveal nothing else. */
final class FieldSet {
    static final FieldSet NONE = new FieldSet(Map.of());

    private final NameIndex<ListedField> fields;

    private FieldSet(Map<String, ListedField> fields) {
        this.fields = new NameIndex<>(fields, "field");
    }

    /** Every property, and theirs in turn; those are found on demand, as types may refer to each other. */
    static FieldSet all(Structure structure) {
        return all(structure, new ConcurrentHashMap<>());
    }

    private static FieldSet all(Structure structure, Map<Class<?>, FieldSet> known) {
        Map<String, ListedField> fields = new LinkedHashMap<>();
        for (Property property : structure.properties()) {
            Supplier<FieldSet> members =
                    () -> known.computeIfAbsent(memberType(property), type -> all(ClassStructure.of(type), known));
            fields.put(property.name(), ListedField.of(property, true, members));
        }
        return new FieldSet(fields);
    }

    static FieldSet listed(Structure structure, List<String> paths) {
        NameIndex<Property> properties = new NameIndex<>(
                structure.properties().stream()
                        .collect(Collectors.toMap(
                                Property::name, Function.<Property>identity(), (a, b) -> a, LinkedHashMap::new)),
                "field");
        Map<Property, List<String>> below = new LinkedHashMap<>();
        Set<Property> whole = new HashSet<>();
        for (String path : paths) {
            int dot = properties.has(Arguments.required(path, "path")) ? -1 : path.indexOf('.');
            String name = dot < 0 ? path : path.substring(0, dot);
            if (!properties.has(name)) {
                // Not a TextException: this is the programmer's fault, and the message names unlisted properties.
                throw new ExprException(structure.type().getSimpleName() + " has no property '" + name + "'. "
                        + TypedNames.advice(name, properties.asMap().keySet(), "properties"));
            }
            Property property = properties.find(name, Span.of(path));
            List<String> rest = below.computeIfAbsent(property, key -> new ArrayList<>());
            if (dot < 0) {
                whole.add(property);
            } else {
                rest.add(path.substring(dot + 1));
            }
        }
        Map<String, ListedField> fields = new LinkedHashMap<>();
        below.forEach((property, rest) -> {
            FieldSet members = rest.isEmpty() ? NONE : listed(ClassStructure.of(memberType(property)), rest);
            fields.put(property.name(), ListedField.of(property, whole.contains(property), () -> members));
        });
        return new FieldSet(fields);
    }

    private static Class<?> memberType(Property property) {
        return Objects.requireNonNullElse(property.elementType(), property.type());
    }

    FieldSet with(ListedField field) {
        Map<String, ListedField> more = new LinkedHashMap<>(fields.asMap());
        more.put(field.name(), field);
        return new FieldSet(more);
    }

    Set<String> names() {
        return fields.asMap().keySet();
    }

    boolean has(String name) {
        return fields.has(name);
    }

    ListedField find(String name, Span where) {
        return fields.find(name, where);
    }

    /** The fields along a path that comes on its own, as from a form: there, names need no quotes. */
    List<ListedField> along(String path, TextLimits limits) {
        Lexer.requireShort(path, limits);
        List<ListedField> steps = new ArrayList<>();
        FieldSet current = this;
        for (int start = 0, end = -1; end < path.length(); start = end + 1) {
            int dot = current.has(path.substring(start)) ? -1 : path.indexOf('.', start);
            end = dot < 0 ? path.length() : dot;
            Span name = new Span(path, start, end);
            if (steps.size() == limits.pathDepth()) {
                throw tooDeep(name, limits);
            }
            ListedField field = current.find(name.source(), name);
            steps.add(field);
            current = field.members().get();
        }
        return steps;
    }

    static TextException tooDeep(Span where, TextLimits limits) {
        return where.refuse("The path is more than " + limits.pathDepth() + " names deep", "Use a shorter one.");
    }
}
