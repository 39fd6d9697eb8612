package dev.exprtree.query;

import java.util.List;
import java.util.Optional;

/**
 * One page of keyset paging.
 *
 * @param <T> the row
 * @param rows the rows of this page
 * @param next the cursor for {@link Query#pageAfter}, which is safe in a URL; empty on the last page
 */
public record CursorPage<T>(List<T> rows, Optional<String> next) {}
