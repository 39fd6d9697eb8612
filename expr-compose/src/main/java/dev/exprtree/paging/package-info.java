/** Keyset pages and their cursors. Internal. */
@NullMarked
package dev.exprtree.paging;

import org.jspecify.annotations.NullMarked;
