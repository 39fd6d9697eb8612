/** JMH benchmarks. Each class has one baseline, and every other method must give the baseline's answer. */
@NullMarked
package dev.exprtree.benchmarks;

import org.jspecify.annotations.NullMarked;
