/** Runs plans, and reads the catalog, over JDBC. Internal. */
@NullMarked
package dev.exprtree.sql.jdbc;

import org.jspecify.annotations.NullMarked;
