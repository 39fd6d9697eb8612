/** Rebuilds trees from the bytecode of lambdas and methods. Internal. */
@NullMarked
package dev.exprtree.capture;

import org.jspecify.annotations.NullMarked;
