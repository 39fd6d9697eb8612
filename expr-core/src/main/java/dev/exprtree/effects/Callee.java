package dev.exprtree.effects;

import dev.exprtree.ExprException;
import dev.exprtree.capture.classfile.MethodUses;
import dev.exprtree.shape.Closed;
import dev.exprtree.types.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a method may do: from the table for the JDK's, and for the application's from its bytecode and that of all it
 * calls, loops and all.
 *
 * @param writes whether it may write to any object that exists, even one of its own making
 * @param varies whether it may reach beyond its operands
 * @param creates whether its result may be new
 */
record Callee(boolean writes, boolean varies, boolean creates) {
    private static final Callee UNKNOWN = new Callee(true, true, true);
    private static final Callee GETTER = new Callee(false, false, false);
    private static final Callee READS_ONLY = new Callee(false, false, true);
    private static final int MOST_METHODS_READ = 64;

    private static final ClassValue<Map<Executable, Callee>> READ = new ClassValue<>() {
        @Override
        protected Map<Executable, Callee> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    /** @param isExact whether no override can run in its place */
    static Callee of(Executable callee, boolean isExact) {
        if (!hasOwnCode(callee)) {
            return withoutCode(callee);
        }
        Map<Executable, Callee> known = READ.get(callee.getDeclaringClass());
        Callee own = known.get(callee);
        if (own == null) {
            own = read(callee);
            known.put(callee, own);
        }
        // Everywhere in a query, a getter that returns its field stands for the stored property.
        return (isExact || !isOverridable(callee) || own == GETTER) ? own : UNKNOWN;
    }

    /** Whether a value of the type is code that a callee may run, and that has no tree here. */
    static boolean isFunction(Class<?> type) {
        return type.isInterface()
                && (type.isAnnotationPresent(FunctionalInterface.class)
                        || (!Types.isPlatform(type)
                                && Types.abstractMethod(type).isPresent()));
    }

    private static boolean hasOwnCode(Executable callee) {
        Class<?> owner = callee.getDeclaringClass();
        return !Types.isPlatform(owner)
                && !isOurs(owner)
                && !isEquality(callee)
                && (callee.getModifiers() & (Modifier.ABSTRACT | Modifier.NATIVE)) == 0;
    }

    /** These only read, by their contract, as the table has it for {@code Object}'s, which stand for any override. */
    private static boolean isEquality(Executable callee) {
        return callee instanceof Method method
                && !Modifier.isStatic(method.getModifiers())
                && (method.getName().equals("equals") || method.getName().equals("hashCode"))
                && Types.isDeclaredByObject(method);
    }

    private static boolean isOurs(Class<?> owner) {
        return Closed.class.isAssignableFrom(owner) || ReadsOnly.class.isAssignableFrom(owner);
    }

    private static Callee withoutCode(Executable callee) {
        if (isOurs(callee.getDeclaringClass()) || (isEquality(callee) && callee.getDeclaringClass() != Record.class)) {
            return READS_ONLY;
        } else if (callee.getDeclaringClass() == Record.class) {
            return GETTER;
        }
        MethodFacts facts = MethodFacts.of(callee);
        return new Callee(!facts.isReadOnly(), !facts.isSelfContained(), !facts.isLookUp());
    }

    private static boolean isOverridable(Executable callee) {
        return callee instanceof Method
                && !Modifier.isFinal(callee.getDeclaringClass().getModifiers())
                && (callee.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE | Modifier.FINAL)) == 0;
    }

    private static Callee read(Executable start) {
        try {
            return MethodUses.of(start).onlyReturnsAField() ? GETTER : follow(start);
        } catch (ExprException | LinkageError unreadable) {
            return UNKNOWN;
        }
    }

    private static Callee follow(Executable start) {
        boolean writes = false;
        boolean varies = false;
        Set<Executable> seen = new HashSet<>(List.of(start));
        Deque<Executable> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty() && !(writes && varies)) {
            MethodUses uses = MethodUses.of(pending.pop());
            if (seen.size() > MOST_METHODS_READ
                    || uses.hasUnknownCallSite()
                    || uses.fieldsRead().stream().anyMatch(field -> isFunction(field.getType()))) {
                return UNKNOWN;
            }
            writes |= uses.writesAnObject();
            varies |= uses.writesAStaticField() || uses.fieldsRead().stream().anyMatch(Callee::isGlobalState);
            for (Executable next : uses.callees()) {
                if (!hasOwnCode(next)) {
                    writes |= withoutCode(next).writes;
                    varies |= withoutCode(next).varies;
                } else if (isOverridable(next) && !MethodUses.of(next).onlyReturnsAField()) {
                    return UNKNOWN;
                } else if (seen.add(next)) {
                    pending.push(next);
                }
            }
        }
        return new Callee(writes, varies, true);
    }

    /** The compiler's own tables, for a switch on an enum, never change once they are filled. */
    private static boolean isGlobalState(Field field) {
        return Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && !(Modifier.isFinal(field.getModifiers()) && Immutables.includes(field.getType()));
    }
}
