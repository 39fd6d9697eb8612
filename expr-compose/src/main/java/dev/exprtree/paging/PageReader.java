package dev.exprtree.paging;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Backend;
import dev.exprtree.paging.KeyedRows.Keyed;
import dev.exprtree.paging.KeyedRows.Start;
import dev.exprtree.paging.PageRequest.Bound;
import dev.exprtree.paging.PageRequest.Reading;
import dev.exprtree.shape.Closure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the page on one side of a cursor.
 *
 * <p>A key that changes on its way out of a database and back would make a walk repeat or miss rows. So a cursor
 * remembers the rows on both sides of it. A page that does not start with its neighbour is usually due to a write, and
 * is an error if counting finds both rows still side by side. A list needs no such checks.
 */
public final class PageReader {
    /** A write between two statements can make them disagree, but hardly each time. */
    private static final int ATTEMPTS = 3;

    /** Leaves room for the header, a seal and Base64. */
    private static final int MOST_KEY_CHARACTERS = PageCursor.LONGEST / 4;

    private static final long UNKNOWN_TIES = -1;

    private final KeyedRows<?> source;
    private final CursorSeal seal;
    private final @Nullable PageCursor cursor;
    private final int size;

    /** Rows that were seen at the far end of the order. */
    private final List<Keyed> ends = new ArrayList<>();

    /** The rows in the query's order, and the cursor that goes on in the direction of reading. */
    public record Result(List<@Nullable Object> rows, Optional<String> next) {}

    /** The function gives the query's closure with a request in its last slot. */
    public PageReader(
            Backend<?> backend,
            Closure query,
            Function<Object, Closure> paged,
            CursorSeal seal,
            @Nullable String text,
            int size) {
        this.seal = seal;
        this.cursor = text == null || text.isEmpty() ? null : seal.read(text);
        this.size = size;
        this.source = new KeyedRows<>(backend, query, paged, cursor);
    }

