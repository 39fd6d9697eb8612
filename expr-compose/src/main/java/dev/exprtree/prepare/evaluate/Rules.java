package dev.exprtree.prepare.evaluate;

import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;

/**
 * What an {@link Evaluator} does for one kind of back end.
 *
 * @param anyCall tried first, even on a call that does not depend on a row
 * @param rowCall tried on a call that depends on a row, whose operands may still be open
 * @param forced tried on each operation or value as it enters the prepared tree
 */
public record Rules(Placement placement, Rule<Call> anyCall, Rule<Call> rowCall, Rule<Node> forced) {}
