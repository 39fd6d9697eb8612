package dev.exprtree.query;

import dev.exprtree.paging.CursorSeal;
import dev.exprtree.types.Arguments;
import org.jspecify.annotations.Nullable;

/**
 * Reads pages whose cursors are signed and encrypted, so that their holder can neither read nor change the sort keys in
 * them. It refuses a plain cursor, and one that another key made. It is immutable, and safe to share.
 */
public final class CursorKey {
    private final CursorSeal seal;

    private CursorKey(CursorSeal seal) {
        this.seal = seal;
    }

    /** Returns the key of a secret: at least 16 random bytes, which are copied. */
    public static CursorKey of(byte[] secret) {
        return new CursorKey(
                CursorSeal.NONE.withSecret(Arguments.required(secret, "secret")).openingPlain(false));
    }

    /** Returns a key that also opens the cursors of another secret, and makes none with it. */
    public CursorKey orOlder(byte[] secret) {
        return new CursorKey(seal.withSecret(Arguments.required(secret, "secret")));
    }

    /** Returns a key that also opens plain cursors, which anyone can forge. Those that it makes stay hidden. */
    public CursorKey orPlain() {
        return new CursorKey(seal.openingPlain(true));
    }

    /** As {@link Query#pageAfter}, with this key's cursors. */
    public <T> CursorPage<T> pageAfter(Query<T> query, @Nullable String cursor, int size) {
        return KeysetPaging.page(query, seal, cursor, size, false);
    }

    /** As {@link Query#pageBefore}, with this key's cursors. */
    public <T> CursorPage<T> pageBefore(Query<T> query, @Nullable String cursor, int size) {
        return KeysetPaging.page(query, seal, cursor, size, true);
    }
}
