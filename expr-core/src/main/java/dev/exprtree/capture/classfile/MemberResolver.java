package dev.exprtree.capture.classfile;

import dev.exprtree.ExprException;
import dev.exprtree.types.Types;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Resolves the names in a class file as the class's own loader and the JVM do. */
public final class MemberResolver {
    private final @Nullable ClassLoader loader;

    public MemberResolver(Class<?> user) {
        this.loader = user.getClassLoader();
    }

    /** The class with an internal name, such as {@code java/lang/String} or {@code [I}. */
    public Class<?> type(String internalName) {
        try {
            return Class.forName(internalName.replace('/', '.'), false, loader);
        } catch (ClassNotFoundException e) {
            throw new ExprException(
                    "Cannot load the class " + internalName.replace('/', '.') + ". Add it to the class path.", e);
        }
    }

    public Class<?> type(Type type) {
        return switch (type.getSort()) {
            case Type.OBJECT, Type.ARRAY -> type(type.getInternalName());
            default ->
                MethodType.fromMethodDescriptorString("()" + type.getDescriptor(), null)
                        .returnType();
        };
    }

    public List<Class<?>> parameterTypes(String descriptor) {
        return Arrays.stream(Type.getArgumentTypes(descriptor))
                .<Class<?>>map(this::type)
                .toList();
    }

    public Class<?> returnType(String descriptor) {
        return type(Type.getReturnType(descriptor));
    }

    public Constructor<?> constructor(Class<?> owner, String descriptor) {
        try {
            return owner.getDeclaredConstructor(parameterTypes(descriptor).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw missing(owner, "<init>" + descriptor);
        }
    }

    public static Field field(Class<?> owner, String name) {
        for (Class<?> type : hierarchy(owner)) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name) && (type == owner || !Modifier.isPrivate(field.getModifiers()))) {
                    return field;
                }
            }
        }
        throw missing(owner, name);
    }

    /** The method as the source declares it: a bridge only where the JDK hides the class that has the real one. */
    public Method method(Class<?> owner, String name, String descriptor) {
        List<Class<?>> parameters = parameterTypes(descriptor);
        Class<?> result = returnType(descriptor);
        Method best = null;
        Method bridge = null;
        for (Class<?> type : hierarchy(owner)) {
            Method method = declared(type, name, parameters, result);
            if (method == null || (type != owner && !isInherited(method, owner))) {
                continue;
            }
            if (method.isBridge()) {
                bridge = bridge == null ? method : bridge;
            } else if (bridge != null && Types.isPlatform(type) && !Modifier.isPublic(type.getModifiers())) {
                best = null;
            } else if (!type.isInterface() || type == owner) {
                return method;
            } else if (best == null || best.getDeclaringClass().isAssignableFrom(type)) {
                best = method;
            }
        }
        Method found = best != null ? best : bridge;
        if (found == null) {
            throw missing(owner, name + descriptor);
        }
        return found;
    }

    private static boolean isInherited(Method method, Class<?> heir) {
        int modifiers = method.getModifiers();
        return !(method.getDeclaringClass().isInterface()
                        && (Modifier.isStatic(modifiers) || Modifier.isPrivate(modifiers)))
                && (!heir.isInterface() || Modifier.isPublic(modifiers));
    }

    private static @Nullable Method declared(Class<?> type, String name, List<Class<?>> parameters, Class<?> result) {
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals(name)
                    && method.getReturnType() == result
                    && Arrays.asList(method.getParameterTypes()).equals(parameters)) {
                return method;
            }
        }
        return null;
    }

    /** The type, its superclasses and then all their interfaces. */
    private static List<Class<?>> hierarchy(Class<?> owner) {
        List<Class<?>> types = new ArrayList<>();
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            types.add(type);
        }
        if (owner.isInterface()) {
            types.add(Object.class);
        }
        for (int i = 0; i < types.size(); i++) {
            for (Class<?> inherited : types.get(i).getInterfaces()) {
                if (!types.contains(inherited)) {
                    types.add(inherited);
                }
            }
        }
        return types;
    }

    private static ExprException missing(Class<?> owner, String member) {
        return new ExprException("Cannot find " + owner.getName() + "." + member
                + " by reflection. Move its use into a method of your own.");
    }
}
