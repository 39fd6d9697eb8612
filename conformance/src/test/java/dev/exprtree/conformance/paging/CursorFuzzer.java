package dev.exprtree.conformance.paging;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.paging.Specimens.Specimen;
import dev.exprtree.query.CursorKey;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The target for Jazzer: any cursor gives a page whose own cursor opens, or a refusal, in memory and on H2. The first
 * byte picks an order, and the second how the rest is made into a cursor. Checksums are mended, as a forger would.
 */
public final class CursorFuzzer {
    private static final CursorKey KEY = CursorKey.of(new byte[32]).orPlain();
    private static final List<Query<?>> QUERIES = new ArrayList<>();
    private static final List<String> REAL = new ArrayList<>();
    private static final List<byte[]> RELEASED = new ArrayList<>();

    private CursorFuzzer() {}

    /** Loading the classes and planning takes seconds, which must not count as a hang of the first input. */
    public static void fuzzerInitialize() {
        Stream.of(Engines.MEMORY, Engines.H2)
                .forEach(engine -> Specimens.orders(engine.store(Specimens.DATA).from(Specimen.class))
                        .forEach((name, query) -> {
                            QUERIES.add(query);
                            REAL.add(query.pageAfter(null, 3).next().orElseThrow());
                            RELEASED.add(Forgery.bytes(SavedCursor.all().stream()
                                    .filter(saved -> saved.format() == 1
                                            && saved.order().equals(name)
                                            && saved.source().equals(engine.is("h2") ? "table" : "list"))
                                    .findFirst()
                                    .orElseThrow()
                                    .text()));
                        }));
    }

    public static void fuzzerTestOneInput(byte[] data) {
        if (data.length < 2) {
            return;
        }
        int choice = Byte.toUnsignedInt(data[0]) % QUERIES.size();
        Query<?> query = QUERIES.get(choice);
        byte[] rest = Arrays.copyOfRange(data, 2, data.length);
        String text = new String(rest, StandardCharsets.UTF_8);
        String real = REAL.get(choice);
        String cursor = switch (data[1] & 7) {
            case 0 -> text;
            case 1 -> Forgery.mended(rest);
            case 2, 3 -> edited(Forgery.bytes(real), rest);
            case 4 -> edited(RELEASED.get(choice), rest);
            default ->
                Forgery.bytes(real).length > Forgery.KEYS + Integer.BYTES ? Forgery.withFirstKey(real, text) : real;
        };
        int size = 1 + (data[1] >> 3 & 3);
        attempt(cursor, from -> query.pageAfter(from, size));
        attempt(cursor, from -> query.pageBefore(from, size));
        if ((data[1] & 32) != 0) {
            attempt(cursor, from -> KEY.pageAfter(query, from, size));
        }
    }

    /** Flips bits from the end of the order's name on, which the fuzzer would otherwise have to guess. */
    private static String edited(byte[] real, byte[] flips) {
        int start = real[0] == 1 ? 1 + Integer.BYTES : Forgery.TIES;
        byte[] bytes = Arrays.copyOf(real, Math.max(real.length, start + flips.length));
        for (int i = 0; i < flips.length; i++) {
            bytes[start + i] ^= flips[i];
        }
        return Forgery.mended(bytes);
    }

    private static void attempt(String cursor, Function<String, CursorPage<?>> pages) {
        CursorPage<?> page;
        try {
            page = pages.apply(cursor);
        } catch (ExprException refusal) {
            return;
        }
        try {
            page.next().ifPresent(next -> Objects.requireNonNull(pages.apply(next)));
        } catch (ExprException refusal) {
            // A forged trail is handed on, and may make the walk look like a circle. The cursor itself must open.
            if (!refusal.getMessage().contains("repeat or miss")) {
                throw refusal;
            }
        }
    }
}
