/** {@link dev.exprtree.Expr}, a typed tree captured from a lambda, and the exception that every refusal uses. */
@NullMarked
package dev.exprtree;

import org.jspecify.annotations.NullMarked;
