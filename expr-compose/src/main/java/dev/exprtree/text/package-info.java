/** Filters, sorts and projections from text. It reaches a tree only through {@link dev.exprtree.text.Fields}. */
@NullMarked
package dev.exprtree.text;

import org.jspecify.annotations.NullMarked;
