package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.relation.CollectionSearch;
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
public final class MapCalls implements Rule<Call> {
    private final Evaluator evaluator;
    private final TranslatedCollections collections;

    public MapCalls(Evaluator evaluator, TranslatedCollections collections) {
        this.collections = collections;
        this.evaluator = evaluator;
    }

    /** The result of a call; null if it is no such look-up. */
    @Override
    public @Nullable Node rewrite(Call call) {
        Node target = call.target();
        if (target == null
                || !Map.class.isAssignableFrom(target.type())
                || !Types.isPlatform(call.method().getDeclaringClass())
                || call.isSuper()
                || !evaluator.known.isKnown(target)) {
            return null;
        }
        Node map = evaluator.known.evaluate(target);
        if (!KnownValues.isPresent(map)) {
            return map;
        }
        // A map's comparator is for its keys.
        boolean seeksAValue = call.method().getName().equals("containsValue");
        if (evaluator.known.decide(map, seeksAValue ? CollectionSearch::overridesASearch : CollectionSearch::isOwn)) {
            return null;
        }
        List<Node> arguments = call.arguments();
        return switch (call.method().getName()) {
            case "containsKey" -> collections.contains(view(map, "keySet"), arguments.get(0));
            case "containsValue" -> collections.contains(view(map, "values"), arguments.get(0));
            case "get" -> lookUp(map, arguments.get(0), new Null(Object.class));
            case "getOrDefault" ->
                evaluator.applications.having(arguments.get(1), otherwise -> lookUp(map, arguments.get(0), otherwise));
            default -> null;
        };
    }

    private static Node view(Node map, String name) {
        return Nodes.call(map, Types.method(Map.class, name));
    }

    private Node lookUp(Node map, Node key, Node otherwise) {
        KnownValues known = evaluator.known;

        Function<@Nullable Object[], Object> reader = KnownValues.reader(map);
        List<Node> entries =
                known.elementsOf(known.compute(List.class, values -> keysAndValues((Map<?, ?>) reader.apply(values))));
        return evaluator.applications.sharing(key, shared -> {
            List<Node> operands = new ArrayList<>();
            for (int i = 0; i < entries.size(); i += 2) {
                operands.add(evaluator.equalities.equal(Equal.Nulls.SAME, shared, entries.get(i)));
                operands.add(entries.get(i + 1));
            }
            operands.add(otherwise);
            return evaluator.simplifier.conditional(Object.class, operands, UnaryOperator.identity());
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
