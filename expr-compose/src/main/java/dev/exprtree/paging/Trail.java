package dev.exprtree.paging;

import org.jspecify.annotations.Nullable;

/**
 * What a cursor remembers of the walk that led to it, so that the next page can tell if it has gone astray.
 *
 * @param position how many rows the walk saw before the place, or minus those after it; zero if that is not known
 * @param following a hash of the keys of the row after the place
 * @param pages how many pages were read since the walk last turned; negative if backwards
 * @param landmark a hash of an earlier place. It moves up each time the pages double, so any circle comes back to it.
 */
record Trail(long position, int following, int pages, long landmark) {
    static final Trail UNKNOWN = new Trail(0, 0, 0, 0);

    /** The trail from the first row or the last, for a place so many rows on; backwards if they are negative. */
    static Trail from(int moved, long place, int following) {
        return new Trail(moved, following, Integer.signum(moved), place);
    }

    /** Null if the walk has been there before. */
    @Nullable
    Trail onTo(int moved, long place, int hashOfFollowing) {
        int direction = Integer.signum(moved);
        boolean goesOn = Integer.signum(pages) == direction;
        if (goesOn && place == landmark) {
            return null;
        }
        int count = goesOn ? pages + direction : direction;
        long next = position + moved;
        boolean isKnown = Long.signum(next) == Long.signum(position) && Math.abs(next) <= PageCursor.MOST_ROWS;
        return new Trail(
                isKnown ? next : 0, hashOfFollowing, count, Integer.bitCount(Math.abs(count)) == 1 ? place : landmark);
    }
}
