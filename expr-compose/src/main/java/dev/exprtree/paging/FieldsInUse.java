package dev.exprtree.paging;

import dev.exprtree.types.Types;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The fields of a captured object that a method uses: {@code request.distanceTo(shop)} depends on the request's place,
 * and not on the cursor that it also holds. Bytecode is read, not trees, as a later release may have trees for more methods.
 */
final class FieldsInUse extends ClassVisitor {
    /** Holds only names, in classes of the platform, so that no class loader keeps another alive. */
    private static final ClassValue<Map<String, Set<String>>> NAMES = new ClassValue<>() {
        @Override
        protected Map<String, Set<String>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private record Uses(Set<String> read, Set<String> written, Set<String> called) {}

    private final Map<String, Uses> methods = new HashMap<>();
    private final Set<String> owners = new HashSet<>();

    private FieldsInUse() {
        super(Opcodes.ASM9);
    }

    /** Where the application's code is not at hand, a record is all its components and another object has no field. */
    static List<Field> of(Class<?> type, @Nullable Executable callee) {
        List<Field> fields = new ArrayList<>();
        lineOf(type).forEach(owner -> fields.addAll(Arrays.asList(owner.getDeclaredFields())));
        fields.removeIf(field -> Modifier.isStatic(field.getModifiers()) || field.isSynthetic());
        if (!(callee instanceof Method method) || Types.isPlatform(method.getDeclaringClass())) {
            return type.isRecord() ? fields : List.of();
        }
        String start = method.getName() + Type.getMethodDescriptor(method);
        Set<String> names = NAMES.get(type)
                .computeIfAbsent(
                        method.getDeclaringClass().getName() + start,
                        unused -> new FieldsInUse().find(type, method.getDeclaringClass(), start));
        fields.removeIf(field -> !names.contains(field.getName()));
        return fields;
    }

    private static List<Class<?>> lineOf(Class<?> type) {
        List<Class<?>> line = new ArrayList<>();
        for (Class<?> owner = type; owner != null && !Types.isPlatform(owner); owner = owner.getSuperclass()) {
            line.add(owner);
        }
        return line;
    }

    /** Follows calls within the object's classes and the method's own. A field that they write is state, and is left out. */
    private Set<String> find(Class<?> type, Class<?> declaring, String start) {
        List<Class<?>> classes = lineOf(type);
        classes.forEach(owner -> owners.add(Type.getInternalName(owner)));
        classes.add(declaring);
        classes.forEach(this::scan);
        Set<String> read = new HashSet<>();
        Set<String> written = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            Uses uses = methods.remove(pending.pop());
            if (uses != null) {
                read.addAll(uses.read);
                written.addAll(uses.written);
                pending.addAll(uses.called);
            }
        }
        read.removeAll(written);
        return read;
    }

    private void scan(Class<?> type) {
        try (InputStream bytes = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
            if (bytes != null) {
                new ClassReader(bytes).accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            // Like a generated class, it shows no use of a field.
        }
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        if (name.equals("<init>")) {
            return null;
        }
        Uses uses = methods.computeIfAbsent(
                name + descriptor, unused -> new Uses(new HashSet<>(), new HashSet<>(), new HashSet<>()));
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitFieldInsn(int opcode, String owner, String field, String type) {
                if (owners.contains(owner)) {
                    (opcode == Opcodes.PUTFIELD ? uses.written : uses.read).add(field);
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
                if (!owner.startsWith("java/")) {
                    uses.called.add(method + type);
                }
            }

            @Override
            public void visitInvokeDynamicInsn(String method, String type, Handle bootstrap, Object... arguments) {
                for (Object argument : arguments) {
                    if (argument instanceof Handle body) {
                        uses.called.add(body.getName() + body.getDesc());
                    }
                }
            }
        };
    }
}
