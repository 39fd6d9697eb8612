package dev.exprtree.tree;

import org.jspecify.annotations.Nullable;

/**
 * An operation with a case for each kind of node. Every case defaults to {@link #visitNode}.
 *
 * @param <R> the result
 */
public interface Visitor<R extends @Nullable Object> {
    /** Handles every node whose own method is not overridden. */
    R visitNode(Node node);

    /** Handles a {@link Binary}. */
    default R visitBinary(Binary node) {
        return visitNode(node);
    }

    /** Handles a {@link Call}. */
    default R visitCall(Call node) {
        return visitNode(node);
    }

    /** Handles a {@link Captured}. */
    default R visitCaptured(Captured node) {
        return visitNode(node);
    }

    /** Handles a {@link Concat}. */
    default R visitConcat(Concat node) {
        return visitNode(node);
    }

    /** Handles a {@link Conditional}. */
    default R visitConditional(Conditional node) {
        return visitNode(node);
    }

    /** Handles a {@link Constant}. */
    default R visitConstant(Constant node) {
        return visitNode(node);
    }

    /** Handles a {@link Convert}. */
    default R visitConvert(Convert node) {
        return visitNode(node);
    }

    /** Handles a {@link FieldRead}. */
    default R visitFieldRead(FieldRead node) {
        return visitNode(node);
    }

    /** Handles an {@link Index}. */
    default R visitIndex(Index node) {
        return visitNode(node);
    }

    /** Handles an {@link InstanceOf}. */
    default R visitInstanceOf(InstanceOf node) {
        return visitNode(node);
    }

    /** Handles a {@link Lambda}. */
    default R visitLambda(Lambda node) {
        return visitNode(node);
    }

    /** Handles a {@link Let}. */
    default R visitLet(Let node) {
        return visitNode(node);
    }

    /** Handles a {@link Logical}. */
    default R visitLogical(Logical node) {
        return visitNode(node);
    }

    /** Handles a {@link New}. */
    default R visitNew(New node) {
        return visitNode(node);
    }

    /** Handles a {@link NewArray}. */
    default R visitNewArray(NewArray node) {
        return visitNode(node);
    }

    /** Handles a {@link Parameter}. */
    default R visitParameter(Parameter node) {
        return visitNode(node);
    }

    /** Handles a {@link Throw}. */
    default R visitThrow(Throw node) {
        return visitNode(node);
    }

    /** Handles a {@link Unary}. */
    default R visitUnary(Unary node) {
        return visitNode(node);
    }
}
