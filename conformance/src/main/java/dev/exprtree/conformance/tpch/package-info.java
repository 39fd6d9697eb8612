/** The TPC-H data, and its 22 queries written with lambdas. */
@NullMarked
package dev.exprtree.conformance.tpch;

import org.jspecify.annotations.NullMarked;
