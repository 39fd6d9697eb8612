/** What is kept for a query's shape: the statement, its binders and the reader of its rows. Internal. */
@NullMarked
package dev.exprtree.sql.plan;

import org.jspecify.annotations.NullMarked;
