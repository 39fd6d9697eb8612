/** Turns an acyclic control-flow graph into one expression, in size linear in the graph. Internal. */
@NullMarked
package dev.exprtree.capture.flow;

import org.jspecify.annotations.NullMarked;
