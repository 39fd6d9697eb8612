package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Inliner;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Null;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An enum has few values, so a method or a field of one is a choice among the answers for each constant. */
public final class EnumChoices {
    private final Evaluator evaluator;

    public EnumChoices(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    public @Nullable Node call(Call call) {
        Node target = call.target();
        if (target == null
                || !target.type().isEnum()
                || evaluator.known.isKnown(target)
                || Types.isPlatform(Inliner.implementation(call, target.type()).getDeclaringClass())
                || !evaluator.inliner.mayInline(call)) {
            return null;
        }
        return forEachConstant(target, call.type(), constant -> {
            Call known = (Call) call.withChildren(Stream.concat(Stream.of(constant), call.arguments().stream())
                    .toList());
            Node result = evaluator.known.areKnown(known.children()) ? null : evaluator.inliner.inline(known);
            return result != null ? result : evaluator.operation(known, known.children());
        });
    }

    public @Nullable Node read(Node node) {
        return (node instanceof FieldRead read
                        && read.target() != null
                        && read.target().type().isEnum()
                        && !evaluator.known.isKnown(node))
                ? forEachConstant(read.target(), read.type(), constant -> evaluator.operation(read, List.of(constant)))
                : null;
    }

    private Node forEachConstant(Node value, Class<?> type, UnaryOperator<Node> answer) {
        return evaluator.applications.sharing(value, shared -> {
            List<Node> operands = new ArrayList<>();
            for (Object constant : shared.type().getEnumConstants()) {
                operands.add(new Equal(Equal.Nulls.UNKNOWN, shared, Nodes.constant(constant)));
                operands.add(evaluator.simplifier.convert(answer.apply(Nodes.constant(constant)), type));
            }
            operands.add(new Null(type));
            return evaluator.simplifier.conditional(type, operands, UnaryOperator.identity());
        });
    }
}
