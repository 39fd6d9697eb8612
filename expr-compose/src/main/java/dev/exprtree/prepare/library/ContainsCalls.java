package dev.exprtree.prepare.library;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.evaluate.Simplifier;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.EqualsKind;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns {@code contains} into a set of values, on a known collection, or into comparisons, on one that is written out. */
final class ContainsCalls {
    private enum Contents {
        NONE,
        NULL_ONLY,
        VALUES,
        VALUES_AND_NULL
    }

    private final Evaluator evaluator;

    ContainsCalls(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    static boolean isOne(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        return call.method().getName().equals("contains")
                && !call.isSuper()
                && Collection.class.isAssignableFrom(owner)
                && Types.isPlatform(owner);
    }

    /**
     * Null for any other collection.
     *
     * @param isByEquals whether a known collection searches as a set of values does
     */
    @Nullable
    Node ofKnownOrListed(Node collection, Node value, Predicate<Collection<?>> isByEquals) {
        if (evaluator.known.isKnown(collection)) {
            Node elements = evaluator.known.evaluate(collection);
            if (!KnownValues.isPresent(elements)) {
                return evaluator.simplifier.convert(elements, boolean.class);
            }
            return evaluator.known.decide(elements, known -> isByEquals.test((Collection<?>) known))
                    ? inSet(elements, value)
                    : null;
        }
        List<Node> listed = StreamCalls.unchanging(Chains.listed(collection));
        return (listed == null || Effects.has(value, Effect.WRITES))
                ? null
                : evaluator.applications.sharing(
                        value,
                        shared -> evaluator.simplifier.logical(
                                Logical.Operator.OR,
                                listed,
                                element -> evaluator.equalities.equal(Equal.Nulls.SAME, shared, element)));
    }

    private Node inSet(Node elements, Node value) {
        Simplifier simplifier = evaluator.simplifier;
        Function<@Nullable Object[], Object> reader = KnownValues.reader(elements);
        Class<?> type = value.type();
        // Only these never equal an object of another class.
        boolean isClosed = !type.isInterface()
                && (EqualsKind.isValueThroughout(type) || EqualsKind.of(type) == EqualsKind.IDENTITY);
        Class<?> kept = isClosed ? type : Object.class;
        Slot set = evaluator.known.compute(
                ValueSet.class, values -> new ValueSet((Collection<?>) reader.apply(values), kept));
        Contents contents = evaluator.known.decide(set, given -> {
            ValueSet values = (ValueSet) given;
            return Contents.values()[(values.values().isEmpty() ? 0 : 2) + (values.hadNull() ? 1 : 0)];
        });
        return switch (contents) {
            case NONE -> evaluator.applications.having(value, unused -> Simplifier.FALSE);
            case NULL_ONLY -> simplifier.isNull(value);
            case VALUES -> new IsTrue(evaluator.admit(new In(value, set)));
            case VALUES_AND_NULL ->
                evaluator.applications.sharing(
                        value,
                        shared -> simplifier.or(
                                simplifier.isNull(shared), new IsTrue(evaluator.admit(new In(shared, set)))));
        };
    }
}
