package dev.exprtree.relation;

import dev.exprtree.effects.ReadsOnly;

/** Marks a type whose methods, when a lambda calls them, are the {@link Operator}s of the same names. */
public interface Operators extends ReadsOnly {}
