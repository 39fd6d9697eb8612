/**
 * Splits a tree into its shape and its values, so that work is done once for a shape and never for a value. Internal.
 */
@NullMarked
package dev.exprtree.shape;

import org.jspecify.annotations.NullMarked;
