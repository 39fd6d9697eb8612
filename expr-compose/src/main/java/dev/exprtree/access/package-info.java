/** Reads properties that are chosen by name. Internal. */
@NullMarked
package dev.exprtree.access;

import org.jspecify.annotations.NullMarked;
