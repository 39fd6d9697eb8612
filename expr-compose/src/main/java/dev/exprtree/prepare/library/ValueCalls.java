package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Applications;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.evaluate.Simplifier;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives one form to {@code equals}, the methods of {@code Objects}, case mapping and the comparisons of times. */
public final class ValueCalls implements Rule<Call> {
    private static final Set<String> LANGUAGES_WITH_OWN_CASE_RULES = Set.of("tr", "az", "lt");
    private static final Set<String> CASE_MAPPINGS = Set.of("String.toUpperCase(Locale)", "String.toLowerCase(Locale)");

    private final Evaluator evaluator;

    public ValueCalls(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public @Nullable Node rewrite(Call call) {
        Method method = call.method();
        List<Node> operands = call.children();
        if (!call.isSuper() && ValueEquality.isEquals(method)) {
            return evaluator.equalities.equal(Equal.Nulls.RECEIVER, operands.get(0), operands.get(1));
        } else if (method.getDeclaringClass() == Objects.class) {
            return ofObjects(method.getName(), operands);
        } else if (method.getDeclaringClass() == String.class && CASE_MAPPINGS.contains(Refusals.nameOf(method))) {
            return caseMapping(call);
        }
        return evaluator.equalities.temporalTest(method, operands);
    }

    private @Nullable Node ofObjects(String name, List<Node> operands) {
        Simplifier simplifier = evaluator.simplifier;
        Applications applications = evaluator.applications;
        return switch (name) {
            case "equals" -> evaluator.equalities.equal(Equal.Nulls.SAME, operands.get(0), operands.get(1));
            case "isNull" -> simplifier.isNull(operands.get(0));
            case "nonNull" -> simplifier.not(simplifier.isNull(operands.get(0)));
            case "requireNonNullElse" ->
                applications.sharing(
                        operands.get(0),
                        value -> applications.having(
                                operands.get(1),
                                fallback -> simplifier.conditional(simplifier.isNull(value), fallback, value)));
            case "requireNonNullElseGet" ->
                applications.sharing(
                        operands.get(0),
                        value -> simplifier.conditional(
                                simplifier.isNull(value), applications.apply(operands.get(1)), value));
            default -> null;
        };
    }

    /** All but three languages map case as the root locale does, which is what the call with no locale means here. */
    private @Nullable Node caseMapping(Call call) {
        Node locale = evaluator.force(call.children().get(1));
        if (!KnownValues.isPresent(locale)
                || evaluator.known.decide(
                        locale, value -> LANGUAGES_WITH_OWN_CASE_RULES.contains(((Locale) value).getLanguage()))) {
            return null;
        }
        Node text = evaluator.force(call.children().get(0));
        return Nodes.call(text, Types.method(String.class, call.method().getName()))
                .at(call.location());
    }
}
