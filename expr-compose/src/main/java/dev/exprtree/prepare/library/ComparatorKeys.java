package dev.exprtree.prepare.library;

import dev.exprtree.ExprException;
import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Deferred;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a comparator as sort keys: {@code comparing(Task::hours).reversed()} is {@code t -> t.hours()}, descending. */
final class ComparatorKeys {
    /** Java throws for a null key unless the comparator places it. Such a key comes last, as in any sort. */
    private enum Nulls {
        UNPLACED,
        FIRST,
        LAST
    }

    private record Key(Node value, boolean descending, Nulls nulls) {
        Key reversed() {
            return new Key(
                    value,
                    !descending,
                    nulls == Nulls.UNPLACED ? nulls : nulls == Nulls.FIRST ? Nulls.LAST : Nulls.FIRST);
        }
    }

    private final Evaluator evaluator;
    private final Call user;

    /** @param user a stream's call that takes a comparator, or else means the natural order */
    ComparatorKeys(Evaluator evaluator, Call user) {
        this.evaluator = evaluator;
        this.user = user;
    }

    /** The rows in the comparator's order, or in its reverse. Either way, ties keep their order. */
    Relation sort(Relation rows, @Nullable Node comparator, boolean reversed) {
        Parameter row = evaluator.rows.rowOf(rows);
        List<Key> keys = comparator == null ? natural(row) : keys(comparator, row);
        List<Lambda> lambdas = new ArrayList<>();
        List<SortKeys.Direction> directions = new ArrayList<>();
        for (Key key : reversed ? reversed(keys) : keys) {
            lambdas.add(evaluator.applications.of(List.of(row), key.value));
            directions.add(new SortKeys.Direction(key.descending, key.nulls == Nulls.FIRST));
        }
        return new Sort(rows, new SortKeys(lambdas, directions));
    }

    private List<Key> keys(Node comparator, Node value) {
        Node written = Chains.asWritten(comparator);
        if (written instanceof Deferred || written instanceof Lambda) {
            return ofLambda(written, value);
        }
        if (!(written instanceof Call call)
                || (call.method().getDeclaringClass() != Comparator.class
                        && call.method().getDeclaringClass() != Collections.class)) {
            throw unreadable();
        }
        List<Node> operands = call.children();
        return switch (call.method().getName()) {
            case "naturalOrder" -> natural(value);
            case "reverseOrder", "reversed" ->
                reversed(operands.isEmpty() ? natural(value) : keys(operands.get(0), value));
            case "comparing", "comparingInt", "comparingLong", "comparingDouble" -> extracted(call, value);
            case "thenComparing", "thenComparingInt", "thenComparingLong", "thenComparingDouble" ->
                concat(
                        keys(operands.get(0), value),
                        call.method().getParameterTypes()[0] == Comparator.class
                                ? keys(operands.get(1), value)
                                : extracted(call, value));
            case "nullsFirst" -> placingNulls(Nulls.FIRST, operands.get(0), value);
            case "nullsLast" -> placingNulls(Nulls.LAST, operands.get(0), value);
            default -> throw unreadable();
        };
    }

    private List<Key> extracted(Call call, Node value) {
        List<Node> arguments = call.arguments();
        Node key = evaluator.force(StreamCalls.apply(evaluator, arguments.get(0), value));
        return arguments.size() == 1 ? natural(key) : keys(arguments.get(1), key);
    }

    private List<Key> placingNulls(Nulls place, Node comparator, Node value) {
        List<Key> keys = keys(comparator, value);
        if (keys.size() == 1 && keys.get(0).value == value) {
            return List.of(new Key(value, keys.get(0).descending, place));
        }
        Node isNull = evaluator.simplifier.conditional(
                evaluator.simplifier.isNull(value), Nodes.constant(1), Nodes.constant(0));
        return concat(List.of(new Key(isNull, place == Nulls.FIRST, Nulls.UNPLACED)), keys);
    }

    /** {@code (a, b) -> key(a).compareTo(key(b))}, either way round, or the same with {@code Integer.compare} and its kin. */
    private List<Key> ofLambda(Node comparator, Node value) {
        Parameter a = Nodes.parameter("a", value.type());
        Parameter b = Nodes.parameter("b", value.type());
        if (evaluator.force(StreamCalls.apply(evaluator, comparator, a, b)) instanceof Call call && isNatural(call)) {
            boolean descending = Parameters.countUses(call.children().get(0), a) == 0;
            Node ofA = call.children().get(descending ? 1 : 0);
            Node ofB = call.children().get(descending ? 0 : 1);
            if (Parameters.countUses(ofA, b) == 0
                    && ParameterReplacer.replace(ofA, List.of(a), List.of(b)).equals(ofB)) {
                return List.of(new Key(
                        ParameterReplacer.replace(ofA, List.of(a), List.of(value)), descending, Nulls.UNPLACED));
            }
        }
        throw unreadable();
    }

    private static boolean isNatural(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        String name = call.method().getName();
        return Types.isPlatform(owner) && (name.equals("compareTo") || (name.equals("compare") && Types.isBox(owner)));
    }

    private static List<Key> natural(Node value) {
        return List.of(new Key(value, false, Nulls.UNPLACED));
    }

    private static List<Key> reversed(List<Key> keys) {
        return keys.stream().map(Key::reversed).toList();
    }

    private static List<Key> concat(List<Key> first, List<Key> then) {
        return Stream.concat(first.stream(), then.stream()).toList();
    }

    private ExprException unreadable() {
        return Refusals.refuse(
                user,
                "A database cannot tell by what the comparator of " + Refusals.nameOf(user.method()) + " sorts",
                "Write it in place, with Comparator.comparing and its kin.");
    }
}
