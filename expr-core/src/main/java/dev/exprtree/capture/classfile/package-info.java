/** Finds class files, and reads methods from them in a form free of what compilers and tools add. Internal. */
@NullMarked
package dev.exprtree.capture.classfile;

import org.jspecify.annotations.NullMarked;
