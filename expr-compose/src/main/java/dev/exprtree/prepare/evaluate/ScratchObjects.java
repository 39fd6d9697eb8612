package dev.exprtree.prepare.evaluate;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.effects.MethodFacts;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.HashSet;
import java.util.Set;

/**
 * Marks the reads of a captured or static object that the same body writes. In
 * {@code CALENDAR.setTime(date); return CALENDAR.get(YEAR);} the second call names no row, yet depends on one.
 */
final class ScratchObjects {
    private ScratchObjects() {}

    static Node mark(Node body) {
        Set<Node> written = new HashSet<>();
        Trees.forEach(body, node -> {
            if (node instanceof Let let) {
                collectStatements(let, written);
            } else if (node instanceof Call call && storesAnArgument(call)) {
                collect(call, written);
            }
        });
        return written.isEmpty() ? body : Trees.transform(body, node -> withMarkedOperands(node, written));
    }

    private static void collectStatements(Let let, Set<Node> written) {
        Set<Parameter> read = Parameters.newSet();
        let.children().forEach(part -> read.addAll(Parameters.freeIn(part)));
        for (int i = 0; i < let.variables().size(); i++) {
            if (!read.contains(let.variables().get(i))) {
                Trees.forEach(let.children().get(i), node -> collect(node, written));
            }
        }
    }

    /** Of the application's methods only statements count: any that cannot be read would look like a write. */
    private static boolean storesAnArgument(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        return Types.isPlatform(owner)
                && !owner.isAnnotationPresent(FunctionalInterface.class)
                && !MethodFacts.of(call.method()).isPure()
                && call.arguments().stream()
                        .anyMatch(argument -> !Parameters.freeIn(argument).isEmpty());
    }

    private static void collect(Node operation, Set<Node> written) {
        if (operation instanceof Call && Effects.ofOperation(operation).contains(Effect.WRITES)) {
            operation.children().stream()
                    .map(Trees::uncast)
                    .filter(operand -> isPath(operand) && !Immutables.includes(operand.type()))
                    .forEach(written::add);
        }
    }

    private static boolean isPath(Node node) {
        return node instanceof FieldRead
                ? node.children().stream().allMatch(ScratchObjects::isPath)
                : node instanceof Slot || node instanceof Parameter;
    }

    /** A query or an expression that the object holds stays known, as only then can it be part of this one. */
    private static Node withMarkedOperands(Node node, Set<Node> written) {
        boolean reads = Effects.ofOperation(node).contains(Effect.READS) && !Closed.class.isAssignableFrom(node.type());
        return reads
                ? node.withChildren(node.children().stream()
                        .map(operand -> written.contains(Trees.uncast(operand)) ? new EachRow(operand) : operand)
                        .toList())
                : node;
    }
}
