package dev.exprtree.paging;

import dev.exprtree.ExprException;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A place in a sorted query. Users store its text, so every later release must read this format: URL-safe Base64 of
 * the version (a byte, 1), the signature (an int), the ties (a long), each key (an int length, or -1 for null, then
 * UTF-16 code units), and a CRC-32 of all that (an int).
 *
 * @param signature tells the order that the cursor belongs to
 * @param keys the text of the last row's keys
 * @param ties how many rows with these keys were read; zero if none is left
 */
public record PageCursor(int signature, List<@Nullable String> keys, long ties) {
    private static final byte VERSION = 1;
    private static final int FIXED_BYTES = 1 + Integer.BYTES + Long.BYTES + Integer.BYTES;
    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.ofEntries(
            Map.entry(String.class, text -> text),
            Map.entry(Character.class, text -> text.charAt(0)),
            Map.entry(Boolean.class, Boolean::valueOf),
            Map.entry(Byte.class, Byte::valueOf),
            Map.entry(Short.class, Short::valueOf),
            Map.entry(Integer.class, Integer::valueOf),
            Map.entry(Long.class, Long::valueOf),
            Map.entry(Float.class, Float::valueOf),
            Map.entry(Double.class, Double::valueOf),
            Map.entry(BigInteger.class, BigInteger::new),
            Map.entry(BigDecimal.class, BigDecimal::new),
            Map.entry(UUID.class, UUID::fromString),
            Map.entry(LocalDate.class, LocalDate::parse),
            Map.entry(LocalTime.class, LocalTime::parse),
            Map.entry(LocalDateTime.class, LocalDateTime::parse),
            Map.entry(Instant.class, Instant::parse));

    public static boolean canHold(Class<?> type) {
        return type.isEnum() || PARSERS.containsKey(type);
    }

    public static PageCursor at(int signature, List<@Nullable Object> keys, long ties) {
        List<@Nullable String> texts = new ArrayList<>();
        keys.forEach(key ->
                texts.add(key == null ? null : key instanceof Enum<?> constant ? constant.name() : key.toString()));
        return new PageCursor(signature, texts, ties);
    }

    /** The keys, for a query with this signature and these key types. */
    public List<@Nullable Object> values(int expected, List<Class<?>> types) {
        if (signature != expected || keys.size() != types.size()) {
            throw new ExprException(
                    "The cursor belongs to another query or another order. Start again from the first page.");
        }
        List<@Nullable Object> values = new ArrayList<>();
        try {
            for (String key : keys) {
                values.add(key == null ? null : parse(key, types.get(values.size())));
            }
        } catch (RuntimeException e) {
            throw damaged(e);
        }
        return values;
    }

    /** The keys, read as values of the same types as another row's. */
    public boolean tiesWith(List<@Nullable Object> row) {
        for (int i = 0; i < keys.size(); i++) {
            String key = keys.get(i);
            Object value = row.get(i);
            if ((key == null || value == null)
                    ? (key == null) != (value == null)
                    : !ValueEquality.equal(parse(key, Types.classOf(value)), value)) {
                return false;
            }
        }
        return true;
    }

    private static Object parse(String text, Class<?> type) {
        Function<String, Object> parser = PARSERS.get(type);
        return parser != null
                ? parser.apply(text)
                : Arrays.stream(type.getEnumConstants())
                        .filter(constant -> ((Enum<?>) constant).name().equals(text))
                        .findFirst()
                        .orElseThrow();
    }

    public String encode() {
        int size = FIXED_BYTES
                + keys.stream()
                        .mapToInt(key -> Integer.BYTES + (key == null ? 0 : 2 * key.length()))
                        .sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(size).put(VERSION).putInt(signature).putLong(ties);
        for (String key : keys) {
            bytes.putInt(key == null ? -1 : key.length());
            Objects.requireNonNullElse(key, "").chars().forEach(unit -> bytes.putChar((char) unit));
        }
        byte[] array = new byte[size];
        bytes.get(0, array);
        ByteBuffer.wrap(array).putInt(size - Integer.BYTES, checksum(array));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(array);
    }

    public static PageCursor decode(String text) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(text));
            bytes.get();
            int signature = bytes.getInt();
            long ties = bytes.getLong();
            List<@Nullable String> keys = new ArrayList<>();
            while (bytes.remaining() > Integer.BYTES) {
                keys.add(readKey(bytes));
            }
            PageCursor cursor = new PageCursor(signature, keys, ties);
            // Encoding it again checks the version, the checksum and Base64's spare bits at once.
            if (ties < 0 || !cursor.encode().equals(text)) {
                throw damaged(null);
            }
            return cursor;
        } catch (IllegalArgumentException | BufferUnderflowException e) {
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

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private static ExprException damaged(@Nullable RuntimeException cause) {
        return new ExprException(
                "The cursor is damaged. Pass it on exactly as the previous page gave it, or null for the first page.",
                cause);
    }
}
