/** Turns a query's operators into relations. Internal. */
@NullMarked
package dev.exprtree.prepare.operators;

import org.jspecify.annotations.NullMarked;
