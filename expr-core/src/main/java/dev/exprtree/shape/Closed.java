package dev.exprtree.shape;

/** An object that stands for a tree: an expression, a compiled function, an ordering or a query. */
public interface Closed {
    Closure closure();
}
