package dev.exprtree.capture.flow;

import dev.exprtree.tree.Location;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;

/**
 * An expression that is not yet a node, because its type, and whether its operands stay in variables, depend on code
 * that has not been read. Values are compared by identity.
 */
public interface PendingValue {
    /** What the value may be read as. An int constant may turn out to be a boolean, a char, a byte or a short. */
    Class<?> type();

    /** What evaluating this value evaluates, in order. */
    default List<PendingValue> operands() {
        return List.of();
    }

    /** How many of the first operands are always evaluated, exactly once. */
    default int eagerOperands() {
        return operands().size();
    }

    static PendingValue constant(Object value) {
        return new Leaf(Nodes.constant(value));
    }

    /** What a field of the type starts with. */
    static PendingValue zero(Class<?> type) {
        return new Leaf(Nodes.constant(Types.zero(type), type));
    }

    static PendingValue not(PendingValue condition) {
        return condition instanceof Negation negation ? negation.condition() : new Negation(condition);
    }

    /** Joins conditions, flattening those with the same operator. */
    static PendingValue join(Logical.Operator operator, List<PendingValue> conditions) {
        List<PendingValue> flat = new ArrayList<>();
        for (PendingValue condition : conditions) {
            if (condition instanceof Junction nested && nested.operator() == operator) {
                flat.addAll(nested.operands());
            } else {
                flat.add(condition);
            }
        }
        return flat.size() == 1 ? flat.get(0) : new Junction(operator, flat);
    }

    /** A constant, a parameter or a captured value. */
    record Leaf(Node node) implements PendingValue {
        @Override
        public Class<?> type() {
            return node.type();
        }
    }

    /** The opposite of a condition. */
    record Negation(PendingValue condition) implements PendingValue {
        @Override
        public Class<?> type() {
            return boolean.class;
        }

        @Override
        public List<PendingValue> operands() {
            return List.of(condition);
        }
    }

    /** A run of {@code &&} or of {@code ||}. */
    record Junction(Logical.Operator operator, List<PendingValue> operands) implements PendingValue {
        @Override
        public Class<?> type() {
            return boolean.class;
        }

        @Override
        public int eagerOperands() {
            return 1;
        }
    }

    /** A conditional: tests and results alternate, and the last operand is the result when no test holds. */
    record Choice(Class<?> type, List<PendingValue> operands) implements PendingValue {
        @Override
        public int eagerOperands() {
            return 1;
        }
    }

    /** Statements, and the result that reads them. */
    record Sequence(List<Variable> statements, PendingValue result) implements PendingValue {
        @Override
        public Class<?> type() {
            return result.type();
        }

        @Override
        public List<PendingValue> operands() {
            List<PendingValue> operands = new ArrayList<>();
            statements.forEach(statement -> operands.add(statement.definition()));
            operands.add(result);
            return operands;
        }
    }

    /** A {@code throw}. */
    record Thrown(PendingValue exception, Location location) implements PendingValue {
        @Override
        public Class<?> type() {
            return void.class;
        }

        @Override
        public List<PendingValue> operands() {
            return List.of(exception);
        }
    }
}
