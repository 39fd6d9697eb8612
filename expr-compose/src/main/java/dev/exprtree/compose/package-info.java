/** Combining expressions: {@link dev.exprtree.compose.Compose}, predicate builders and orderings. */
@NullMarked
package dev.exprtree.compose;

import org.jspecify.annotations.NullMarked;
