/** What a back end implements. Internal. */
@NullMarked
package dev.exprtree.backend;

import org.jspecify.annotations.NullMarked;
