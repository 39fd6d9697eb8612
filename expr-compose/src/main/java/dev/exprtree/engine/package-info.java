/**
 * The in-memory back end. Internal. It turns a prepared query into one tree with loops in it, which the code generator
 * compiles. Two kinds of tree meet here: a <em>prepared</em> one follows the rules for null of
 * {@code dev.exprtree.relation}, and a <em>plain</em> one is Java.
 */
@NullMarked
package dev.exprtree.engine;

import org.jspecify.annotations.NullMarked;
