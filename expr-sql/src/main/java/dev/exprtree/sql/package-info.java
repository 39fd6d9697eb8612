/** {@link dev.exprtree.sql.Database}, which runs queries as SQL. */
@NullMarked
package dev.exprtree.sql;

import org.jspecify.annotations.NullMarked;
