/** The properties of records, beans and classes with public fields, and how to build such objects. Internal. */
@NullMarked
package dev.exprtree.property;

import org.jspecify.annotations.NullMarked;
