package dev.exprtree.prepare;

import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Null;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns look-ups in a captured map into tests of its keys, for a back end that cannot call the map. */
final class MapCalls {
    private final Preparer preparer;

    MapCalls(Preparer preparer) {
        this.preparer = preparer;
    }

    /** The result of a call; null if it is no such look-up. */
    @Nullable
    Node fold(Call call) {
        Node target = call.target();
        if (target == null
                || !Map.class.isAssignableFrom(target.type())
                || !Types.isPlatform(call.method().getDeclaringClass())
                || preparer.planner.runsJava()
                || !preparer.known.isKnown(target)) {
            return null;
        }
        Node map = preparer.known.evaluate(target);
        if (!KnownValues.isPresent(map)) {
            return map;
        }
        List<Node> arguments = call.arguments();
        return switch (call.method().getName()) {
            case "containsKey" -> preparer.equalities.contains(view(map, "keySet"), arguments.get(0));
            case "containsValue" -> preparer.equalities.contains(view(map, "values"), arguments.get(0));
            case "get" -> lookUp(map, arguments.get(0), new Null(Object.class));
            case "getOrDefault" -> lookUp(map, arguments.get(0), arguments.get(1));
            default -> null;
        };
    }

    private Node view(Node map, String name) {
        return preparer.known.mark(Nodes.call(map, Types.method(Map.class, name)));
    }

    private @Nullable Node lookUp(Node map, Node key, Node otherwise) {
        KnownValues known = preparer.known;
        if (known.decide(map, value -> Equalities.hasOwnEquality(((Map<?, ?>) value).keySet()))) {
            return null;
        }
        Function<@Nullable Object[], Object> reader = KnownValues.reader(map);
        List<Node> entries =
                known.elementsOf(known.compute(List.class, values -> keysAndValues((Map<?, ?>) reader.apply(values))));
        return preparer.applications.sharing(key, shared -> {
            List<Node> operands = new ArrayList<>();
            for (int i = 0; i < entries.size(); i += 2) {
                operands.add(preparer.equalities.equal(Equal.Nulls.SAME, shared, entries.get(i)));
                operands.add(entries.get(i + 1));
            }
            operands.add(otherwise);
            return preparer.simplifier.conditional(Object.class, operands, UnaryOperator.identity());
        });
    }

    private static List<@Nullable Object> keysAndValues(Map<?, ?> map) {
        List<@Nullable Object> flat = new ArrayList<>();
        map.forEach((key, value) -> {
            flat.add(key);
            flat.add(value);
        });
        return flat;
    }
}
