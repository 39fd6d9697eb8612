/** The passes between a written query and its prepared form, which run once for a shape. Internal. */
@NullMarked
package dev.exprtree.prepare;

import org.jspecify.annotations.NullMarked;
