package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.relation.CollectionSearch;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.EqualsKind;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Collections and their streams, for a back end that can call them. */
public final class JavaCollections extends StreamCalls {
    private static final Method CONTAINS =
            Types.method(CollectionSearch.class, "contains", Collection.class, Object.class);
    private static final Method FINDS = Types.method(CollectionSearch.class, "finds", Object.class);
    private static final Method AS_WRITTEN = Types.method(ValueEquality.class, "keyOfEquals", Object.class);

    public JavaCollections(Evaluator evaluator) {
        super(evaluator);
    }

    @Override
    public @Nullable Node rewrite(Call call) {
        return ContainsCalls.isOne(call)
                ? contains(call.children().get(0), call.children().get(1))
                : super.rewrite(call);
    }

    private Node contains(Node collection, Node candidate) {
        Node value = evaluator.force(evaluator.simplifier.convert(candidate, Object.class));
        Class<?> sought = value.type();
        Node result = new ContainsCalls(evaluator)
                .ofKnownOrListed(collection, value, known -> CollectionSearch.isByEquals(known, sought));
        if (result != null) {
            return result;
        } else if (evaluator.known.isKnown(collection)) {
            Function<@Nullable Object[], Object> reader = KnownValues.reader(evaluator.known.evaluate(collection));
            Slot search = evaluator.known.compute(
                    CollectionSearch.class, values -> new CollectionSearch((Collection<?>) reader.apply(values)));
            return Nodes.call(search, FINDS, value);
        } else if (collection instanceof Listing listing) {
            return evaluator.applications.sharing(value, shared -> aggregates.contains(listing.source(), shared));
        }
        return evaluator.applications.sharing(
                collection,
                shared -> evaluator.simplifier.unlessNull(
                        shared,
                        evaluator.operation(Nodes.call(null, CONTAINS, shared, value), List.of(shared, value))));
    }

    @Override
    boolean takesEveryStage() {
        return false;
    }

    /** A DoubleStream is left to the JDK, whose sum is compensated. */
    @Override
    boolean reduces(Node stream) {
        return stream.type() != DoubleStream.class;
    }

    @Override
    @Nullable
    List<Node> elementsOfKnown(Node stream) {
        return null;
    }

    @Override
    Relation distinct(Relation rows, Node written) {
        Parameter row = evaluator.rows.rowOf(rows);
        return new Distinct(
                rows,
                EqualsKind.isValueThroughout(row.type())
                        ? null
                        : Nodes.lambda(Object.class, List.of(row), Nodes.call(null, AS_WRITTEN, row)));
    }
}
