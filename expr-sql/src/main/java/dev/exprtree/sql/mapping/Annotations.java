package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.property.Generics;
import dev.exprtree.property.Property;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code jakarta.persistence} annotations of a class or a property, read by name so that they are no dependency. */
record Annotations(List<? extends AnnotatedElement> elements, String prefix) {
    Annotations(List<? extends AnnotatedElement> elements) {
        this(elements, "jakarta.persistence.");
    }

    static Annotations of(Class<?> type) {
        return new Annotations(List.of(type));
    }

    static Annotations of(Property property) {
        return new Annotations(property.members());
    }

    /** Those of a class, of its superclasses, and then of its package. */
    static Annotations around(Class<?> type) {
        return new Annotations(
                Stream.<AnnotatedElement>concat(lineOf(type).stream(), Stream.ofNullable(type.getPackage()))
                        .toList());
    }

    /** A class and its superclasses. */
    static List<Class<?>> lineOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, owner -> owner != null && owner != Object.class, Class::getSuperclass)
                .toList();
    }

    /** Hibernate's own annotations of the same elements. */
    Annotations hibernate() {
        return new Annotations(elements, "org.hibernate.annotations.");
    }

    /** An annotation's name as it is written. */
    static String label(String name) {
        return "@" + name.replace('$', '.');
    }

    /** Whether these annotations of a property, or those of its class, mark it as an embedded value. */
    boolean embeds(Class<?> type) {
        return has("Embedded") || has("EmbeddedId") || of(type).has("Embeddable");
    }

    boolean has(String name) {
        return !all(name).isEmpty();
    }

    /** The annotations of this name, with those in its container if it is repeated. */
    List<Annotation> all(String name) {
        Set<Annotation> found = new LinkedHashSet<>();
        for (AnnotatedElement element : elements) {
            for (Annotation annotation : element.getAnnotations()) {
                String actual = annotation.annotationType().getName();
                if (actual.equals(prefix + name)) {
                    found.add(annotation);
                } else if (actual.equals(prefix + name + "s")) {
                    found.addAll(List.of((Annotation[]) value(annotation, "value")));
                }
            }
        }
        return List.copyOf(found);
    }

    /** An element of an annotation as text; null if the annotation is missing or the text is empty. */
    @Nullable
    String text(String name, String element) {
        List<Annotation> found = all(name);
        return found.isEmpty() ? null : text(found.get(0), element);
    }

    static @Nullable String text(Annotation annotation, String element) {
        String text = value(annotation, element).toString();
        boolean isDelimited = text.length() > 2 && (text.charAt(0) == '"' || text.charAt(0) == '`');
        return text.isEmpty() ? null : isDelimited ? text.substring(1, text.length() - 1) : text;
    }

    /** The column that an {@code @AttributeOverride} gives to the property at a path. */
    @Nullable
    String overriddenColumn(String path) {
        for (Annotation override : all("AttributeOverride")) {
            if (path.equals(text(override, "name"))) {
                return text((Annotation) value(override, "column"), "name");
            }
        }
        return null;
    }

    /** The converter class that {@code @Convert} names. */
    @Nullable
    Class<?> converter() {
        return all("Convert").stream()
                .map(convert -> (Class<?>) value(convert, "converter"))
                .filter(type -> !type.isInterface() && !type.isPrimitive())
                .findFirst()
                .orElse(null);
    }

    /** The codec of a JPA {@code AttributeConverter}. */
    static Codec codecOf(Class<?> converter, Class<?> type) {
        try {
            Constructor<?> constructor = converter.getDeclaredConstructor();
            constructor.setAccessible(true);
            Object instance = constructor.newInstance();
            Method to = conversion(converter, "convertToDatabaseColumn");
            Method from = conversion(converter, "convertToEntityAttribute");
            to.setAccessible(true);
            from.setAccessible(true);
            return Codec.converted(
                    type,
                    Generics.erase(to.getGenericReturnType(), converter),
                    value -> invoke(to, instance, value),
                    value -> invoke(from, instance, value));
        } catch (ReflectiveOperationException | java.lang.reflect.InaccessibleObjectException e) {
            throw new ExprException(
                    "Cannot create the converter " + converter.getName() + ". Give it a constructor with "
                            + "no arguments and open its package to dev.exprtree.sql, or use Database.withConverter.",
                    e);
        }
    }

    static Method conversion(Class<?> converter, String name) {
        return Stream.concat(
                        lineOf(converter).stream().flatMap(owner -> Arrays.stream(owner.getDeclaredMethods())),
                        Arrays.stream(converter.getMethods()))
                .filter(candidate -> candidate.getParameterCount() == 1 && Modifier.isPublic(candidate.getModifiers()))
                .filter(candidate -> candidate.getName().equals(name) && !candidate.isBridge())
                .findFirst()
                .orElseThrow(() -> new ExprException(converter.getName() + " is no AttributeConverter, as it lacks "
                        + name + ". Give Database.withConverter such a class, or two functions."));
    }

    static Object value(Annotation annotation, String element) {
        return invoke(Types.method(annotation.annotationType(), element), annotation);
    }

    private static Object invoke(Method method, Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new ExprException(Refusals.nameOf(method) + " failed: " + cause, cause);
        }
    }
}
