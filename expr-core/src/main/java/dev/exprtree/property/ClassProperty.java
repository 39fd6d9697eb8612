package dev.exprtree.property;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A property of a class. It has a field or a getter, or both. */
public record ClassProperty(
        String name,
        Class<?> type,
        Type genericType,
        @Nullable Field field,
        @Nullable Method getter,
        @Nullable Method setter)
        implements Property {

    /** The same property, read from its field. */
    public ClassProperty withoutGetter() {
        return new ClassProperty(name, type, genericType, field, null, setter);
    }

    @Override
    public Node read(Node target) {
        Node value = getter != null
                ? Nodes.call(Nodes.coerce(target, getter.getDeclaringClass()), getter)
                : Nodes.field(Nodes.coerce(target, Objects.requireNonNull(field).getDeclaringClass()), field);
        return Nodes.coerce(value, type);
    }

    @Override
    public @Nullable Class<?> elementType() {
        if (!Collection.class.isAssignableFrom(type)) {
            return null;
        }
        Type element =
                genericType instanceof ParameterizedType generic ? generic.getActualTypeArguments()[0] : Object.class;
        return Generics.erase(element, Object.class);
    }

    @Override
    public List<AnnotatedElement> members() {
        return Stream.<AnnotatedElement>of(field, getter)
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
