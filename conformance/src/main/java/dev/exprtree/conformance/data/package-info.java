/** Tables and rows described once, for every engine to load. */
@NullMarked
package dev.exprtree.conformance.data;

import org.jspecify.annotations.NullMarked;
