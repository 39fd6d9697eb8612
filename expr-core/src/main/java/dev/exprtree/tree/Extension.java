package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node that a phase of the library adds for its own use, such as a relation in a prepared query. The tree of an
 * expression holds none.
 *
 * @hidden
 */
public abstract non-sealed class Extension extends Node {
    protected Extension(Class<?> type, List<? extends Node> children) {
        super(type, children);
    }

    /** The same operation on other operands. */
    protected abstract Node with(List<Node> children);

    /** What tells this node from another of the same class, type and operands; it must have value equality. */
    protected @Nullable Object detail() {
        return null;
    }

    /** The {@link #detail} of a node whose class another phase keeps to itself. */
    public static @Nullable Object detailOf(Extension node) {
        return node.detail();
    }

    /** The name under which the node prints: {@code name(operands)}, or the bare name of a leaf. */
    protected String label() {
        Object detail = detail();
        return getClass().getSimpleName() + (detail == null ? "" : "[" + detail + "]");
    }

    /** Whether the node prints as {@code operand.label}. */
    protected boolean printsAsMember() {
        return false;
    }

    /** Whether the node has no value, and so may stand for any reference, as the literal null does. */
    protected boolean fitsAnyReference() {
        return false;
    }

    @Override
    final Node rebuild(List<Node> replacements) {
        return with(replacements);
    }

    @Override
    final @Nullable Object attribute() {
        return detail();
    }

    @Override
    public final <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitNode(this);
    }
}
