package dev.exprtree.capture.flow;

import dev.exprtree.tree.Node;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one instruction computes.
 *
 * @param operandTypes the types that the factory wants its operands in
 * @param subject the member or class that the instruction names, for those who look for a pattern
 */
public record Computation(
        Class<?> type,
        List<PendingValue> operands,
        List<Class<?>> operandTypes,
        Kind kind,
        @Nullable Object subject,
        Function<List<Node>, Node> factory)
        implements PendingValue {

    /** How freely an operation and its operands may move. */
    public enum Kind {
        /** It may throw or have an effect, so it is evaluated once and in its place. */
        ORDERED,
        /** It cannot fail where it is read and is cheap, so each reader repeats it. */
        REPEATABLE,
        /** It reads its operands later, as a lambda does, or more than once, so they stay in their variables. */
        DEFERRING
    }

    @Override
    public int eagerOperands() {
        return kind == Kind.DEFERRING ? 0 : operands.size();
    }
}
