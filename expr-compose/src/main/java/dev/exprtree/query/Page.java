package dev.exprtree.query;

import java.util.List;

/**
 * One numbered page of a query's rows.
 *
 * @param <T> the row
 * @param rows the rows of this page
 * @param number the page's number, counted from 0
 * @param size the most rows a page has
 * @param total the number of rows on all pages
 */
public record Page<T>(List<T> rows, int number, int size, long total) {
    /** Returns the number of pages that have rows. */
    public long pageCount() {
        return total == 0 ? 0 : (total - 1) / size + 1;
    }

    /** Returns whether a later page has rows. */
    public boolean hasNext() {
        return number + 1L < pageCount();
    }
}
