package dev.exprtree.query;

import java.util.List;
import java.util.Optional;

/**
 * One page of keyset paging.
 *
 * @param <T> the row
 * @param rows the rows of this page
 * @param next the cursor that goes on in the same direction, for {@link Query#pageAfter} or {@link Query#pageBefore};
 *     it is safe in a URL, and empty where no row is left
 */
public record CursorPage<T>(List<T> rows, Optional<String> next) {}
