/** Seeded random statement lambdas, and what plain Java makes of them, for any back end to be compared with. */
@NullMarked
package dev.exprtree.conformance.statements;

import org.jspecify.annotations.NullMarked;
