/** Serializable subtypes of the JDK's functional interfaces. A lambda of one of these types can be captured. */
@NullMarked
package dev.exprtree.function;

import org.jspecify.annotations.NullMarked;
