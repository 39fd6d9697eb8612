package dev.exprtree.prepare;

import dev.exprtree.relation.Equal;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns {@code x == 1 || x == 2} into {@code x IN (1, 2)}, and {@code x != 1 && x != 2} into its negation. */
final class EqualityRuns {
    /** In memory, a few comparisons beat a hash look-up. */
    private static final int SHORTEST_RUN_IN_MEMORY = 16;

    /** What the comparisons of one run share: the property, and whether null makes them false rather than null. */
    private record Subject(Node property, boolean twoValued) {}

    private record Comparison(Subject subject, Node value) {}

    private EqualityRuns() {}

    static Node merge(Logical logical, Preparer preparer) {
        boolean negated = logical.operator() == Logical.Operator.AND;
        List<@Nullable Comparison> comparisons = new ArrayList<>();
        Map<Subject, List<Node>> runs = new HashMap<>();
        for (Node operand : logical.children()) {
            Comparison comparison = read(operand, negated, false);
            comparisons.add(comparison);
            if (comparison != null) {
                runs.computeIfAbsent(comparison.subject, unused -> new ArrayList<>())
                        .add(comparison.value);
            }
        }
        int shortest = preparer.planner.runsJava() ? SHORTEST_RUN_IN_MEMORY : 2;
        Set<Subject> merged = new HashSet<>();
        List<Node> operands = new ArrayList<>();
        for (int i = 0; i < comparisons.size(); i++) {
            Comparison comparison = comparisons.get(i);
            List<Node> run = comparison == null ? List.of() : runs.getOrDefault(comparison.subject, List.of());
            if (comparison == null || run.size() < shortest) {
                operands.add(logical.children().get(i));
            } else if (merged.add(comparison.subject)) {
                // Moving later comparisons up to the first is safe: they cannot fail.
                Node in = in(comparison.subject, run, preparer);
                operands.add(negated ? Nodes.not(in) : in);
            }
        }
        return merged.isEmpty() ? logical : Nodes.logical(logical.operator(), operands);
    }

    private static @Nullable Comparison read(Node node, boolean negated, boolean twoValued) {
        if (negated && node instanceof Unary not) {
            return read(not.operand(), false, false);
        } else if (!negated && node instanceof IsTrue test) {
            return read(test.operand(), false, true);
        }
        boolean compares = node instanceof Binary binary
                ? binary.operator() == (negated ? Binary.Operator.NOT_EQUAL : Binary.Operator.EQUAL)
                        && binary.left().type().isPrimitive()
                : !negated && node instanceof Equal equal && equal.nulls() == Equal.Nulls.UNKNOWN;
        if (!compares) {
            return null;
        }
        int side = KnownValues.isPresent(node.children().get(0)) ? 0 : 1;
        Node value = node.children().get(side);
        Node property = node.children().get(1 - side);
        Class<?> type = Types.box(property.type());
        // A set compares floating-point numbers as equals does, not as == does.
        boolean isExact = ValueEquality.isValue(type) && type != Double.class && type != Float.class;
        return (isExact && KnownValues.isPresent(value) && Applications.isPath(property))
                ? new Comparison(new Subject(property, twoValued), value)
                : null;
    }

    private static Node in(Subject subject, List<Node> run, Preparer preparer) {
        Class<?> type = Types.box(subject.property.type());
        List<Function<@Nullable Object[], Object>> readers =
                run.stream().map(KnownValues::reader).toList();
        Slot set = preparer.known.compute(
                ValueSet.class,
                values -> new ValueSet(
                        readers.stream().map(reader -> reader.apply(values)).toList(), type));
        Node in = new In(preparer.simplifier.convert(subject.property, type), set);
        return subject.twoValued ? new IsTrue(in) : in;
    }
}
