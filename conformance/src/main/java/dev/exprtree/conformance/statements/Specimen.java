package dev.exprtree.conformance.statements;

import java.lang.reflect.Method;
import java.util.Locale;

/** One compiled lambda. Its seed alone decides its source, its captured values and the locale that it runs under. */
public record Specimen(long seed, Usage usage, String source, Method factory) {
    /** Usages are dealt out by the seed's remainder, so the locale comes from its bits. */
    Locale locale() {
        return Long.bitCount(seed) % 2 == 0 ? Locale.GERMANY : Locale.forLanguageTag("tr-TR");
    }

    int number(int run) {
        return Math.floorMod(seed / 7 + run, 5);
    }

    String word(int run) {
        return Goods.WORDS.get(Math.floorMod(seed + 3L * run, Goods.WORDS.size()));
    }

    /** Each run captures other values, so that a later one meets the plan of an earlier one. */
    Object lambda(int run) {
        try {
            return factory.invoke(null, number(run), word(run));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot make the lambda of seed " + seed, e);
        }
    }
}
