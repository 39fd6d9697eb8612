/** What standard JPA cannot say, and a provider can. Internal. */
@NullMarked
package dev.exprtree.jpa.provider;

import org.jspecify.annotations.NullMarked;
