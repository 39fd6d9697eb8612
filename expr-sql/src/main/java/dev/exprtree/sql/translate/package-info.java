/**
 * Turns a prepared tree into a plan. Each expression becomes a {@code Value}, a description in SQL terms of what it would
 * be in Java, and each relation becomes {@code Rows}, a SELECT with the value of one row. Internal.
 */
@NullMarked
package dev.exprtree.sql.translate;

import org.jspecify.annotations.NullMarked;
