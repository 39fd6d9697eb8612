package dev.exprtree.tree;

import dev.exprtree.ExprException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, typed expression with Java's meaning. Two nodes are equal when they differ at most in the names of the
 * parameters that they declare and in their locations.
 */
public abstract sealed class Node implements Cloneable
        permits Binary,
                Call,
                Captured,
                Concat,
                Conditional,
                Constant,
                Convert,
                Extension,
                FieldRead,
                Index,
                InstanceOf,
                Lambda,
                Let,
                Logical,
                New,
                NewArray,
                Parameter,
                Throw,
                Unary {
    /** The deepest nesting a tree may have, so that no walk over it can overflow the stack. */
    public static final int MAX_DEPTH = 500;

    /** The most nodes a tree may have, counting a shared subtree each time it is used. */
    public static final int MAX_SIZE = 20_000_000;

    private final Class<?> type;
    private final List<Node> children;
    private final int depth;
    private final int size;
    private @Nullable Location location;
    private int hash;

    Node(Class<?> type, List<? extends Node> children) {
        this.type = type;
        this.children = List.copyOf(children);
        int deepest = 0;
        long total = 1;
        for (Node child : this.children) {
            deepest = Math.max(deepest, child.depth);
            total += child.size;
        }
        if (deepest >= MAX_DEPTH) {
            throw new ExprException("The expression nests more than " + MAX_DEPTH + " levels deep. Flatten it: "
                    + "a run of && or of || is one level at any length, but each change between them adds one.");
        }
        if (total > MAX_SIZE) {
            throw new ExprException("The expression has more than " + MAX_SIZE + " nodes. Split it into parts.");
        }
        this.depth = deepest + 1;
        this.size = (int) total;
    }

    /** Returns the erased static type of the value. */
    public final Class<?> type() {
        return type;
    }

    /** Returns the operands, in the order in which Java evaluates them. */
    public final List<Node> children() {
        return children;
    }

    /** Returns the number of nodes in this tree. */
    public final int size() {
        return size;
    }

    /** Returns where this node was written, if it was captured from a lambda. */
    public final @Nullable Location location() {
        return location;
    }

    /** Returns this node marked with a location, unless it has one already. Parameters and literals take none. */
    public final Node at(@Nullable Location place) {
        if (place == null || location != null || this instanceof Parameter || this instanceof Constant) {
            return this;
        }
        try {
            Node copy = (Node) clone();
            copy.location = place;
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns the same operation on other operands, validated anew; this very node if none differs. */
    public final Node withChildren(List<Node> replacements) {
        if (replacements.size() != children.size()) {
            throw new ExprException(
                    "Expected " + children.size() + " operands for " + this + ", not " + replacements.size());
        }
        for (int i = 0; i < replacements.size(); i++) {
            if (replacements.get(i) != children.get(i)) {
                return rebuild(replacements).at(location);
            }
        }
        return this;
    }

    /** Calls the visitor's method for this kind of node. */
    public abstract <R extends @Nullable Object> R accept(Visitor<R> visitor);

    abstract Node rebuild(List<Node> replacements);

    /** What tells this node from another of the same class, type and operands. */
    @Nullable
    Object attribute() {
        return null;
    }

    /** The parameters that this node declares. */
    List<Parameter> declared() {
        return List.of();
    }

    int attributeHash() {
        return Objects.hashCode(attribute());
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Node that && hashCode() == that.hashCode() && new Equality().test(this, that));
    }

    @Override
    public final int hashCode() {
        int result = hash;
        if (result == 0) {
            result = (getClass().hashCode() * 31 + type.hashCode()) * 31 + attributeHash();
            for (Node child : children) {
                result = Integer.rotateLeft(result, 5) * 0x9E3779B1 + child.hashCode();
            }
            hash = result;
        }
        return result;
    }

    /** Returns the tree as Java source. */
    @Override
    public final String toString() {
        return Printer.print(this);
    }
}
