package dev.exprtree.paging;

import dev.exprtree.ExprException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Signs and hides cursors. The format is the version byte 3, 16 random bytes, and the AES-256-GCM encryption of the
 * plain cursor's length (an int), its bytes, and zeros up to a multiple of 64. Each cursor has a key of its own, the
 * HMAC-SHA256 of a label and those first 17 bytes, so a secret never wears out as it would with random nonces.
 */
public final class CursorSeal {
    /** Leaves cursors as they are. */
    public static final CursorSeal NONE = new CursorSeal(List.of(), true);

    private static final String MAC = "HmacSHA256";
    private static final byte[] LABEL = "exprtree cursor".getBytes(StandardCharsets.US_ASCII);
    private static final int SHORTEST_SECRET = 16;
    private static final int HEADER = 17;
    private static final int TAG_BYTES = 16;
    private static final int NONCE_BYTES = 12;
    private static final int BLOCK = 64;

    /** The first one seals, and any opens. */
    private final List<SecretKeySpec> secrets;

    private final boolean opensPlain;

    /** Apart, so that paging without a key never starts the security providers. */
    private static final class Salts {
        static final SecureRandom RANDOM = new SecureRandom();
    }

    private CursorSeal(List<SecretKeySpec> secrets, boolean opensPlain) {
        this.secrets = secrets;
        this.opensPlain = opensPlain;
    }

    public CursorSeal withSecret(byte[] secret) {
        if (secret.length < SHORTEST_SECRET) {
            throw new ExprException("The secret of a CursorKey has " + secret.length + " bytes. Give it at least "
                    + SHORTEST_SECRET + " random ones.");
        }
        List<SecretKeySpec> all = new ArrayList<>(secrets);
        all.add(new SecretKeySpec(secret, MAC));
        return new CursorSeal(List.copyOf(all), opensPlain);
    }

    public CursorSeal openingPlain(boolean opens) {
        return new CursorSeal(secrets, opens);
    }

    String write(PageCursor cursor) {
        byte[] plain = cursor.toBytes();
        if (secrets.isEmpty()) {
            return PageCursor.encode(plain);
        }
        byte[] padded = new byte[(Integer.BYTES + plain.length + BLOCK - 1) / BLOCK * BLOCK];
        ByteBuffer.wrap(padded).putInt(plain.length).put(plain);
        byte[] sealed = new byte[HEADER + padded.length + TAG_BYTES];
        byte[] salt = new byte[HEADER - 1];
        Salts.RANDOM.nextBytes(salt);
        ByteBuffer.wrap(sealed).put(PageCursor.SEALED).put(salt);
        try {
            cipher(Cipher.ENCRYPT_MODE, secrets.get(0), sealed).doFinal(padded, 0, padded.length, sealed, HEADER);
        } catch (GeneralSecurityException e) {
            throw unavailable(e);
        }
        return PageCursor.encode(sealed);
    }

    /** The text is not empty. */
    PageCursor read(String text) {
        byte[] bytes = PageCursor.decode(text);
        if (secrets.isEmpty() || (opensPlain && bytes[0] != PageCursor.SEALED)) {
            return PageCursor.of(bytes);
        }
        for (int i = 0; i < secrets.size() && bytes.length >= HEADER + BLOCK + TAG_BYTES; i++) {
            try {
                byte[] padded = cipher(Cipher.DECRYPT_MODE, secrets.get(i), bytes)
                        .doFinal(bytes, HEADER, bytes.length - HEADER);
                int length = ByteBuffer.wrap(padded).getInt();
                return PageCursor.of(Arrays.copyOfRange(padded, Integer.BYTES, Integer.BYTES + length));
            } catch (AEADBadTagException notThisSecret) {
                // An older one may open it.
            } catch (GeneralSecurityException e) {
                throw unavailable(e);
            }
        }
        throw new ExprException("The cursor is damaged, or was not made with this CursorKey. Start again from the "
                + "first page. To keep earlier cursors, give the key orOlder or orPlain.");
    }

    private static Cipher cipher(int mode, SecretKeySpec secret, byte[] sealed) throws GeneralSecurityException {
        Mac mac = Mac.getInstance(MAC);
        mac.init(secret);
        mac.update(LABEL);
        mac.update(sealed, 0, HEADER);
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                mode,
                new SecretKeySpec(mac.doFinal(), "AES"),
                new GCMParameterSpec(TAG_BYTES * Byte.SIZE, new byte[NONCE_BYTES]));
        return cipher;
    }

    private static ExprException unavailable(GeneralSecurityException cause) {
        return new ExprException(
                "A CursorKey needs HMAC-SHA256 and AES-256-GCM. Enable them in this JVM's security providers.", cause);
    }
}
