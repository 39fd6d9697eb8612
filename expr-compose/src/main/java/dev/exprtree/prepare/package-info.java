/**
 * The rewrite between front ends and back ends: it inlines, evaluates what does not depend on a row, and turns
 * operators into relations, once for a shape, so that back ends cannot disagree. Internal.
 */
@NullMarked
package dev.exprtree.prepare;

import org.jspecify.annotations.NullMarked;
