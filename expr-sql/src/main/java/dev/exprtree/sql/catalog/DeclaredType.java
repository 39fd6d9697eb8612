package dev.exprtree.sql.catalog;

/**
 * A column's type as its engine names it.
 *
 * @param name in lower case and without a length: {@code int unsigned}; for a domain, the type that it is made of
 * @param size the length or the precision; 0 if there is none
 */
public record DeclaredType(String name, int size) {
    static final DeclaredType UNKNOWN = new DeclaredType("", 0);
}
