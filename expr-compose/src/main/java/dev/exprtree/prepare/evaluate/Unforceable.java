package dev.exprtree.prepare.evaluate;

import dev.exprtree.ExprException;

/** A stand-in that rules can ask about, and that has no value of its own. */
public interface Unforceable {
    /** The error for code that uses it as a value. */
    ExprException refusal();
}
