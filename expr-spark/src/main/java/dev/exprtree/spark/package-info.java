/** {@link dev.exprtree.spark.SparkDatabase}, which runs queries as Spark SQL. */
@NullMarked
package dev.exprtree.spark;

import org.jspecify.annotations.NullMarked;
