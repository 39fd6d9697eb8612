package dev.exprtree.prepare;

/** Marks a type whose methods, when a lambda calls them, are the {@link Operator}s of the same names. */
public interface Operators {}
