/** The immutable, typed tree. Build one with {@link dev.exprtree.tree.Nodes}; read or rewrite it with a visitor. */
@NullMarked
package dev.exprtree.tree;

import org.jspecify.annotations.NullMarked;
