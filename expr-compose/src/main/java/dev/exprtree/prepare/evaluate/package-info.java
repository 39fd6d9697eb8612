/** Partial evaluation: inlines functions and methods, and evaluates what does not depend on a row. Internal. */
@NullMarked
package dev.exprtree.prepare.evaluate;

import org.jspecify.annotations.NullMarked;
