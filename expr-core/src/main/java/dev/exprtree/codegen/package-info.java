/** Compiles trees to hidden classes. Internal. */
@NullMarked
package dev.exprtree.codegen;

import org.jspecify.annotations.NullMarked;
