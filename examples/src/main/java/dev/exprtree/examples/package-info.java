/** Runnable examples. */
@NullMarked
package dev.exprtree.examples;

import org.jspecify.annotations.NullMarked;
