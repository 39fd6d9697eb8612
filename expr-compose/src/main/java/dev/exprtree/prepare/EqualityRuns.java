package dev.exprtree.prepare;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.prepare.evaluate.Applications;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Convert;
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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns {@code x == 1 || x == 2} into {@code x IN (1, 2)}, and {@code x != 1 && x != 2} into its negation. */
final class EqualityRuns implements UnaryOperator<Node> {
    /** In memory, a few comparisons beat a hash look-up. */
    private static final int SHORTEST_RUN_IN_MEMORY = 16;

    /** What the comparisons of one run share: the property, and whether null makes them false rather than null. */
    private record Subject(Node property, boolean twoValued) {}

    private record Comparison(Subject subject, Node value) {}

    private final KnownValues known;
    private final int shortest;

    private EqualityRuns(KnownValues known, int shortest) {
        this.known = known;
        this.shortest = shortest;
    }

    static EqualityRuns inMemory(KnownValues known) {
        return new EqualityRuns(known, SHORTEST_RUN_IN_MEMORY);
    }

    static EqualityRuns inSql(KnownValues known) {
        return new EqualityRuns(known, 2);
    }

    @Override
    public Node apply(Node prepared) {
        return Trees.transform(
                prepared,
                node -> (node instanceof Logical run && run.children().size() >= shortest) ? merge(run) : node);
    }

    private Node merge(Logical logical) {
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

        Set<Subject> merged = new HashSet<>();
        List<Node> operands = new ArrayList<>();
        for (int i = 0; i < comparisons.size(); i++) {
            Comparison comparison = comparisons.get(i);
            List<Node> run = comparison == null ? List.of() : runs.getOrDefault(comparison.subject, List.of());
            if (comparison == null || run.size() < shortest) {
                operands.add(logical.children().get(i));
            } else if (merged.add(comparison.subject)) {
                // Moving later comparisons up to the first is safe: they cannot fail.
                Node in = in(comparison.subject, run);
                operands.add(negated ? Nodes.not(in) : in);
            }
        }
        // A write between two comparisons could change what the later one reads.
        boolean mayChange = merged.stream().anyMatch(subject -> Effects.has(subject.property, Effect.READS))
                && Effects.has(logical, Effect.WRITES);
        return (merged.isEmpty() || mayChange) ? logical : Nodes.logical(logical.operator(), operands);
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

    private Node in(Subject subject, List<Node> run) {
        Class<?> type = Types.box(subject.property.type());
        List<Function<@Nullable Object[], Object>> readers =
                run.stream().map(KnownValues::reader).toList();
        Slot set = known.compute(
                ValueSet.class,
                values -> new ValueSet(
                        readers.stream().map(reader -> reader.apply(values)).toList(), type));
        Node in = new In(boxed(subject.property, type), set);
        return subject.twoValued ? new IsTrue(in) : in;
    }

    private static Node boxed(Node property, Class<?> box) {
        return (property instanceof Convert unboxing && unboxing.operand().type() == box)
                ? unboxing.operand()
                : Nodes.convert(property, box);
    }
}
