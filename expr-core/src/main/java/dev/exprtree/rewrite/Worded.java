package dev.exprtree.rewrite;

import java.util.List;

/** An extension node that an error shows as Java, and not under its own name. */
public interface Worded {
    /** The text of the node, given that of each operand. */
    String inJava(List<String> operands);
}
