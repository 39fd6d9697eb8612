/** Turns prepared trees into criteria. Internal. */
@NullMarked
package dev.exprtree.jpa.translate;

import org.jspecify.annotations.NullMarked;
