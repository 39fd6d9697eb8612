package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Dispatch;
import dev.exprtree.prepare.evaluate.Evaluator;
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
import org.jspecify.annotations.Nullable;

/**
 * The classes of the objects that a query itself puts into its rows. A back end that runs no Java cannot ask a row its
 * class, so it must not take a method for granted that one of these overrides.
 */
public final class Subclasses {
    private final Evaluator evaluator;
    private final Set<Class<?>> seen = new LinkedHashSet<>();

    public Subclasses(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Notes a forced value or a source, and leaves it as it is. */
    public @Nullable Node note(Node value) {
        Class<?> type = value instanceof Source source ? source.rowType() : value.type();
        if ((Types.isPlatform(type) && type != Object.class) || type.isEnum()) {
            return null;
        } else if (value instanceof Construct || value instanceof New || value instanceof Source) {
            seen.add(type);
        } else if (value instanceof Slot && type != Object.class) {
            seen.add(Modifier.isFinal(type.getModifiers()) ? type : evaluator.known.decide(value, Object::getClass));
        }
        return null;
    }

    public @Nullable Node refuseIfOverridden(Call call) {
        Node target = call.target();
        if (target == null
                || seen.isEmpty()
                || !Dispatch.isVirtual(call)
                || target instanceof Construct
                || Types.isPlatform(target.type())
                || evaluator.known.isKnown(target)
                || evaluator.isOpen(target)) {
            return null;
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
        return null;
    }
}
