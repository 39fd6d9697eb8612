/** The back ends that the suite runs on. */
@NullMarked
package dev.exprtree.conformance.engine;

import org.jspecify.annotations.NullMarked;
