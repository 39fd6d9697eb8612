package dev.exprtree.property;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.List;

/** Resolves the type variables that a class inherits. */
public final class Generics {
    private Generics() {}

    /** The class that a type stands for inside the given class: {@code ID} is Long in a subclass of {@code Base<Long>}. */
    public static Class<?> erase(Type type, Class<?> context) {
        if (type instanceof Class<?> plain) {
            return plain;
        } else if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        } else if (type instanceof WildcardType wildcard) {
            return erase(wildcard.getUpperBounds()[0], context);
        } else if (type instanceof java.lang.reflect.GenericArrayType array) {
            return erase(array.getGenericComponentType(), context).arrayType();
        }
        TypeVariable<?> variable = (TypeVariable<?>) type;
        for (Class<?> current = context; current != null; current = current.getSuperclass()) {
            if (current.getGenericSuperclass() instanceof ParameterizedType parent
                    && parent.getRawType() == variable.getGenericDeclaration()) {
                int position = List.of(variable.getGenericDeclaration().getTypeParameters())
                        .indexOf(variable);
                return erase(parent.getActualTypeArguments()[position], context);
            }
        }
        return erase(variable.getBounds()[0], context);
    }
}
