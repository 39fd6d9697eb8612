package dev.exprtree.text;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.row.Row;
import dev.exprtree.text.CheckedOperand.Path;
import dev.exprtree.text.Token.Kind;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Turns one text, or one list of names, into a template. */
final class TextTranslation {
    private final FieldSet fields;
    private final Typer typer;

    TextTranslation(Class<?> rowType, FieldSet fields, TextLimits limits) {
        this.fields = fields;
        this.typer = new Typer(Nodes.parameter(nameFor(rowType), rowType), limits);
    }

    /** The parameter's name comes from its class and not from the text, which would make a shape for each name. */
    static String nameFor(Class<?> type) {
        String name = type.getSimpleName();
        return name.isEmpty()
                ? "x"
                : name.substring(0, name.offsetByCodePoints(0, 1)).toLowerCase(Locale.ROOT);
    }

    Template filter(String text, List<Class<?>> argumentTypes) {
        List<Token> tokens = Lexer.split(text, typer.limits);
        if (tokens.get(0).kind() == Kind.END) {
            return finish(Predicate.class, Nodes.constant(true));
        }
        return expression(tokens, argumentTypes, Predicate.class, typer::condition);
    }

    Template selector(String text, Class<?> result) {
        return expression(
                Lexer.split(text, typer.limits),
                List.of(),
                Function.class,
                value -> result.isAssignableFrom(Types.box(value.type()))
                        ? typer.alone(value)
                        : typer.as(value, result));
    }

    private Template expression(
            List<Token> tokens,
            List<Class<?>> argumentTypes,
            Class<?> function,
            Function<CheckedOperand, Node> result) {
        Syntax syntax = new Syntax(tokens, typer.limits);
        try {
            return finish(function, result.apply(new Checker(syntax, typer, argumentTypes).checkRoot(fields)));
        } catch (TextException e) {
            throw e;
        } catch (ExprException e) {
            // The tree's own limit on depth: conversions and tests for null add levels that the text does not show.
            TextException refusal = Checker.tooDeep(syntax.span(syntax.root()));
            refusal.initCause(e);
            throw refusal;
        }
    }

    Template ordering(String text) {
        return typer.slots.finish(SortParser.parse(Lexer.split(text, typer.limits), typer, fields));
    }

    Template property(String name) {
        return finish(Function.class, typer.alone(path(name)));
    }

    Template row(List<String> names) {
        Map<String, Path> paths = paths(names);
        Node layout = typer.slots.add(Row.layout(List.copyOf(paths.keySet())), Row.Layout.class);
        List<Node> values = paths.values().stream()
                .map(path -> Nodes.coerce(typer.alone(path), Object.class))
                .toList();
        return finish(
                Function.class,
                Nodes.call(
                        layout,
                        Types.method(Row.Layout.class, "row", Object[].class),
                        Nodes.array(Object[].class, values)));
    }

    /** Fills each property from the path that is spelled like it, or else from the only one that ends in its name. */
    Template object(List<String> names, Class<?> type) {
        Map<String, Path> paths = paths(names);
        Set<String> unused = new LinkedHashSet<>(paths.keySet());
        ClassStructure structure = ClassStructure.of(type);
        List<Node> values = new ArrayList<>();
        for (Property property : structure.properties()) {
            List<String> fitting = matching(paths.keySet(), property, name -> name.replace(".", ""));
            fitting = fitting.isEmpty()
                    ? matching(paths.keySet(), property, name -> name.substring(name.lastIndexOf('.') + 1))
                    : fitting;
            if (fitting.size() != 1) {
                throw new ExprException(structure + "." + property.name() + " needs exactly one of the fields "
                        + paths.keySet() + ", but " + fitting.size() + " fit its name. Project to a Row instead.");
            }
            unused.remove(fitting.get(0));
            values.add(typer.as(Objects.requireNonNull(paths.get(fitting.get(0))), property.type()));
        }
        if (!unused.isEmpty()) {
            throw new ExprException(structure + " has no property for " + unused + ". Project to a Row instead.");
        }
        return finish(Function.class, structure.build(values));
    }

    private static List<String> matching(Set<String> names, Property property, UnaryOperator<String> part) {
        return names.stream()
                .filter(name -> TypedNames.loose(part.apply(name)).equals(TypedNames.loose(property.name())))
                .toList();
    }

    /** The paths by their listed spelling; one that is named twice counts once. */
    private Map<String, Path> paths(List<String> names) {
        if (names.isEmpty()) {
            throw Span.of("").refuse("No field is named", "Name at least one.");
        }
        Map<String, Path> paths = new LinkedHashMap<>();
        for (String name : names) {
            String listed = fields.along(name, typer.limits).stream()
                    .map(ListedField::name)
                    .collect(Collectors.joining("."));
            paths.computeIfAbsent(listed, key -> path(name));
        }
        return paths;
    }

    private Path path(String name) {
        Span span = Span.of(name);
        Path path = typer.root(fields, span);
        for (ListedField step : fields.along(name, typer.limits)) {
            path = typer.member(path, step.name(), span);
        }
        return path;
    }

    private Template finish(Class<?> function, Node body) {
        return typer.slots.finish(Nodes.lambda(function, List.of(typer.row), body));
    }
}
