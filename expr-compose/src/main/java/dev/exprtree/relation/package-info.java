/**
 * The prepared form of a query, which every back end consumes. Internal.
 *
 * <p>A prepared tree mixes the nodes of {@code dev.exprtree.tree} with the extensions here, under these rules:
 *
 * <ul>
 *   <li>Any node may be null, whatever its type. An operation on null gives null, and {@code && || ! & |} on booleans
 *       are three-valued. A null test makes a conditional null. Boxing, unboxing and casts pass null through.
 *       Concatenation writes "null". {@link dev.exprtree.effects.MethodFacts} says which arguments a call accepts as null.
 *   <li>Everything that does not depend on a row is a {@code Slot} or a {@code Constant}, and neither is ever null.
 *   <li>The application's methods and functions are inlined where they can be; any other {@code Call} remains.
 *   <li>{@code Binary} on references is identity. Equality of values is {@link dev.exprtree.relation.Equal}.
 *   <li>{@code toUpperCase()} and {@code toLowerCase()} mean {@code Locale.ROOT}.
 *   <li>The lambdas of relations have the type {@code Object}, and may declare a parameter narrower than the row type.
 *   <li>Keys (of groups, partitions and distinct) are equal as {@link dev.exprtree.relation.ValueEquality} says.
 * </ul>
 */
@NullMarked
package dev.exprtree.relation;

import org.jspecify.annotations.NullMarked;
