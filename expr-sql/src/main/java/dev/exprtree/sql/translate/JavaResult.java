package dev.exprtree.sql.translate;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.InJava;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operators;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Translatable;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits an {@link InJava} into the largest parts that the database computes, and the Java that runs on their values:
 * {@code format("%s", o.name().trim())} fetches {@code TRIM(name)}.
 */
final class JavaResult {
    private record Fetched(Parameter variable, SqlValue value) {}

    private final SqlTranslation translation;
    /** The fetched objects that the Java may change, and which it must therefore read itself. */
    private final Set<Node> changed;

    private final Map<Node, Fetched> fetched = new LinkedHashMap<>();
    private final Set<Parameter> locals = Parameters.newSet();

    private JavaResult(SqlTranslation translation, Set<Node> changed) {
        this.translation = translation;
        this.changed = changed;
    }

    static SqlValue of(SqlTranslation translation, InJava result) {
        JavaResult parts = new JavaResult(translation, Set.of());
        Node java = parts.split(result.body());
        Set<Node> changeable = parts.fetched.keySet().stream()
                .filter(part -> !Immutables.includes(part.type()))
                .collect(Collectors.toSet());
        if (!changeable.isEmpty() && Effects.has(java, Effect.WRITES)) {
            parts = new JavaResult(translation, changeable);
            java = parts.split(result.body());
        }
        return parts.applying(java);
    }

    private Node split(Node body) {
        Node java = rest(body, List.of());
        List<Parameter> read = Parameters.freeIn(java);
        fetched.values().removeIf(part -> !read.contains(part.variable));
        locals.forEach(translation.variables()::remove);
        return java;
    }

    private SqlValue applying(Node java) {
        Node lowered = Trees.transform(
                Lowering.value(java),
                node -> node instanceof Slot
                        ? fetched.computeIfAbsent(
                                        node,
                                        slot -> new Fetched(
                                                Nodes.parameter("value", slot.type()), new SqlValue.Known(slot)))
                                .variable
                        : node);
        List<Parameter> variables =
                fetched.values().stream().map(Fetched::variable).toList();
        return new SqlValue.Applied(
                fetched.values().stream().map(Fetched::value).toList(),
                variables.stream().<Class<?>>map(Node::type).toList(),
                values -> variables.isEmpty() ? lowered : Nodes.let(variables, values, lowered),
                translation.refusal(
                        translation.dialect().name()
                                + " has no translation for this result, which only Java can compute",
                        "Select values that have one, or fetch the rows."));
    }

    /**
     * The Java that is left of a node.
     *
     * @param guards conditions that all hold where Java reaches the node
     */
    private Node rest(Node node, List<Node> guards) {
        if (node instanceof Translatable part) {
            return translatable(part, guards);
        } else if (node instanceof Call call && translation.mapping().function(call.method()) != null) {
            return required(call, call.type(), guards);
        } else if (node instanceof Call call
                && Operators.class.isAssignableFrom(call.method().getDeclaringClass())) {
            throw Refusals.refuse(
                    call,
                    "This query cannot be part of the statement, and Java would run it once for each row",
                    "End it in place, with an aggregate or a first row.");
        } else if (node instanceof Parameter variable) {
            return (locals.contains(variable) || !translation.variables().containsKey(variable))
                    ? node
                    : fetch(node, node.type(), translation.value(node));
        }
        SqlValue value = isWorthTrying(node, guards) ? translation.unlessRefused(node) : null;
        if (value != null) {
            return fetch(node, node.type(), value);
        } else if (node instanceof Let let) {
            return block(let, guards);
        }
        List<Node> operands = new ArrayList<>();
        for (Node operand : node.children()) {
            operands.add(rest(operand, guardsOf(node, operands.size(), guards)));
        }
        return node.withChildren(operands);
    }

    private static List<Node> guardsOf(Node node, int position, List<Node> outer) {
        List<Node> guards = new ArrayList<>(outer);
        List<Node> earlier = node.children().subList(0, position);
        if (node instanceof Lambda) {
            // Nothing tells whether it is called.
            guards.add(Nodes.constant(true));
        } else if (node instanceof Logical run) {
            earlier.forEach(test ->
                    guards.add(Nodes.not(new IsTrue(run.operator() == Logical.Operator.AND ? Nodes.not(test) : test))));
        } else if (node instanceof Conditional) {
            for (int i = 0; i < position; i += 2) {
                guards.add(i == position - 1 ? earlier.get(i) : Nodes.not(earlier.get(i)));
            }
        }
        return guards;
    }

