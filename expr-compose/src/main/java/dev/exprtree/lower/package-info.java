/** Spells a prepared tree's rules for null in plain Java, for the code generator. Internal. */
@NullMarked
package dev.exprtree.lower;

import org.jspecify.annotations.NullMarked;
