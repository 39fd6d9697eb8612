/** A small model of SELECT, which translation fills and a dialect prints. Internal. */
@NullMarked
package dev.exprtree.sql.model;

import org.jspecify.annotations.NullMarked;
