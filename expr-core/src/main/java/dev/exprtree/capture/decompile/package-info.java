/** Runs bytecode on symbolic values, to get the control-flow graph of a method and from it a tree. Internal. */
@NullMarked
package dev.exprtree.capture.decompile;

import org.jspecify.annotations.NullMarked;
