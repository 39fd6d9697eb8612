/** Walks and rewrites that every phase shares. Internal. */
@NullMarked
package dev.exprtree.rewrite;

import org.jspecify.annotations.NullMarked;
