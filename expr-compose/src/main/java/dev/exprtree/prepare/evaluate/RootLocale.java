package dev.exprtree.prepare.evaluate;

import dev.exprtree.capture.MethodBodies;
import dev.exprtree.effects.MethodFacts;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens up the helpers and lambdas in a known part that would use the default locale. On a row they are inlined, and so
 * run in the root locale; {@code money(i.price()).equals(money(wanted))} needs the same on its other side.
 */
final class RootLocale {
    private static final int MOST_METHODS_READ = 64;

    private final KnownValues known;
    private final Supplier<Evaluator> inJava;

    RootLocale(KnownValues known, Supplier<Evaluator> inJava) {
        this.known = known;
        this.inJava = inJava;
    }

    /** The prepared code of a call or a lambda that needs it; else null. */
    @Nullable
    Node opened(Node part) {
        if (part instanceof Deferred function && isLocalised(function.asWritten(), new HashSet<>())) {
            return inJava.get().force(function);
        } else if (part instanceof Call call && runsLocalisedCode(call)) {
            Evaluator evaluator = inJava.get();
            Node body = evaluator.inliner.inline(call);
            return body == null ? null : evaluator.force(evaluator.simplifier.convert(body, call.type()));
        } else if (part instanceof Call call && Chains.isLink(call.method().getDeclaringClass())) {
            List<Node> operands =
                    call.children().stream().map(this::openedFunction).toList();
            return operands.equals(call.children()) ? null : known.code(call.withChildren(operands));
        }
        return null;
    }

    /** The lambda of a captured function that needs opening, as in {@code words.stream().map(upper)}; else the operand. */
    private Node openedFunction(Node operand) {
        Deferred function = (Function.class.isAssignableFrom(operand.type()) && !(operand instanceof Deferred))
                ? inJava.get().applications.function(operand)
                : null;
        return (function != null && isLocalised(function.lambda, new HashSet<>())) ? function : operand;
    }

    private boolean runsLocalisedCode(Call call) {
        Method method = call.method();
        Node target = call.target();
        if (!Modifier.isAbstract(method.getModifiers())) {
            return isLocalised(method, new HashSet<>());
        }
        Class<?> owner = method.getDeclaringClass();
        boolean mayBeOwn = !Types.isPlatform(owner) || owner.isAnnotationPresent(FunctionalInterface.class);
        // Finding the code costs a step in each execution, which is spent only on what could give text.
        if (!mayBeOwn
                || !call.type().isAssignableFrom(String.class)
                || target == null
                || !known.isKnown(target)
                || !(known.evaluate(target) instanceof Slot receiver)) {
            return false;
        }
        Node function = known.expand(receiver, method);
        return function != null
                ? isLocalised(function, new HashSet<>())
                : isLocalised(
                        Dispatch.implementation(known.decide(receiver, Object::getClass), method), new HashSet<>());
    }

    private static boolean isLocalised(Method method, Set<Method> seen) {
        return seen.size() < MOST_METHODS_READ
                && !Inliner.isOurs(method)
                && !Types.isPlatform(method.getDeclaringClass())
                && seen.add(method)
                && MethodBodies.of(method)
                        .filter(body -> isLocalised(body, seen))
                        .isPresent();
    }

    private static boolean isLocalised(Node code, Set<Method> seen) {
        return Trees.contains(
                code,
                node -> node instanceof Call call
                        && (MethodFacts.of(call.method()).isLocalised() || isLocalised(call.method(), seen)));
    }
}
