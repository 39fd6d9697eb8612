package dev.exprtree.property;

import dev.exprtree.types.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the properties of a class: a record's components; otherwise each field that is public or has a getter, and each
 * getter with a setter. A getter with neither is a computed value, not a property.
 */
final class PropertyFinder {
    private final Class<?> type;
    private final Map<String, Method> getters = new TreeMap<>();
    private final List<Method> setters = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();

    private PropertyFinder(Class<?> type) {
        this.type = type;
    }

    static List<ClassProperty> find(Class<?> type) {
        PropertyFinder finder = new PropertyFinder(type);
        finder.collect(type);
        return finder.properties();
    }

    private void collect(@Nullable Class<?> current) {
        if (current == null || Types.isPlatform(current)) {
            return;
        }
        collect(current.getSuperclass());
        for (Field field : current.getDeclaredFields()) {
            if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !field.isSynthetic()) {
                fields.add(field);
            }
        }
        for (Method method : current.getDeclaredMethods()) {
            if (Modifier.isStatic(method.getModifiers()) || method.isSynthetic()) {
                continue;
            }
            if (method.getParameterCount() == 0 && method.getReturnType() != void.class) {
                getters.put(method.getName(), method);
            } else if (method.getParameterCount() == 1 && method.getName().startsWith("set")) {
                setters.add(0, method);
            }
        }
    }

    private List<ClassProperty> properties() {
        Map<String, ClassProperty> found = new LinkedHashMap<>();
        for (Field field : fields) {
            Method getter = getterOf(field.getName());
            if (getter != null || !Modifier.isPrivate(field.getModifiers())) {
                // A getter that wraps its field, say in an Optional, is a computation on the property.
                Method plain = getter != null && getter.getReturnType() == field.getType() ? getter : null;
                found.put(field.getName(), property(field.getName(), field.getGenericType(), field, plain));
            }
        }
        Set<Method> taken = new HashSet<>();
        fields.forEach(field -> taken.add(getterOf(field.getName())));
        getters.values().forEach(getter -> {
            String name = beanName(getter);
            if (name != null && !taken.contains(getter)) {
                ClassProperty property = property(name, getter.getGenericReturnType(), null, getter);
                if (property.setter() != null || (type.isInterface() && !getter.isDefault())) {
                    found.putIfAbsent(name, property);
                }
            }
        });
        return List.copyOf(found.values());
    }

    private ClassProperty property(String name, Type generic, @Nullable Field field, @Nullable Method getter) {
        Class<?> erased = Generics.erase(generic, type);
        Method setter = setters.stream()
                .filter(method -> method.getName().equalsIgnoreCase("set" + name)
                        && Generics.erase(method.getGenericParameterTypes()[0], type) == erased)
                .findFirst()
                .orElse(null);
        return new ClassProperty(name, erased, generic, field, getter, setter);
    }

    private @Nullable Method getterOf(String name) {
        String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return Stream.of(type.isRecord() ? name : "get" + capitalised, "is" + capitalised, "get" + name, name)
                .map(getters::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable String beanName(Method getter) {
        String methodName = getter.getName();
        int prefix = methodName.startsWith("get") ? 3 : methodName.startsWith("is") ? 2 : 0;
        if (prefix == 0 || methodName.length() == prefix || !Character.isUpperCase(methodName.charAt(prefix))) {
            return type.isInterface() ? methodName : null;
        }
        return Character.toLowerCase(methodName.charAt(prefix)) + methodName.substring(prefix + 1);
    }
}
