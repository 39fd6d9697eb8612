package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Applications;
import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.operators.CollectionViews;
import dev.exprtree.relation.CollectionSearch;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collections and their streams, for a back end that must turn each question into a subquery or a list of tests. */
public final class TranslatedCollections extends StreamCalls {
    public TranslatedCollections(Evaluator evaluator) {
        super(evaluator);
    }

    @Override
    public @Nullable Node rewrite(Call call) {
        Node target = call.target();
        Class<?> owner = call.method().getDeclaringClass();
        String name = call.method().getName();
        if (target == null) {
            return null;
        } else if (ContainsCalls.isOne(call)) {
            return contains(target, call.children().get(1));
        } else if (Chains.isStream(owner) && name.equals("collect")) {
            return new StreamEnds(evaluator, this).collected(call);
        } else if (Chains.isStream(owner)) {
            return (name.equals("toList") && !evaluator.known.isKnown(target))
                    ? overStream(target, Listing::new)
                    : super.rewrite(call);
        } else if (!Collection.class.isAssignableFrom(owner)
                || !Types.isPlatform(owner)
                || !call.arguments().isEmpty()) {
            return null;
        }
        return switch (name) {
            case "size" ->
                overMembers(target, rows -> evaluator.simplifier.convert(new Reduce(Reducer.COUNT, rows), int.class));
            case "isEmpty" -> overMembers(target, rows -> Nodes.not(new Reduce(Reducer.EXISTS, rows)));
            default -> null;
        };
    }

    @Nullable
    Node contains(Node collection, Node candidate) {
        Node value = evaluator.force(evaluator.simplifier.convert(candidate, Object.class));
        Node result = new ContainsCalls(evaluator)
                .ofKnownOrListed(collection, value, known -> !CollectionSearch.isOwn(known));
        return (result != null
                        || evaluator.known.isKnown(collection)
                        || !Types.isPlatform(Trees.uncast(collection).type()))
                ? result
                : overMembers(collection, rows -> aggregates.contains(rows, value));
    }

    /** As {@link #overElements}, for a question that ignores their order, and so can be asked of a {@code HashSet}. */
    Node overMembers(Node collection, Function<Relation, Node> question) {
        Node bare = Trees.uncast(collection);
        if (bare instanceof Conditional guard && guarded(guard) instanceof New set && isSetOfRows(set)) {
            return underGuard(guard, overMembers(set, question));
        } else if (bare instanceof New set && isSetOfRows(set)) {
            return overElements(set.children().get(0), rows -> question.apply(distinct(rows, set)));
        }
        return overElements(collection, question);
    }

    private static boolean isSetOfRows(New set) {
        return set.type() == HashSet.class
                && set.children().size() == 1
                && isRows(set.children().get(0));
    }

    /** Whether this is a collection that a property holds, or that lists a stream or a query. */
    static boolean isRows(Node collection) {
        Node bare = Trees.uncast(CollectionViews.source(collection));
        return bare instanceof Listing
                || (bare instanceof Conditional guard && guarded(guard) instanceof Listing)
                || ((bare instanceof PropertyRead || bare instanceof Parameter)
                        && Collection.class.isAssignableFrom(collection.type()));
    }

    /** The answer, or null where the collection is null. */
    Node unlessAbsent(Node collection, Node answer) {
        Node bare = Trees.uncast(collection);
        if (bare instanceof Conditional guard && guarded(guard) != null) {
            return underGuard(guard, answer);
        }
        return (Applications.isPath(bare) && Collection.class.isAssignableFrom(collection.type()))
                ? evaluator.simplifier.unlessNull(bare, answer)
                : answer;
    }

    @Override
    boolean takesEveryStage() {
        return true;
    }

    @Override
    @Nullable
    Node extreme(Call call) {
        if (!StreamEnds.picks(call) || evaluator.known.isKnown(call)) {
            return super.extreme(call);
        }
        // The guard for a null collection goes around the whole chain instead.
        Node picked = new StreamEnds(evaluator, this).picked(call);
        return (picked instanceof Conditional guard && guarded(guard) instanceof Reduce first) ? first : picked;
    }

    /** The rule for optionals, but one that was picked from a null collection is null, and not empty. */
    public Rule<Call> withPicks(OptionalCalls optionals) {
        return call -> {
            Node result = optionals.rewrite(call);
            Node link = call.target();
            while (link instanceof Call earlier && OptionalCalls.isKnown(earlier)) {
                link = earlier.target();
            }
            Node start = (link instanceof Call pick && StreamEnds.picks(pick))
                    ? startOf(pick.children().get(0), true)
                    : null;
            return (result == null || start == null) ? result : unlessAbsent(start, result);
        };
    }

    @Override
    boolean reduces(Node stream) {
        return true;
    }

    @Override
    @Nullable
    List<Node> elementsOfKnown(Node stream) {
        if (stream instanceof Slot) {
            return null;
        }
        Node boxed = stream.type() == Stream.class ? stream : Nodes.call(stream, Types.method(stream.type(), "boxed"));
        Node list = evaluator.known.evaluate(Nodes.call(boxed, Types.method(Stream.class, "toList")));
        return KnownValues.isPresent(list) ? evaluator.known.elementsOf(list) : null;
    }

    @Override
    Relation distinct(Relation rows, Node written) {
        new MadeObjects(evaluator).requireEqualityByValue(rows, written);
        return new Distinct(rows, null);
    }

    /** The last rule: a search in a known container is still a call only if the container has its own. */
    public @Nullable Node refuseOwnSearch(Call call) {
        Node target = call.target();
        boolean isContainer = target != null
                && (Collection.class.isAssignableFrom(target.type()) || Map.class.isAssignableFrom(target.type()));
        if (isContainer
                && CollectionSearch.isSearch(call.method())
                && evaluator.known.isKnown(call.children().get(0))
                && evaluator.known.evaluate(call.children().get(0)) instanceof Slot container
                && evaluator.known.decide(container, CollectionSearch::isOwn)) {
            throw Refusals.refuse(
                    call,
                    "A database has no translation for " + Refusals.nameOf(call.method())
                            + " where the collection has its own idea of what is equal",
                    "If a search by equals is what you mean, copy it into an ArrayList or a HashMap.");
        }
        return null;
    }
}
