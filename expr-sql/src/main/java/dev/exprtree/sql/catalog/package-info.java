/** What a database says about its tables. Internal. */
@NullMarked
package dev.exprtree.sql.catalog;

import org.jspecify.annotations.NullMarked;
