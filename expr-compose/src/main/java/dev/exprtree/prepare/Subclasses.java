package dev.exprtree.prepare;

import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The classes of the objects that a query itself puts into its rows. A back end that runs no Java cannot ask a row its
 * class, so it must not take a method for granted that one of these overrides.
 */
final class Subclasses {
    private final Preparer preparer;
    private final Set<Class<?>> seen = new LinkedHashSet<>();

    Subclasses(Preparer preparer) {
        this.preparer = preparer;
    }

    /** Notes a forced value or a source, and returns it. */
    <N extends Node> N note(N value) {
        Class<?> type = value instanceof Source source ? source.rowType() : value.type();
        if (preparer.planner.runsJava() || (Types.isPlatform(type) && type != Object.class) || type.isEnum()) {
            return value;
        } else if (value instanceof Construct || value instanceof New || value instanceof Source) {
            seen.add(type);
        } else if (value instanceof Slot && type != Object.class) {
            seen.add(Modifier.isFinal(type.getModifiers()) ? type : preparer.known.decide(value, Object::getClass));
        }
        return value;
    }

    void refuseIfOverridden(Call call) {
        Node target = call.target();
        if (target == null
                || seen.isEmpty()
                || !Dispatch.isVirtual(call)
                || target instanceof Construct
                || Types.isPlatform(target.type())
                || preparer.known.isKnown(target)
                || preparer.isOpen(target)) {
            return;
        }
        Method own = Dispatch.implementation(target.type(), call.method());
        for (Class<?> type : seen) {
            if (target.type().isAssignableFrom(type)
                    && !Modifier.isAbstract(own.getModifiers())
                    && !Dispatch.implementation(type, own).equals(own)) {
                throw Refusals.refuse(
                        call,
                        "This may be a " + type.getSimpleName() + ", which overrides " + Refusals.nameOf(own),
                        "Call it in the lambda that makes or chooses the object, or fetch the rows first and apply it in memory.");
            }
        }
    }
}
