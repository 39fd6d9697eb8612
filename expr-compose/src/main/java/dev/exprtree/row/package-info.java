/** {@link dev.exprtree.row.Row}, the result of a query whose columns are chosen at run time. */
@NullMarked
package dev.exprtree.row;

import org.jspecify.annotations.NullMarked;
