package dev.exprtree.text;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import dev.exprtree.access.Getters;
import dev.exprtree.text.CheckedOperand.Computed;
import dev.exprtree.text.CheckedOperand.Path;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what follows a dot: a field, its getter, a listed method, or a question about a list. */
final class MemberChecks {
    private static final Method STREAM = Types.method(Collection.class, "stream");
    private static final NameIndex<String> OF_LISTS =
            listMethods("any", "all", "none", "count", "size", "isEmpty", "contains");
    private static final NameIndex<String> OF_STREAMS = listMethods("anyMatch", "allMatch", "noneMatch");

    private final Checker checker;

    MemberChecks(Checker checker) {
        this.checker = checker;
    }

    private static NameIndex<String> listMethods(String... names) {
        Map<String, String> map = new LinkedHashMap<>();
        Stream.of(names).forEach(name -> map.put(name, name.replace("Match", "")));
        return new NameIndex<>(map, "method");
    }

    CheckedOperand field(CheckedOperand owner, Token name) {
        if (owner instanceof Path path
                && (path.field().elementType() != null || !Types.isPlatform(path.type()) || hasFields(path))) {
            return checker.typer.member(path, name.text(), name.span());
        }
        throw name.span()
                .refuse(
                        owner.span().quoted() + " is " + Conversions.describe(owner.type()) + ", which has no fields",
                        "A method needs brackets, as in name.length().");
    }

    private static boolean hasFields(Path path) {
        return !path.field().members().get().names().isEmpty();
    }

    CheckedOperand check(MethodCallExpr call, Lexical names, Span span) {
        Token name = checker.syntax.first(call.getName());
        if (!name.isName()) {
            throw span.refuse(
                    name.kind() == Token.Kind.SYMBOL ? "A list cannot be computed with" : "This is not a method",
                    "Put the whole test in brackets.");
        }
        List<Expression> arguments = call.getArguments();
        Expression scope = call.getScope().orElse(null);
        if (scope == null && arguments.isEmpty()) {
            return getter(names.subject().at(name.span()), name, span);
        } else if (scope == null || isMath(scope, names)) {
            MathFunction function = MathFunction.BY_NAME.find(name.text(), name.span());
            return new Computed(span, function.call(checker.typer, name, checker.checkAll(arguments, names)));
        }
        Expression streamed = streamedBy(scope, name);
        CheckedOperand receiver = checker.check(streamed == null ? scope : streamed, names);
        if (receiver instanceof Path path && path.field().elementType() != null) {
            String method = (streamed == null ? OF_LISTS : OF_STREAMS).find(name.text(), name.span());
            return new Computed(span, onList(path, method, name, arguments, names));
        } else if (streamed != null) {
            Typer.requireValue(receiver);
            throw Conversions.mismatch(receiver.span(), receiver.type(), Collection.class);
        } else if (receiver instanceof Path path && hasFields(path) && arguments.isEmpty()) {
            return getter(path, name, span);
        }
        return new Computed(
                span, AllowedMethods.call(checker.typer, receiver, name, checker.checkAll(arguments, names)));
    }

    private boolean isMath(Expression scope, Lexical names) {
        Token word = checker.syntax.first(scope);
        boolean isTaken = names.variables().containsKey(word.text())
                || names.subject().field().members().get().has(word.text());
        return scope instanceof NameExpr && word.isWord("Math") && (word.text().equals("Math") || !isTaken);
    }

    /** The list of {@code list.stream().anyMatch(...)}. */
    private @Nullable Expression streamedBy(Expression scope, Token method) {
        boolean isStream = scope instanceof MethodCallExpr call
                && call.getArguments().isEmpty()
                && checker.syntax.first(call.getName()).isWord("stream")
                && OF_STREAMS.has(method.text());
        return isStream ? scope.asMethodCallExpr().getScope().orElse(null) : null;
    }

    /** {@code total()} and {@code getTotal()} are only spellings of the field: no method is looked up by its name. */
    private CheckedOperand getter(Path owner, Token name, Span span) {
        boolean isExact = owner.field().members().get().has(name.text());
        return checker.typer
                .member(owner, isExact ? name.text() : Getters.withoutPrefix(name.text()), name.span())
                .at(span);
    }

    private Node onList(Path list, String method, Token name, List<Expression> arguments, Lexical names) {
        boolean isBare = method.equals("size") || method.equals("isEmpty");
        if (isBare || (arguments.isEmpty() && (method.equals("any") || method.equals("count")))) {
            AllowedMethods.requireCount(name, arguments.size(), 0);
            boolean counts = method.equals("size") || method.equals("count");
            Node value = Nodes.call(list.node(), Types.method(Collection.class, counts ? "size" : "isEmpty"));
            return method.equals("any") ? Nodes.not(value) : value;
        }
        AllowedMethods.requireCount(name, arguments.size(), 1);
        Expression argument = checker.syntax.content(arguments.get(0));
        Path element = elementOf(list, names);
        Node test = method.equals("contains")
                ? checker.comparisons.equal(
                        element,
                        checker.check(argument, new Lexical(names.subject(), names.variables(), element.depth())))
                : checker.typer.condition(
                        argument instanceof LambdaExpr lambda
                                ? checker.check(
                                        Checker.bodyOf(lambda),
                                        names.declaring(
                                                checker.syntax.first(lambda).text(), element))
                                : checker.check(argument, names.about(element)));
        Lambda predicate = Nodes.lambda(Predicate.class, List.of((Parameter) element.node()), test);
        String operation =
                method.equals("count") ? "filter" : method.equals("contains") ? "anyMatch" : method + "Match";
        Node result = Nodes.call(
                Nodes.call(list.node(), STREAM), Types.method(Stream.class, operation, Predicate.class), predicate);
        return method.equals("count") ? Nodes.call(result, Types.method(Stream.class, "count")) : result;
    }

    private Path elementOf(Path list, Lexical names) {
        // Each loop inside another multiplies the work, even over the same list, so it counts as a step.
        int depth = Math.max(list.depth(), names.depth() + 1);
        if (depth > checker.typer.limits.pathDepth()) {
            throw FieldSet.tooDeep(list.span(), checker.typer.limits);
        }
        ListedField field = list.field();
        Class<?> type = Objects.requireNonNull(field.elementType());
        Span span = list.span();
        Parameter parameter = Nodes.parameter(TextTranslation.nameFor(type), type);
        return Path.variable(span, parameter, field.isValue(), field.members(), depth);
    }
}
