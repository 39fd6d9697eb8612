package dev.exprtree.codegen;

import dev.exprtree.ExprException;
import dev.exprtree.shape.Shape;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** The package and nest in which a class is defined, which decide what its bytecode can name. */
final class Host {
    private static final Lookup OWN = MethodHandles.lookup();
    private static final Module CORE = Host.class.getModule();
    private static final Host LIBRARY = new Host(OWN);
    private static final String ANCHOR = "Exprtree$Anchor";

    private final Lookup lookup;
    private final Class<?> home;

    private Host(Lookup lookup) {
        this.lookup = lookup;
        this.home = lookup.lookupClass();
    }

    /** Beside the interface if only its package can implement it; else in the nest whose members the tree uses. */
    static Host of(Lambda template, Method implemented) {
        if (!LIBRARY.canName(template.type()) || !LIBRARY.canNameSignature(implemented)) {
            return beside(template.type());
        }
        Class<?> nest = nestUsedBy(template);
        return nest == null ? LIBRARY : new Host(privateLookupIn(nest));
    }

    private static @Nullable Class<?> nestUsedBy(Node node) {
        Member member = node instanceof Call call
                ? call.method()
                : node instanceof FieldRead read
                        ? read.field()
                        : node instanceof New creation ? creation.constructor() : null;
        if (member != null) {
            Class<?> owner = member.getDeclaringClass();
            // Only within one module does a private lookup keep the right to define a nestmate.
            if (!Modifier.isPublic(member.getModifiers() & owner.getModifiers())
                    && owner.getModule() == CORE
                    && !owner.isHidden()) {
                return owner;
            }
        }
        for (Node child : node.children()) {
            Class<?> nest = nestUsedBy(child);
            if (nest != null) {
                return nest;
            }
        }
        return null;
    }

    private static Host beside(Class<?> type) {
        Lookup lookup = privateLookupIn(type);
        if (lookup.hasFullPrivilegeAccess()) {
            return new Host(lookup);
        }
        CORE.addExports(Compiled.class.getPackageName(), type.getModule());
        CORE.addExports(Shape.class.getPackageName(), type.getModule());
        Host host = new Host(anchorIn(lookup));
        if (!host.canName(Compiled.class)) {
            throw new ExprException(
                    "Cannot implement " + type.getName() + ", whose class loader does not see Exprtree. "
                            + "Load both with one loader, or use an interface of the JDK.");
        }
        return host;
    }

    /** An open package of another module takes an ordinary class, whose own lookup can then define hidden ones. */
    private static synchronized Lookup anchorIn(Lookup open) {
        Class<?> neighbour = open.lookupClass();
        String name = prefixOf(neighbour) + ANCHOR;
        try {
            Class<?> anchor = find(name.replace('/', '.'), neighbour.getClassLoader());
            if (anchor == null || anchor.getClassLoader() != neighbour.getClassLoader()) {
                anchor = open.defineClass(anchorBytes(name));
            }
            Method own = anchor.getDeclaredMethod("lookup", Module.class, Module.class);
            own.setAccessible(true);
            return (Lookup) own.invoke(null, neighbour.getModule(), CORE);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new ExprException("Cannot define a class beside " + neighbour.getName() + ". Make it public.", e);
        }
    }