    public Result page(boolean backwards) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Result page = backwards ? before() : after();
            if (page != null) {
                return page;
            }
        }
        throw new ExprException("Paging would repeat or miss rows here: the database does not find a row again by the "
                + "value read for its sort key (" + source.start().layout() + "). Map that column to a type that "
                + "holds it exactly, sort by another key, or use page(number, size).");
    }

    /** Null, here and below, if the rows are not those that belong there. */
    private @Nullable Result after() {
        // One row more tells whether there is a next page, and whether it starts among ties.
        List<Keyed> rows = source.read(at -> new PageRequest(Reading.FORWARDS, at.after(), null, at.ties(), size + 1L));
        Start at = source.start();
        if (cursor != null) {
            boolean repeats = at.ties() == 0 && rows.stream().anyMatch(row -> row.has(at.keys()));
            boolean follows =
                    !rows.isEmpty() && rows.get(0).hash() == cursor.trail().following();
            if (repeats || (!follows && neighboursRemain(cursor))) {
                return null;
            }
        }
        if (rows.size() <= size) {
            return reachesTheEnd(rows, Reading.BACKWARDS) ? result(rows, null) : null;
        }
        List<Keyed> page = rows.subList(0, size);
        Keyed last = page.get(size - 1);
        long ties = 0;
        if (last.has(rows.get(size).keys())) {
            if (!isFoundAgain(last, page, true)) {
                return null;
            }
            ties = tiesOf(last, page) + (last.has(at.keys()) ? at.ties() : 0);
        }
        // After a place that was only counted, it is not known where the first row's ties began.
        return onwards(page, last, rows.get(size), at.onlyCounts() && ties == size ? UNKNOWN_TIES : ties, size);
    }

    private @Nullable Result before() {
        List<Keyed> rows = source.read(at -> new PageRequest(Reading.BACKWARDS, null, at.before(), 0, size + 1L));
        Collections.reverse(rows);
        Start at = source.start();
        long ties = 0;
        if (at.ties() > 0 || hasTies(rows)) {
            // Only reading forwards gives ties their order. It starts at the keys of the row before the page.
            long back = size + 1L - at.ties();
            List<@Nullable Object> lowest = back <= 0
                    ? at.keys()
                    : back <= rows.size() ? rows.get(rows.size() - (int) back).keys() : null;
            Bound from = including(lowest);
            long count = at.ties() + (back <= 0 ? 0 : source.count(from, at.before()));
            long wanted = Math.min(count, size + 1L);
            rows = source.read(
                    unused -> new PageRequest(Reading.FORWARDS, from, including(at.keys()), count - wanted, wanted));
            if (at.ties() > 0 && rows.size() < wanted) {
                // Some of the cursor's ties are gone, so it now stands after all that are left.
                source.passTies();
                return before();
            } else if (lowest != null
                    && !at.onlyCounts()
                    && (rows.size() <= size || !rows.get(0).has(lowest))) {
                return null;
            }
            boolean startsAmongTies =
                    rows.size() > size && rows.get(0).has(rows.get(1).keys());
            ties = at.onlyCounts() ? UNKNOWN_TIES : startsAmongTies ? count - size : 0;
        }
        boolean precedes = !rows.isEmpty() && rows.get(rows.size() - 1).has(at.keys());
        if (cursor != null && !precedes && neighboursRemain(cursor)) {
            return null;
        } else if (rows.size() <= size) {
            return reachesTheEnd(rows, Reading.FORWARDS) ? result(rows, null) : null;
        }
        return at.layout().isUnique() || isFoundAgain(rows.get(0), rows, false)
                ? onwards(rows.subList(1, size + 1), rows.get(0), rows.get(1), ties, -size)
                : null;
    }

    private static @Nullable Bound including(@Nullable List<@Nullable Object> keys) {
        return keys == null ? null : new Bound(keys, true);
    }

    private static boolean hasTies(List<Keyed> rows) {
        return IntStream.range(1, rows.size())
                .anyMatch(i -> rows.get(i).has(rows.get(i - 1).keys()));
    }

    private static long tiesOf(Keyed row, List<Keyed> rows) {
        return rows.stream().filter(other -> other.has(row.keys())).count();
    }

    /**
     * Rows that tie look alike, so the next page could not tell that it starts at the wrong one. Hence the keys are
     * tried at once: between them and the start, the database must count the rows that were just seen there.
     */
    private boolean isFoundAgain(Keyed row, List<Keyed> page, boolean forwards) {
        if (source.areInMemory() || row.keys().isEmpty() || textsOf(row) == null) {
            return true;
        }
        Start at = source.start();
        Bound keys = new Bound(row.keys(), false);
        long count = forwards ? source.count(at.after(), keys) : source.count(keys, at.before());
        long seen = page.stream().filter(other -> !other.has(row.keys())).count();
        // The start's own ties may be on either side of its bound, or gone.
        return Math.abs(count - seen) <= (row.has(at.keys()) ? 0 : at.ties());
    }

    /** Whether the rows on both sides of the cursor are still next to each other, where the walk met them. */
    private boolean neighboursRemain(PageCursor place) {
        long position = place.trail().position();
        // Among ties it would prove nothing, as two others may have moved here.
        if (position == 0 || place.ties() > 0 || source.areInMemory()) {
            return false;
        }
        Reading reading = position > 0 ? Reading.FORWARDS : Reading.BACKWARDS;
        List<Keyed> pair = source.read(unused -> new PageRequest(reading, null, null, Math.abs(position) - 1, 2));
        if (position < 0) {
            Collections.reverse(pair);
        }
        return pair.size() == 2
                && pair.get(0).has(source.start().keys())
                && pair.get(1).hash() == place.trail().following();
    }

    /**
     * A database may compare text otherwise than it sorts it, and then drops rows from anywhere in a page. So the last
     * page must hold the last row: the one that is last now, or, as rows may keep coming, one that was before.
     */
    private boolean reachesTheEnd(List<Keyed> page, Reading fromTheEnd) {
        if (cursor == null
                || page.isEmpty()
                || source.areInMemory()
                || !source.start().layout().hasText()) {
            return true;
        }
        ends.addAll(source.read(unused -> new PageRequest(fromTheEnd, null, null, 0, 1)));
        return ends.stream().anyMatch(end -> tiesOf(end, page) > 0);
    }

    /** The page, with the place between two rows, which lies so many rows from the start. */
    private @Nullable Result onwards(List<Keyed> page, Keyed previous, Keyed following, long ties, int moved) {
        Start at = source.start();
        List<@Nullable String> texts = ties == UNKNOWN_TIES ? null : textsOf(previous);
        if (texts == null) {
            long passed = cursor == null && moved > 0 ? 0 : source.count(null, at.before());
            long position = Math.max(1, passed + at.ties() + moved);
            Trail counted = new Trail(position, following.hash(), 0, 0);
            return result(page, new PageCursor(PageCursor.CURRENT, at.order(), List.of(), position, counted));
        }
        long place = Fingerprint.of("place", previous.fingerprint(), ties);
        Trail trail = cursor == null
                ? Trail.from(moved, place, following.hash())
                : cursor.trail().onTo(moved, place, following.hash());
        return trail == null || (previous.has(at.keys()) && ties == at.ties())
                ? null
                : result(page, new PageCursor(PageCursor.CURRENT, at.order(), texts, ties, trail));
    }

    /** Null if a cursor with these keys would be out of bounds. */
    private @Nullable List<@Nullable String> textsOf(Keyed row) {
        List<@Nullable String> texts = new ArrayList<>();
        long characters = 0;
        for (Object key : row.keys()) {
            String text = key == null ? "" : KeyText.of(key);
            characters += text.length();
            if (characters > MOST_KEY_CHARACTERS || (key != null && !KeyText.opens(key, text, source.areInMemory()))) {
                return null;
            }
            texts.add(key == null ? null : text);
        }
        return texts;
    }

    private Result result(List<Keyed> page, @Nullable PageCursor next) {
        List<@Nullable Object> rows = new ArrayList<>(page.size());
        page.forEach(keyed -> rows.add(keyed.row()));
        return new Result(rows, Optional.ofNullable(next).map(seal::write));
    }
}
