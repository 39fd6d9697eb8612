package dev.exprtree.prepare.library;

import dev.exprtree.capture.MethodBodies;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Inliner;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.operators.CollectionViews;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Getters whose writes only serve to hand out a collection: those that create it on first use, or sort a copy of it. */
public final class CollectionGetters implements Rule<Call> {
    private static final Method STREAM = Types.method(Collection.class, "stream");
    private static final Method SORTED = Types.method(Stream.class, "sorted");
    private static final Method SORTED_BY = Types.method(Stream.class, "sorted", Comparator.class);
    private static final Method TO_LIST = Types.method(Stream.class, "toList");

    private final Evaluator evaluator;

    public CollectionGetters(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public @Nullable Node rewrite(Call call) {
        Node target = call.target();
        if (target == null
                || !call.arguments().isEmpty()
                || !Collection.class.isAssignableFrom(call.type())
                || evaluator.known.isKnown(target)
                || !evaluator.inliner.isExact(call, target)) {
            return null;
        }
        Method getter = Inliner.implementation(call, target.type());
        Optional<ClassProperty> created =
                MethodBodies.collectionCreatedBy(getter).flatMap(ClassStructure.of(target.type())::propertyReadBy);
        if (created.isPresent()) {
            return evaluator.rows.read(evaluator.force(target), created.get(), call);
        }
        Lambda body = evaluator.inliner.bodyOf(getter);
        Lambda sorting = body == null ? null : asStream(body);
        return sorting == null
                ? null
                : evaluator.inliner.onReceiver(target, receiver -> evaluator.inliner.applyTo(sorting, receiver, call));
    }

    /** {@code copy = new ArrayList<>(x); copy.sort(order); return copy;} becomes {@code x.stream().sorted(order).toList()}. */
    private static @Nullable Lambda asStream(Lambda getter) {
        if (!(getter.body() instanceof Let let) || let.variables().size() != 2) {
            return null;
        }
        Parameter copy = let.variables().get(0);
        Node made = Trees.uncast(let.values().get(0));
        Node elements = made instanceof New && made.type() == ArrayList.class ? CollectionViews.viewedBy(made) : null;
        Node result = Trees.uncast(let.body());
        if (elements == null
                || (result != copy && CollectionViews.viewedBy(result) != copy)
                || !(let.values().get(1) instanceof Call sort && sorts(sort, copy))) {
            return null;
        }
        Node stream = Nodes.call(elements, STREAM);
        Node sorted = sort.children().size() == 1
                ? Nodes.call(stream, SORTED)
                : Nodes.call(stream, SORTED_BY, sort.children().get(1));
        return Nodes.lambda(Object.class, getter.parameters(), Nodes.call(sorted, TO_LIST));
    }

    private static boolean sorts(Call call, Parameter list) {
        Class<?> owner = call.method().getDeclaringClass();
        return call.method().getName().equals("sort")
                && (owner == Collections.class || owner == List.class || owner == ArrayList.class)
                && Trees.uncast(call.children().get(0)) == list
                && Parameters.countUses(call, list) == 1;
    }
}
