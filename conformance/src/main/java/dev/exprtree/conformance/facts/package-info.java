/** Holds the back ends to the table of method facts. */
@NullMarked
package dev.exprtree.conformance.facts;

import org.jspecify.annotations.NullMarked;