    /** A statement computes its columns for every row, so what may fail stays behind its guard, in Java. */
    private boolean isWorthTrying(Node node, List<Node> guards) {
        List<Parameter> read = Parameters.freeIn(node);
        return !read.isEmpty()
                && translation.variables().keySet().containsAll(read)
                && (Immutables.isValue(node.type()) || node instanceof PropertyRead)
                && isPlain(node)
                && !readsWhatChanges(node)
                && (guards.isEmpty() || !mayFail(node));
    }

    /** Whether no object but the database's own takes part, and nothing is thrown on purpose. */
    private static boolean isPlain(Node tree) {
        return !Trees.contains(
                tree,
                node -> node.type() == void.class
                        || Fail.isThrow(node)
                        || node instanceof Translatable
                        || node instanceof Let
                        || !(Immutables.isValue(node.type())
                                || node.type() == ValueSet.class
                                || node instanceof Parameter
                                || node instanceof PropertyRead
                                || node instanceof Null
                                || (node instanceof Slot
                                        && Immutables.includes(node.type())
                                        && !node.type().isRecord())));
    }

    private boolean readsWhatChanges(Node tree) {
        return !changed.isEmpty()
                && tree.children().stream().anyMatch(operand -> Trees.contains(operand, changed::contains));
    }

    private static boolean mayFail(Node tree) {
        return Trees.contains(tree, node -> {
            Set<Effect> effects = node instanceof Reduce ? Set.of() : Effects.ofOperation(node);
            return effects.contains(Effect.THROWS) || effects.contains(Effect.OVERFLOWS);
        });
    }

    private Node translatable(Translatable part, List<Node> guards) {
        Node java = part.java();
        if (java == null) {
            return required(part.translated(), part.type(), guards);
        }
        Node guarded = readsWhatChanges(part) ? null : underGuards(part.translated(), guards);
        SqlValue value = guarded == null ? null : translation.unlessRefused(guarded);
        return value != null ? fetch(Objects.requireNonNull(guarded), part.type(), value) : rest(java, guards);
    }

    /** A part that Java cannot compute. If only Java can tell whether it is reached, it is computed for every row. */
    private Node required(Node part, Class<?> type, List<Node> guards) {
        Node guarded = underGuards(part, guards);
        SqlValue value = guarded == null ? null : translation.unlessRefused(guarded);
        return value != null
                ? fetch(Objects.requireNonNull(guarded), type, value)
                : fetch(part, type, translation.value(part));
    }

    /** The part, made to give null where Java would not reach it and it may fail; null if a guard is not plain. */
    private @Nullable Node underGuards(Node part, List<Node> guards) {
        if (guards.isEmpty() || !mayFail(part)) {
            return part;
        }
        Node guarded = part;
        for (int i = guards.size() - 1; i >= 0; i--) {
            Node guard =
                    Trees.transform(guards.get(i), node -> node instanceof Translatable own ? own.translated() : node);
            if (guard instanceof Constant
                    || readsWhatChanges(guard)
                    || !isPlain(Trees.transform(
                            guards.get(i), node -> node instanceof Translatable ? new Null(node.type()) : node))) {
                return null;
            }
            guarded =
                    Nodes.conditional(part.type(), List.of(new IsTrue(guard)), List.of(guarded), new Null(part.type()));
        }
        return guarded;
    }

    /** A variable whose value the database has can be read by the later parts too. */
    private Node block(Let let, List<Node> guards) {
        List<Parameter> variables = new ArrayList<>(let.variables());
        List<Node> values = new ArrayList<>();
        Set<Parameter> ofTheDatabase = Parameters.newSet();
        for (Parameter variable : variables) {
            Node value = rest(let.values().get(values.size()), guards);
            values.add(value);
            locals.add(variable);
            for (Fetched part : fetched.values()) {
                if (part.variable == Trees.uncast(value)
                        && Types.box(value.type()) == part.variable.type()
                        && (changed.isEmpty() || Immutables.includes(variable.type()))) {
                    translation.variables().put(variable, part.value);
                    ofTheDatabase.add(variable);
                }
            }
        }
        Node body = rest(let.body(), guards);
        for (int i = variables.size() - 1; i >= 0; i--) {
            Parameter variable = variables.get(i);
            if (ofTheDatabase.contains(variable)
                    && Stream.concat(values.stream(), Stream.of(body))
                            .allMatch(code -> Parameters.countUses(code, variable) == 0)) {
                variables.remove(i);
                values.remove(i);
            }
        }
        return variables.isEmpty() ? body : Nodes.let(variables, values, body);
    }

    /** A part is fetched once, so that an object is the same one wherever it is read. */
    private Node fetch(Node part, Class<?> type, SqlValue value) {
        Parameter variable = fetched.computeIfAbsent(
                        part, unused -> new Fetched(Nodes.parameter("fetched", Types.box(type)), value))
                .variable;
        return Nodes.convert(variable, type);
    }
}
