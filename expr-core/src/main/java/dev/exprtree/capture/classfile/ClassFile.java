package dev.exprtree.capture.classfile;

import java.lang.ref.SoftReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A class file, shared by the lambdas and methods in it for as long as memory allows. */
public final class ClassFile {
    private static final int MAJOR_VERSION_OFFSET = 6;

    private static final ClassValue<AtomicReference<SoftReference<ClassFile>>> CACHE = new ClassValue<>() {
        @Override
        protected AtomicReference<SoftReference<ClassFile>> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    private final ClassReader reader;
    private String sourceFile;
    private @Nullable Map<String, Set<Integer>> referenceLines;

    private ClassFile(Class<?> type) {
        byte[] bytes = ClassBytes.of(type);
        sourceFile = type.getName();
        try {
            // ASM refuses a version newer than itself, though the format seldom changes.
            bytes[MAJOR_VERSION_OFFSET] = 0;
            bytes[MAJOR_VERSION_OFFSET + 1] = Opcodes.V17;
            reader = new ClassReader(bytes);
            reader.accept(new SourceFinder(), ClassReader.SKIP_CODE);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw ClassBytes.unreadable(type, e);
        }
    }

    public static ClassFile of(Class<?> type) {
        AtomicReference<SoftReference<ClassFile>> holder = CACHE.get(type);
        SoftReference<ClassFile> reference = holder.get();
        ClassFile file = reference == null ? null : reference.get();
        if (file == null) {
            file = new ClassFile(type);
            holder.set(new SoftReference<>(file));
        }
        return file;
    }

    public String sourceFile() {
        return sourceFile;
    }

    /** A copy of the method that the caller may change; it has no instructions if the file lacks it. */
    MethodNode method(Executable source) {
        return source instanceof Method plain
                ? method(plain.getName(), Type.getMethodDescriptor(plain))
                : method("<init>", Type.getConstructorDescriptor((Constructor<?>) source));
    }

    synchronized MethodNode method(String name, String descriptor) {
        MethodNode found = new MethodNode(Opcodes.ASM9, 0, name, descriptor, null, null);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access, String other, String type, String signature, String[] exceptions) {
                        return other.equals(name) && type.equals(descriptor) ? found : null;
                    }
                },
                ClassReader.SKIP_FRAMES);
        return found;
    }

    /** The lines on which this class has a serializable reference to the method. */
    public synchronized Set<Integer> linesOfReferencesTo(String name, String descriptor) {
        if (referenceLines == null) {
            Map<String, Set<Integer>> lines = new HashMap<>();
            reader.accept(
                    new ClassVisitor(Opcodes.ASM9) {
                        @Override
                        public @Nullable MethodVisitor visitMethod(
                                int access, String method, String type, String signature, String[] exceptions) {
                            return method.equals("$deserializeLambda$") ? null : new ReferenceFinder(lines);
                        }
                    },
                    ClassReader.SKIP_FRAMES);
            referenceLines = lines;
        }
        return referenceLines.getOrDefault(name + descriptor, Set.of());
    }

    private final class SourceFinder extends ClassVisitor {
        SourceFinder() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitSource(@Nullable String source, @Nullable String debug) {
            sourceFile = source == null ? sourceFile : source;
        }
    }

    private static final class ReferenceFinder extends MethodVisitor {
        private final Map<String, Set<Integer>> lines;
        private int line;

        ReferenceFinder(Map<String, Set<Integer>> lines) {
            super(Opcodes.ASM9);
            this.lines = lines;
        }

        @Override
        public void visitLineNumber(int number, Label start) {
            line = number;
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            // Only a serializable reference is captured, and those use the alternative factory.
            if (bootstrap.getName().equals("altMetafactory") && arguments[1] instanceof Handle target) {
                lines.computeIfAbsent(target.getName() + target.getDesc(), key -> new HashSet<>())
                        .add(line);
            }
        }
    }
}
