package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.capture.classfile.ClassFile;
import dev.exprtree.capture.classfile.MethodUses;
import dev.exprtree.capture.decompile.ConstructorStores;
import dev.exprtree.capture.decompile.Decompiler;
import dev.exprtree.capture.flow.Nesting;
import dev.exprtree.tree.Lambda;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Reads what the application's own methods and constructors do. */
public final class MethodBodies {
    private static final ClassValue<Known> KNOWN = new ClassValue<>() {
        @Override
        protected Known computeValue(Class<?> type) {
            return new Known(new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
        }
    };

    private record Known(Map<Method, Optional<Lambda>> bodies, Map<Constructor<?>, Optional<List<Field>>> stores) {}

    private MethodBodies() {}

    /**
     * Exactly this method's body, with the receiver (if any) as the first parameter; its type is {@code Object} and its
     * body fits the return type. Empty if it is abstract, native, unreadable, or does what a lambda may not.
     */
    public static Optional<Lambda> of(Method method) {
        if (Types.isPlatform(method.getDeclaringClass())
                || (method.getModifiers() & (Modifier.ABSTRACT | Modifier.NATIVE | Modifier.SYNCHRONIZED)) != 0) {
            return Optional.empty();
        }
        return cached(
                KNOWN.get(method.getDeclaringClass()).bodies,
                method,
                () -> Optional.of(Decompiler.method(method, new Nesting()))
                        .filter(lambda -> method.getReturnType()
                                .isAssignableFrom(lambda.body().type())));
    }

    /** The field that a getter returns, if all else it does is to put an empty collection there in place of null. */
    public static Optional<Field> collectionCreatedBy(Method getter) {
        if (Types.isPlatform(getter.getDeclaringClass()) || Modifier.isAbstract(getter.getModifiers())) {
            return Optional.empty();
        }
        try {
            MethodUses uses = MethodUses.of(getter);
            Class<?> made = uses.onlyCreatesAField() ? uses.callees().get(0).getDeclaringClass() : Object.class;
            return Types.isPlatform(made) && Collection.class.isAssignableFrom(made)
                    ? Optional.of(uses.fieldsRead().get(0))
                    : Optional.empty();
        } catch (ExprException | LinkageError unreadable) {
            return Optional.empty();
        }
    }

    /** Whether a final method of a record is the compiler's. One whose class file cannot be read is taken to be. */
    public static boolean isGeneratedForRecord(Method method) {
        try {
            return MethodUses.of(method).delegatesToObjectMethods();
        } catch (ExprException unreadable) {
            return true;
        }
    }

    /** Whether the method's code can be read, and has a loop, a write or something else that a lambda may not. */
    public static boolean isBeyondATree(Method method) {
        if (Types.isPlatform(method.getDeclaringClass())
                || (method.getModifiers() & (Modifier.ABSTRACT | Modifier.NATIVE)) != 0
                || of(method).isPresent()) {
            return false;
        }
        try {
            ClassFile.of(method.getDeclaringClass());
        } catch (ExprException unreadable) {
            return false;
        }
        try {
            // A synchronized method has a tree, though it is never inlined.
            Decompiler.method(method, new Nesting());
            return false;
        } catch (ExprException | LinkageError refused) {
            return true;
        }
    }

    /**
     * For each parameter, the field that it always ends up in unchanged (checks that only throw are allowed). Empty if
     * some parameter is not stored that way, or any other instance field is written.
     */
    public static Optional<List<Field>> fieldsAssignedBy(Constructor<?> constructor) {
        if (Types.isPlatform(constructor.getDeclaringClass())) {
            return Optional.empty();
        }
        return cached(
                KNOWN.get(constructor.getDeclaringClass()).stores,
                constructor,
                () -> ConstructorStores.of(constructor));
    }

    /** Holds no lock while reading: that can initialise an enum, which can come back here. */
    private static <K, V> Optional<V> cached(Map<K, Optional<V>> cache, K key, Supplier<Optional<V>> reader) {
        if (!cache.containsKey(key)) {
            try {
                cache.putIfAbsent(key, reader.get());
            } catch (ExprException | LinkageError unreadable) {
                cache.putIfAbsent(key, Optional.empty());
            }
        }
        return cache.getOrDefault(key, Optional.empty());
    }
}
