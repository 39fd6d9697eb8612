/**
 * What generated queries call as they run. Internal. An object here belongs to one execution, and so to one thread.
 * Nothing here calls back into generated code for each row, except to serve a lazy stream, a concatenation
 * or a very long chain of operators.
 */
@NullMarked
package dev.exprtree.engine.run;

import org.jspecify.annotations.NullMarked;
