/** Predicates and orderings as JPA criteria and Spring Data specifications. */
@NullMarked
package dev.exprtree.jpa;

import org.jspecify.annotations.NullMarked;