    /** Its method makes one module read another, which only code in the first may do, and returns its own lookup. */
    private static byte[] anchorBytes(String name) {
        String descriptor = CodeWriter.descriptorOf(Lookup.class, Module.class, Module.class);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC, name, null, "java/lang/Object", null);
        CodeWriter code = new CodeWriter(
                writer.visitMethod(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, "lookup", descriptor, null, null));
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.invoke(Opcodes.INVOKEVIRTUAL, Module.class, "addReads", Module.class, Module.class);
        code.pop(Module.class);
        code.invoke(Opcodes.INVOKESTATIC, MethodHandles.class, "lookup", Lookup.class);
        code.end(Lookup.class);
        return writer.toByteArray();
    }

    /** The library's own view of a class, which reaches what is public and exported. */
    static Lookup publicLookupOf(Class<?> type) {
        CORE.addReads(type.getModule());
        return OWN;
    }

    static boolean isOpen(Class<?> type) {
        return !type.isArray() && type.getModule().isOpen(type.getPackageName(), CORE);
    }

    static Lookup privateLookupIn(Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(type, publicLookupOf(type));
        } catch (IllegalAccessException e) {
            throw new ExprException("Cannot reach " + type.getName() + ". " + adviceToOpen(type), e);
        }
    }

    static String adviceToOpen(Class<?> type) {
        if (Types.isPlatform(type)) {
            return "It is internal to the JDK; use a public member instead.";
        }
        return "Add this line to the module-info.java of " + type.getModule().getName() + ": opens "
                + type.getPackageName() + (CORE.isNamed() ? " to " + CORE.getName() : "") + ";";
    }

    private static String prefixOf(Class<?> type) {
        String name = type.getPackageName();
        return name.isEmpty() ? "" : name.replace('.', '/').concat("/");
    }

    private static @Nullable Class<?> find(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }

    /** The internal name of a class in this package. */
    String qualify(String simpleName) {
        return prefixOf(home).concat(simpleName);
    }

    /** Defines and initialises a class that is unloaded once nothing refers to it. */
    Lookup define(byte[] bytes, Object data) {
        try {
            return this == LIBRARY
                    ? lookup.defineHiddenClassWithClassData(bytes, data, true)
                    : lookup.defineHiddenClassWithClassData(bytes, data, true, Lookup.ClassOption.NESTMATE);
        } catch (IllegalAccessException e) {
            throw new ExprException("Cannot define a class beside " + home.getName(), e);
        }
    }

    /** Whether the type's name resolves to this very type here, and may be used. */
    boolean canName(Class<?> type) {
        if (type.isPrimitive() || type == Object.class || type == String.class) {
            return true;
        } else if (type.isArray()) {
            return canName(type.getComponentType());
        } else if (type.isHidden()) {
            return false;
        } else if (sharesPackage(type)) {
            return true;
        }
        Module module = type.getModule();
        if (!Modifier.isPublic(type.getModifiers())
                || !module.isExported(type.getPackageName(), home.getModule())
                || !isVisible(type)) {
            return false;
        }
        CORE.addReads(module);
        return home.getModule().canRead(module);
    }

    private boolean isVisible(Class<?> type) {
        return type.getClassLoader() == home.getClassLoader()
                || type.getName().startsWith("java.")
                || find(type.getName(), home.getClassLoader()) == type;
    }

    private boolean sharesPackage(Class<?> type) {
        return type.getClassLoader() == home.getClassLoader()
                && type.getPackageName().equals(home.getPackageName());
    }

    /** The type under which bytecode here holds a value of the given type. */
    Class<?> erase(Class<?> type) {
        return canName(type)
                ? type
                : type.isArray() ? erase(type.getComponentType()).arrayType() : Object.class;
    }

    /** Whether an instruction here can use the member, naming it through the given class. */
    boolean canUse(Member member, Class<?> through) {
        int modifiers = member.getModifiers();
        Class<?> owner = member.getDeclaringClass();
        boolean permitted = Modifier.isPublic(modifiers)
                || (sharesPackage(owner)
                        && (!Modifier.isPrivate(modifiers) || (this != LIBRARY && home.isNestmateOf(owner))));
        return permitted && canName(through) && canNameSignature(member);
    }

    private boolean canNameSignature(Member member) {
        if (member instanceof Field field) {
            return canName(field.getType());
        }
        for (Class<?> parameter : ((Executable) member).getParameterTypes()) {
            if (!canName(parameter)) {
                return false;
            }
        }
        return !(member instanceof Method method) || canName(method.getReturnType());
    }
}
