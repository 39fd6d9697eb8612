package dev.exprtree.sql.catalog;

/**
 * A column's type as its engine names it.
 *
 * @param name in lower case and without a length: {@code int unsigned}; for a domain, the type that it is made of
 * @param size the length or the precision; 0 if there is none
 * @param castTo for a type that no class stands for, the class whose values it can be cast to; else {@code Object}
 */
public record DeclaredType(String name, int size, Class<?> castTo) {
    static final DeclaredType UNKNOWN = new DeclaredType("", 0, Object.class);

    /** The name given to a date column of SQLite that was seen to hold timestamps. */
    public static final String TIMED_DATE = "date with a time";

    public boolean isPaddedText() {
        return name.equals("char") || name.equals("character") || name.equals("bpchar") || name.equals("nchar");
    }

    /** Whether SQLite keeps a number as text in such a column. */
    public boolean hasTextAffinity() {
        return !name.contains("int") && (name.contains("char") || name.contains("clob") || name.contains("text"));
    }

    /** Whether SQLite turns text that looks like a number into one in such a column. */
    public boolean hasNumericAffinity() {
        return !hasTextAffinity() && !name.isEmpty() && !name.equals("any") && !name.contains("blob");
    }
}
