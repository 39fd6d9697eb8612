/** {@link dev.exprtree.memory.InMemory}, which runs queries over collections as generated code. */
@NullMarked
package dev.exprtree.memory;

import org.jspecify.annotations.NullMarked;
