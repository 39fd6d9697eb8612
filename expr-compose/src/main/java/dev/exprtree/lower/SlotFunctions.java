package dev.exprtree.lower;

import dev.exprtree.Expr;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles a prepared tree to a function of an execution's values. */
public final class SlotFunctions {
    private SlotFunctions() {}

    /** Slots may be null here. Their positions are captured values, so that like trees share one class. */
    public static Function<@Nullable Object[], @Nullable Object> compile(Node prepared) {
        Parameter values = Nodes.parameter("values", Object[].class);
        Node body = Lowering.value(
                Trees.transform(prepared, node -> node instanceof Slot slot ? read(values, slot) : node));
        return function(values, body);
    }

    /** For a lambda that is already plain Java: its slots are read once, when the function is made. */
    public static Function<@Nullable Object[], @Nullable Object> compileFactory(Lambda lowered) {
        Parameter values = Nodes.parameter("values", Object[].class);
        Map<Slot, Parameter> variables = new LinkedHashMap<>();
        Node lambda = Trees.transform(
                lowered,
                node -> node instanceof Slot slot
                        ? variables.computeIfAbsent(slot, unused -> Nodes.parameter("value", slot.type()))
                        : node);
        List<Node> reads =
                variables.keySet().stream().map(slot -> read(values, slot)).toList();
        return function(values, Nodes.let(List.copyOf(variables.values()), reads, lambda));
    }

    private static Node read(Parameter values, Slot slot) {
        return Nodes.convert(Nodes.index(values, Nodes.captured(slot.index(), int.class)), slot.type());
    }

    private static Function<@Nullable Object[], @Nullable Object> function(Parameter values, Node body) {
        return Expr.<Function<@Nullable Object[], @Nullable Object>>of(
                        Nodes.lambda(Function.class, List.of(values), body))
                .compile();
    }
}
