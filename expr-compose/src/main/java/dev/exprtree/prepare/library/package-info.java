/** Rules that give the JDK's idioms, and queries inside lambdas, their prepared form. Internal. */
@NullMarked
package dev.exprtree.prepare.library;

import org.jspecify.annotations.NullMarked;
