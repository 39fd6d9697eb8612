/** Small facts about Java's types that every phase needs. Internal. */
@NullMarked
package dev.exprtree.types;

import org.jspecify.annotations.NullMarked;
