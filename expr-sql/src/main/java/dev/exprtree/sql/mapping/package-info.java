/** Matches classes to tables and properties to columns. Internal. */
@NullMarked
package dev.exprtree.sql.mapping;

import org.jspecify.annotations.NullMarked;
