package dev.exprtree.prepare;

import dev.exprtree.Expr;
import dev.exprtree.relation.Equal.Nulls;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Decides what a call becomes: a subquery, a comparison, a property, the callee's body, or a call still. */
final class CallResolution {
    private static final List<Class<?>> ABSORBABLE = List.of(
            Operators.class,
            BaseStream.class,
            Optional.class,
            java.util.OptionalInt.class,
            java.util.OptionalLong.class,
            java.util.OptionalDouble.class,
            Expr.class);
    private static final Set<String> LANGUAGES_WITH_OWN_CASE_RULES = Set.of("tr", "az", "lt");

    private final Preparer preparer;
    private final CollectionCalls collections;
    private final OptionalCalls optionals;

    CallResolution(Preparer preparer) {
        this.preparer = preparer;
        this.collections = new CollectionCalls(preparer);
        this.optionals = new OptionalCalls(preparer, collections);
    }

    /** Whether a call that returns this type is usually one link of a chain that is translated whole. */
    static boolean isAbsorbable(Class<?> type) {
        return ABSORBABLE.stream().anyMatch(kind -> kind.isAssignableFrom(type));
    }

    static boolean isRequireNonNull(Method method) {
        return method.getDeclaringClass() == Objects.class && method.getName().equals("requireNonNull");
    }

    Node prepare(Call written, List<Node> operands) {
        Call call = (Call) written.withChildren(operands);
        Node result = subquery(call);
        if (result == null && isRequireNonNull(call.method())) {
            result = operands.get(0);
        }
        if (result == null && preparer.known.areKnown(operands) && !(call.target() instanceof Deferred)) {
            return preparer.known.mark(call);
        } else if (result == null) {
            call = (Call) call.withChildren(preparer.mutations.operandsOf(call));
        }
        result = result != null ? result : onEachChoice(call);
        result = result != null ? result : libraryCall(call);
        if (result == null) {
            preparer.subclasses.refuseIfOverridden(call);
        }
        result = result != null ? result : preparer.rows.readByCall(call);
        result = result != null ? result : preparer.inliner.inline(call);
        if (result != null) {
            boolean isOwn = preparer.known.isKnown(result)
                    || preparer.isOpen(result)
                    || !(result instanceof Extension)
                    || result instanceof GroupAggregates;
            Node located = isOwn ? result : preparer.rows.located(result, call);
            return call.type() == void.class ? located : preparer.simplifier.convert(located, call.type());
        }
        if (isAbsorbable(call.type())
                || call.method().getDeclaringClass() == Expr.class
                || CollectionCalls.listed(call) != null) {
            return preparer.leaveOpen(call);
        }
        Node left = preparer.operation(Dispatch.narrow(call), call.children());
        Excepted.refuseEscapeInto(left);
        return left;
    }

    private @Nullable Node subquery(Call call) {
        Operator operator = Operator.of(call.method());
        if (operator != null && call.target() instanceof GroupAggregates group) {
            return group.aggregate(new OperatorCall(operator, call.children()));
        } else if (!preparer.planner.hasSubqueries() || isAbsorbable(call.type())) {
            return null;
        } else if (operator != null && operator != Operator.PAGE_AFTER) {
            return preparer.aggregations.subquery(call, new OperatorCall(operator, call.children()));
        } else if (Operators.class.isAssignableFrom(call.method().getDeclaringClass())
                && call.method().getName().equals("toList")) {
            return preparer.aggregations.listing(call.children().get(0));
        }
        return optionals.onQuery(call);
    }

    /** {@code (c ? a : b).f()} is {@code c ? a.f() : b.f()}, as each object may have its own {@code f}. */
    private @Nullable Node onEachChoice(Call call) {
        Node target = call.target();
        if (target == null
                || !Dispatch.isVirtual(call)
                || call.type() == void.class
                || isAbsorbable(call.type())
                || !Choices.isAmongObjects(target, preparer.planner)) {
            return null;
        }
        List<Node> branches = new ArrayList<>(Choices.uncast(target).children());
        for (int i = 0; i < branches.size(); i++) {
            if (i % 2 == 1 || i == branches.size() - 1) {
                List<Node> operands = new ArrayList<>(call.children());
                operands.set(0, preparer.simplifier.convert(branches.get(i), target.type()));
                branches.set(i, preparer.simplifier.convert(prepare(call, operands), call.type()));
            }
        }
        return preparer.simplifier.conditional(call.type(), branches, UnaryOperator.identity());
    }

    private @Nullable Node libraryCall(Call call) {
        Method method = call.method();
        List<Node> operands = call.children();
        Simplifier simplifier = preparer.simplifier;
        if (call.target() != null
                && !call.isSuper()
                && method.getName().equals("equals")
                && Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class})) {
            return preparer.equalities.equalsCall(Nulls.RECEIVER, operands.get(0), operands.get(1));
        } else if (method.getDeclaringClass() == Objects.class) {
            return switch (method.getName()) {
                case "equals" -> preparer.equalities.equalsCall(Nulls.SAME, operands.get(0), operands.get(1));
                case "isNull" -> simplifier.isNull(operands.get(0));
                case "nonNull" -> simplifier.not(simplifier.isNull(operands.get(0)));
                case "requireNonNullElse" ->
                    preparer.applications.sharing(
                            operands.get(0),
                            value -> simplifier.conditional(simplifier.isNull(value), operands.get(1), value));
                case "requireNonNullElseGet" ->
                    preparer.applications.sharing(
                            operands.get(0),
                            value -> simplifier.conditional(
                                    simplifier.isNull(value), preparer.applications.apply(operands.get(1)), value));
                default -> null;
            };
        } else if (method.getDeclaringClass() == String.class
                && method.getName().endsWith("erCase")
                && operands.size() == 2) {
            return caseMapping(call);
        }
        Node result = preparer.equalities.temporalTest(method, operands);
        result = result != null ? result : optionals.fold(call);
        result = result != null ? result : new MapCalls(preparer).fold(call);
        return result != null ? result : collections.fold(call);
    }

    /** All but three languages map case as the root locale does, which is what the call with no locale means here. */
    private @Nullable Node caseMapping(Call call) {
        Node locale = preparer.force(call.children().get(1));
        if (!KnownValues.isPresent(locale)
                || preparer.known.decide(
                        locale, value -> LANGUAGES_WITH_OWN_CASE_RULES.contains(((Locale) value).getLanguage()))) {
            return null;
        }
        Node text = preparer.force(call.children().get(0));
        return Nodes.call(text, Types.method(String.class, call.method().getName()))
                .at(call.location());
    }
}
