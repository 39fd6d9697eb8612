/** The cache of plans: a later execution of a shape replays the steps that planning took. Internal. */
@NullMarked
package dev.exprtree.plan;

import org.jspecify.annotations.NullMarked;
