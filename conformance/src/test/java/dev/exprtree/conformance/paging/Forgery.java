package dev.exprtree.conformance.paging;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.CRC32;

/** Edits plain cursors as a stranger could, from the description of their format. */
final class Forgery {
    static final int TIES = 9;
    static final int POSITION = 17;
    static final int KEYS = 41;

    private Forgery() {}

    static byte[] bytes(String cursor) {
        return Base64.getUrlDecoder().decode(cursor);
    }

    /** Overwrites the last four bytes with the checksum of the others. */
    static String mended(byte[] bytes) {
        if (bytes.length >= Integer.BYTES) {
            CRC32 checksum = new CRC32();
            checksum.update(bytes, 0, bytes.length - Integer.BYTES);
            ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, (int) checksum.getValue());
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    static String withLong(String cursor, int offset, long value) {
        return mended(ByteBuffer.wrap(bytes(cursor)).putLong(offset, value).array());
    }

    static String withFirstKey(String cursor, String key) {
        byte[] old = bytes(cursor);
        int rest = KEYS + Integer.BYTES + 2 * Math.max(0, ByteBuffer.wrap(old).getInt(KEYS));
        ByteBuffer forged = ByteBuffer.allocate(KEYS + Integer.BYTES + 2 * key.length() + old.length - rest);
        forged.put(Arrays.copyOf(old, KEYS)).putInt(key.length());
        key.chars().forEach(unit -> forged.putChar((char) unit));
        return mended(forged.put(old, rest, old.length - rest).array());
    }
}
