/** Small invented tables, full of nulls and ties, with the filters and orderings that any back end must get right. */
@NullMarked
package dev.exprtree.conformance.office;

import org.jspecify.annotations.NullMarked;
