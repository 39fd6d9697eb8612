package dev.exprtree.capture.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The argument of the lambdas under test: a value of each type, and methods that record when they are called. */
public final class Input {
    /** An enum with a constant that has a body. */
    public enum Color {
        RED,
        GREEN {
            @Override
            public String toString() {
                return "green";
            }
        },
        BLUE,
        BLACK
    }

    /** For record patterns. */
    public record Pair(Object left, Object right) {}

    /** For record patterns; its accessor throws on zero. */
    public record Ratio(int divisor) {
        @Override
        public int divisor() {
            return 100 / divisor;
        }
    }

    public final boolean z;
    public final byte b;
    public final short s;
    public final char c;
    public final int i;
    public final long l;
    public final float f;
    public final double d;
    public final String text;
    public final Color color;
    public final Integer boxed;
    public final Object any;
    public final int[] ints;

    private final List<Object> trace = new ArrayList<>();

    Input(Random random) {
        z = random.nextBoolean();
        b = (byte) (int) oneOf(random, 0, 1, -1, 2, 127, -128);
        s = (short) (int) oneOf(random, 0, 1, -1, 3, 255, 32767, -32768);
        c = oneOf(random, '\0', '\1', 'a', 'b', 'Z', (char) 0x8000, Character.MAX_VALUE);
        i = oneOf(random, 0, 1, -1, 2, 3, 5, 31, 32, 100, Integer.MAX_VALUE, Integer.MIN_VALUE);
        l = oneOf(random, 0L, 1L, -1L, 63L, 1L << 32, (1L << 53) + 1, Long.MAX_VALUE, Long.MIN_VALUE);
        f = oneOf(random, 0f, -0f, 1f, -1.5f, Float.NaN, Float.MIN_VALUE, Float.MAX_VALUE, Float.NEGATIVE_INFINITY);
        d = oneOf(random, 0d, -0d, 1d, 0.1, 5.0, 1e19, Double.NaN, Double.MIN_VALUE, Double.POSITIVE_INFINITY);
        // "Aa", "BB" and "C#" have one hash code.
        text = oneOf(random, null, "", "a", "b", "Aa", "BB", "C#", "abc");
        color = oneOf(random, null, Color.RED, Color.GREEN, Color.GREEN, Color.BLUE, Color.BLACK);
        boxed = oneOf(random, null, 0, 1, 2, -1, 127, 1000, Integer.MIN_VALUE);
        any = oneOf(
                random,
                null,
                "",
                "abc",
                0,
                7,
                2L,
                Color.RED,
                Color.GREEN,
                new Pair("a", 1),
                new Pair(2, 3),
                new Pair(null, "b"),
                new Pair(new Pair(1, "x"), 0),
                new Ratio(0),
                new Ratio(4));
        ints = oneOf(random, null, new int[0], new int[] {1}, new int[] {3, -1, 0}, new int[] {0, 1, 2, 3, 4, 5});
    }

    @SafeVarargs
    private static <T> T oneOf(Random random, T... values) {
        return values[random.nextInt(values.length)];
    }

    public int seen(int value) {
        trace.add(value);
        return value;
    }

    public boolean seen(boolean value) {
        trace.add(value);
        return value;
    }

    public <T> T same(T value) {
        trace.add(String.valueOf(value));
        return value;
    }

    public void note(long value) {
        trace.add(value);
    }

    public static int sum(int... values) {
        return Arrays.stream(values).sum();
    }

    /** What was recorded since the last call. */
    List<Object> takeTrace() {
        List<Object> taken = List.copyOf(trace);
        trace.clear();
        return taken;
    }

    @Override
    public String toString() {
        return "z=%s b=%s s=%s c=%s i=%s l=%s f=%s d=%s text=%s color=%s boxed=%s any=%s ints=%s"
                .formatted(z, b, s, (int) c, i, l, f, d, text, color, boxed, any, Arrays.toString(ints));
    }
}
