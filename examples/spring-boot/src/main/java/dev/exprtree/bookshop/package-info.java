/** A service whose callers filter, sort and page a Spring Data repository. */
@NullMarked
package dev.exprtree.bookshop;

import org.jspecify.annotations.NullMarked;
