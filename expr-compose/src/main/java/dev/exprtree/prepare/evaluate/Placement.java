package dev.exprtree.prepare.evaluate;

import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Node;
import java.util.function.BooleanSupplier;

/** Where a back end lets code be put: what is computed once for all rows, and what is copied, moved or dropped. */
public interface Placement {
    /** How a variable is used by the code in its scope. */
    interface Usage {
        int count();

        /** Whether the code gives a query, a stream or an optional, which a variable around it would cut off. */
        boolean leavesAChain();

        /** Whether the code, or the code that calls it, may change an object. */
        boolean writes();
    }

    /** The body of a lambda or a method, as it should be evaluated. */
    Node enter(Node body);

    /** What stands for a captured or static object, given as written and as evaluated, that the body writes. */
    Node scratchObject(Node path, Slot object);

    /** Whether one value of this known node can serve every row. */
    boolean mayShare(Node known);

    /** Whether a chain that a later call may absorb is put at the variable's uses, and so not evaluated. */
    boolean mayStayOpen(Node chain, Usage usage);

    /** Whether a forced value is put at the variable's uses. */
    boolean maySubstitute(Node value, Usage usage);

    /** Whether a forced value is evaluated anew wherever a rule needs it. */
    boolean mayRepeat(Node value, BooleanSupplier writes);

    /** Whether a forced value that nothing reads may be left out. */
    boolean mayDrop(Node value);

    /** The objects that are made once although a lambda may change them. */
    LocalObjects localObjects();
}
