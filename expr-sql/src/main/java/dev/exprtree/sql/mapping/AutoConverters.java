package dev.exprtree.sql.mapping;

import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.Generics;
import dev.exprtree.property.Property;
import dev.exprtree.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the {@code AttributeConverter} that applies to a property that names none. */
final class AutoConverters {
    /** JPA applies no converter by itself to these. */
    private static final List<String> EXEMPT = List.of("Id", "Version", "Enumerated", "Temporal");

    private AutoConverters() {}

    /** One that code has given; else one that the owner registers, or that is nested in it or in the property's class. */
    static @Nullable Class<?> find(Mapping mapping, Class<?> owner, Property property) {
        Annotations annotations = Annotations.of(property);
        if (EXEMPT.stream().anyMatch(annotations::has)
                || "true".equals(annotations.text("Convert", "disableConversion"))) {
            return null;
        }
        List<Class<?>> found = fitting(mapping.converters().stream(), property);
        if (found.isEmpty()) {
            found = fitting(near(owner, property.type()), property);
        }
        if (found.size() > 1) {
            throw new MappingException(owner.getSimpleName() + "." + property.name() + " has several converters: "
                    + found.stream().map(Class::getName).toList() + ". Name one with @Convert.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private static Stream<Class<?>> near(Class<?> owner, Class<?> type) {
        List<Class<?>> found = new ArrayList<>();
        for (Annotation registration : Annotations.around(owner).hibernate().all("ConverterRegistration")) {
            if ((boolean) Annotations.value(registration, "autoApply")) {
                found.add((Class<?>) Annotations.value(registration, "converter"));
            }
        }
        Stream.concat(Annotations.lineOf(owner).stream(), Stream.of(type))
                .filter(outer -> !Types.isPlatform(outer))
                .flatMap(outer -> Arrays.stream(outer.getDeclaredClasses()))
                .filter(nested -> "true".equals(Annotations.of(nested).text("Converter", "autoApply")))
                .forEach(found::add);
        return found.stream();
    }

    private static List<Class<?>> fitting(Stream<Class<?>> converters, Property property) {
        return converters
                .distinct()
                .filter(converter -> fits(converter, property))
                .toList();
    }

    /** A converter of {@code List<String>} is none of {@code List<Order>}. */
    private static boolean fits(Class<?> converter, Property property) {
        Type converted =
                Annotations.conversion(converter, "convertToEntityAttribute").getGenericReturnType();
        return converted instanceof ParameterizedType
                ? property instanceof ClassProperty own && converted.equals(own.genericType())
                : Generics.erase(converted, converter) == Types.box(property.type());
    }
}
