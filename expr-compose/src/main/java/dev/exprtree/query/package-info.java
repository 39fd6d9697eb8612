/** {@link dev.exprtree.query.Query}: one set of operators with the same answers on a list and on a database. */
@NullMarked
package dev.exprtree.query;

import org.jspecify.annotations.NullMarked;
