/** Lazy, re-iterable sequences with the operators of LINQ, MoreLINQ and SuperLinq. */
@NullMarked
package dev.exprtree.seq;

import org.jspecify.annotations.NullMarked;
