package dev.exprtree.sql.dialect;

import dev.exprtree.ExprException;

/** How many characters a statement may have. It is linear in the query, so a small query cannot fill the heap. */
public record SizeLimit(long characters) {
    private static final long FOR_ANY_QUERY = 2_000_000;
    private static final long FOR_EACH_NODE = 2_000;
    private static final long AT_MOST = 64 << 20;

    public static SizeLimit forNodes(int count) {
        return new SizeLimit(Math.min(FOR_ANY_QUERY + FOR_EACH_NODE * count, AT_MOST));
    }

    public void check(long length) {
        if (length > characters) {
            throw new ExprException(
                    "The query is too large for SQL: its statement would have more than " + characters
                            + " characters, as a value that the database cannot name is repeated wherever it is read. Simplify it, or fetch the rows first and apply it in memory.");
        }
    }
}
