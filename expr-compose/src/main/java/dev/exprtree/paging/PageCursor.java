package dev.exprtree.paging;

import dev.exprtree.ExprException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A place between two rows of a sorted query. Users store its text, so every later release must read both formats. Each
 * is URL-safe Base64 of a version byte, a header, each key (an int length, or -1 for null, then UTF-16 code units), and
 * a CRC-32 of all that (an int).
 *
 * <ul>
 *   <li>Version 1 has the header: order (an int, from {@link ReleasedSignature}), ties (a long).
 *   <li>Version 2 has: order (a long, from {@link WrittenOrder}), ties (a long), and the parts of the {@link Trail}.
 *   <li>Version 3 is one of these inside a {@link CursorSeal}.
 * </ul>
 *
 * @param order tells the order that the cursor belongs to
 * @param keys the text of the keys of the row before the place; none if the place is found by counting alone
 * @param ties how many rows with these keys lie before the place; zero if all do
 */
record PageCursor(byte version, long order, List<@Nullable String> keys, long ties, Trail trail) {
    static final byte RELEASED = 1;
    static final byte CURRENT = 2;
    static final byte SEALED = 3;

    /** In characters. A cursor is read in linear time, but its keys go on to a server, which limits a statement. */
    static final int LONGEST = 1 << 23;

    /** More rows than a walk can have read, and far from overflowing a sum. */
    static final long MOST_ROWS = 1L << 48;

    private static final int CURRENT_HEADER = 4 * Long.BYTES + 2 * Integer.BYTES;
    private static final int RELEASED_HEADER = Integer.BYTES + Long.BYTES;

    byte[] toBytes() {
        int size = 1 + (version == RELEASED ? RELEASED_HEADER : CURRENT_HEADER) + Integer.BYTES;
        for (String key : keys) {
            size += Integer.BYTES + (key == null ? 0 : Character.BYTES * key.length());
        }
        byte[] array = new byte[size];
        ByteBuffer bytes = ByteBuffer.wrap(array).put(version);
        if (version == RELEASED) {
            bytes.putInt((int) order).putLong(ties);
        } else {
            bytes.putLong(order).putLong(ties);
            bytes.putLong(trail.position())
                    .putInt(trail.following())
                    .putInt(trail.pages())
                    .putLong(trail.landmark());
        }
        for (String key : keys) {
            bytes.putInt(key == null ? -1 : key.length());
            Objects.requireNonNullElse(key, "").chars().forEach(unit -> bytes.putChar((char) unit));
        }
        CRC32 checksum = new CRC32();
        checksum.update(array, 0, size - Integer.BYTES);
        bytes.putInt((int) checksum.getValue());
        return array;
    }

    static PageCursor of(byte[] array) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(array);
            byte version = bytes.get();
            if (version == SEALED) {
                throw new ExprException("The cursor is damaged, or was made with a CursorKey. "
                        + "If so, read the page through that key.");
            }
            boolean isReleased = version == RELEASED;
            long order = isReleased ? bytes.getInt() : bytes.getLong();
            long ties = bytes.getLong();
            Trail trail = isReleased
                    ? Trail.UNKNOWN
                    : new Trail(bytes.getLong(), bytes.getInt(), bytes.getInt(), bytes.getLong());
            long position = trail.position();
            List<@Nullable String> keys = new ArrayList<>();
            while (bytes.remaining() > Integer.BYTES) {
                keys.add(readKey(bytes));
            }
            PageCursor cursor = new PageCursor(isReleased ? RELEASED : CURRENT, order, keys, ties, trail);
            boolean isInBounds = ties >= 0 && ties <= MOST_ROWS && position >= -MOST_ROWS && position <= MOST_ROWS;
            // Writing it again checks the version and the checksum at once.
            if (!isInBounds || !Arrays.equals(cursor.toBytes(), array)) {
                throw damaged(null);
            }
            return cursor;
        } catch (BufferUnderflowException e) {
            throw damaged(e);
        }
    }

    private static @Nullable String readKey(ByteBuffer bytes) {
        int length = bytes.getInt();
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < length; i++) {
            key.append(bytes.getChar());
        }
        return length < 0 ? null : key.toString();
    }

    static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    static byte[] decode(String text) {
        if (text.length() > LONGEST) {
            throw damaged(null);
        }
        try {
            byte[] bytes = Base64.getUrlDecoder().decode(text);
            // Base64 has spare bits, in which a change would go unseen.
            if (!encode(bytes).equals(text)) {
                throw damaged(null);
            }
            return bytes;
        } catch (IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    static ExprException damaged(@Nullable RuntimeException cause) {
        return new ExprException(
                "The cursor is damaged. Pass it on exactly as the previous page gave it, or null for the first page.",
                cause);
    }
}
