/** What differs between engines, and the printing of a SELECT for one of them. Internal. */
@NullMarked
package dev.exprtree.sql.dialect;

import org.jspecify.annotations.NullMarked;
