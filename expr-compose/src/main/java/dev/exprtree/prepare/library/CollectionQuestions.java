package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.evaluate.Simplifier;
import dev.exprtree.prepare.operators.RelationOperators;
import dev.exprtree.relation.CollectionSearch;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Slice;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** {@code get}, {@code containsAll} and {@code Collections.disjoint}, as subqueries or as a test for each known element. */
public final class CollectionQuestions implements Rule<Call> {
    private final Evaluator evaluator;
    private final TranslatedCollections collections;

    public CollectionQuestions(Evaluator evaluator, TranslatedCollections collections) {
        this.evaluator = evaluator;
        this.collections = collections;
    }

    @Override
    public @Nullable Node rewrite(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        String name = call.method().getName();
        List<Node> operands = call.children();
        if (owner == Collections.class && name.equals("disjoint")) {
            // Searching the known one makes an IN.
            int searched = evaluator.known.isKnown(operands.get(1)) ? 1 : 0;
            return every(operands.get(1 - searched), operands.get(searched), false);
        } else if (!Collection.class.isAssignableFrom(owner) || !Types.isPlatform(owner) || call.isSuper()) {
            return null;
        } else if (name.equals("containsAll")) {
            return every(operands.get(1), operands.get(0), true);
        }
        return switch (name) {
            case "get" -> element(operands.get(0), operands.get(1), IndexOutOfBoundsException.class);
            case "getFirst" -> element(operands.get(0), Nodes.constant(0), NoSuchElementException.class);
            default -> null;
        };
    }

    /** Whether every element of one collection is in the other, or every one is missing from it. */
    private @Nullable Node every(Node elements, Node searched, boolean isIn) {
        boolean areKnown = evaluator.known.isKnown(elements);
        if (!isSearchable(searched) || !isSearchable(elements)) {
            return null;
        }
        Simplifier simplifier = evaluator.simplifier;
        UnaryOperator<Node> fails = element -> {
            Node found = Objects.requireNonNull(collections.contains(searched, element));
            return isIn ? simplifier.not(found) : found;
        };
        List<Node> listed = areKnown ? elementsOfKnown(elements) : StreamCalls.unchanging(Chains.listed(elements));
        Node some;
        if (listed != null) {
            some = simplifier.logical(Logical.Operator.OR, listed, fails);
        } else if (areKnown) {
            return simplifier.convert(evaluator.known.evaluate(elements), boolean.class);
        } else {
            some = collections.overMembers(elements, rows -> {
                Parameter row = evaluator.rows.rowOf(rows);
                Lambda condition = evaluator.applications.of(List.of(row), fails.apply(row));
                return new Reduce(Reducer.EXISTS, RelationOperators.filter(rows, condition));
            });
        }
        return collections.unlessAbsent(searched, simplifier.not(some));
    }

    private boolean isSearchable(Node collection) {
        if (!evaluator.known.isKnown(collection)) {
            return Types.isPlatform(Trees.uncast(collection).type());
        }
        Node value = evaluator.known.evaluate(collection);
        return !KnownValues.isPresent(value) || !evaluator.known.decide(value, CollectionSearch::isOwn);
    }

    /** Null if the collection is null, or failed. */
    private @Nullable List<Node> elementsOfKnown(Node collection) {
        Node value = evaluator.known.evaluate(collection);
        if (!KnownValues.isPresent(value)) {
            return null;
        }
        Function<@Nullable Object[], Object> reader = KnownValues.reader(value);
        return evaluator.known.elementsOf(
                evaluator.known.compute(List.class, values -> new ArrayList<>((Collection<?>) reader.apply(values))));
    }

    private @Nullable Node element(Node list, Node position, Class<? extends Throwable> ifAbsent) {
        if (!evaluator.planner.ordersSubqueries()
                || !TranslatedCollections.isRows(list)
                || evaluator.rows.originOf(list) != null
                || !evaluator.known.isKnown(position)) {
            return null;
        }
        Node offset = new RelationOperators(evaluator).count(position);
        boolean isFirst = evaluator.known.decide(offset, count -> (Long) count == 0);
        return collections.overElements(list, all -> {
            Relation rows = isFirst ? StreamStages.inOrder(all) : new Slice(StreamStages.inOrder(all), offset, null);
            Node first = new Reduce(Reducer.FIRST, rows);
            Node failure = Nodes.throwing(Nodes.newObject(Types.constructor(ifAbsent), List.of()), first.type());
            return Nodes.conditional(first.type(), List.of(new Reduce(Reducer.EXISTS, rows)), List.of(first), failure);
        });
    }
}
