package dev.exprtree.access;

import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a property as a lambda written by hand would. */
public final class Getters {
    private Getters() {}

    /**
     * Calls the getter even where it does more than return its field, so that what it trims, defaults or masks stays
     * so. A collection's getter usually only copies, so there the stored value is read.
     */
    public static Node read(Node owner, Property property) {
        if (property instanceof ClassProperty stored && stored.getter() == null && stored.elementType() == null) {
            for (Class<?> type = owner.type(); type != null && !Types.isPlatform(type); type = type.getSuperclass()) {
                for (Method method : type.getDeclaredMethods()) {
                    if (isGetterOf(stored, method)) {
                        return Nodes.coerce(Nodes.call(owner, method), property.type());
                    }
                }
            }
        }
        return property.read(owner);
    }

    private static boolean isGetterOf(ClassProperty property, Method method) {
        return method.getParameterCount() == 0
                && !Modifier.isStatic(method.getModifiers())
                && !method.isSynthetic()
                && method.getReturnType()
                        == Objects.requireNonNull(property.field()).getType()
                && (method.getName().equals(property.name())
                        || propertyName(method).equals(property.name()));
    }

    /** The property that a node reads from its only operand, if it does. */
    public static Optional<ClassProperty> propertyReadBy(Node node) {
        Member member = memberReadBy(node);
        return member == null
                ? Optional.empty()
                : ClassStructure.of(node.children().get(0).type()).propertyReadBy(member);
    }

    /** The element type of the to-many property that a node reads, or null. */
    public static @Nullable Class<?> elementTypeOf(Node node) {
        return propertyReadBy(node).map(ClassProperty::elementType).orElse(null);
    }

    /** The instance field or the method with no arguments that a node reads, or null. */
    public static @Nullable Member memberReadBy(Node node) {
        if (node instanceof Call call
                && call.target() != null
                && call.arguments().isEmpty()) {
            return call.method();
        }
        return node instanceof FieldRead read && !read.children().isEmpty() ? read.field() : null;
    }

    /** The name of a field, or of a method without its {@code get} or {@code is}. */
    public static String propertyName(Member member) {
        return member instanceof Field ? member.getName() : withoutPrefix(member.getName());
    }

    /** A getter's name without its {@code get} or {@code is}; any other name unchanged. */
    public static String withoutPrefix(String name) {
        int prefix = name.startsWith("get") ? 3 : name.startsWith("is") ? 2 : 0;
        if (prefix == 0 || name.length() == prefix || !Character.isUpperCase(name.charAt(prefix))) {
            return name;
        }
        return Character.toLowerCase(name.charAt(prefix)) + name.substring(prefix + 1);
    }
}
