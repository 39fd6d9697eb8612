package dev.exprtree.effects;

/** Something that evaluating a node may do. Null is left aside: in a query, dereferencing it gives null. */
public enum Effect {
    /** It may throw, so it cannot move ahead of a guard, and dropping it would hide a failure. */
    THROWS,
    /** Its arithmetic may leave the type's range, where Java wraps around and a database raises an error. */
    OVERFLOWS,
    /** It reads an object that can change, so it cannot move past a write. */
    READS,
    /** It may change an object that it is given, so it runs where, and as often as, it is written. */
    WRITES,
    /** It may make an object that can change, which a copy of the code would make a second time. */
    CREATES,
    /** It may depend on, or change, something that it is not given, so a copy may give another value. */
    VARIES
}
