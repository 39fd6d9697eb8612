package dev.exprtree.text;

import dev.exprtree.ExprException;

/** How much text may ask for. It is immutable; start from {@link #DEFAULT}. */
public final class TextLimits {
    /** 100,000 characters, 100 levels of nesting, paths of 6 names and numbers of 100 digits. */
    public static final TextLimits DEFAULT = new TextLimits(100_000, 100, 6, 100);

    /** The checker recurses for each level, and must fit into half a default stack. */
    private static final int DEEPEST = 150;

    private final int length;
    private final int nesting;
    private final int pathDepth;
    private final int digits;

    private TextLimits(int length, int nesting, int pathDepth, int digits) {
        this.length = within(length, Integer.MAX_VALUE, "length");
        this.nesting = within(nesting, DEEPEST, "nesting");
        this.pathDepth = within(pathDepth, DEEPEST, "pathDepth");
        this.digits = within(digits, 100_000, "digits");
    }

    private static int within(int value, int most, String name) {
        if (value < 1 || value > most) {
            throw new ExprException("The limit '" + name + "' must be from 1 to " + most + ", but is " + value);
        }
        return value;
    }

    /** Returns the most characters that a text may have. */
    public int length() {
        return length;
    }

    /** Returns how deep brackets, signs, {@code ?:} and lambdas may nest, which is also the most keys of a sort. */
    public int nesting() {
        return nesting;
    }

    /** Returns the most names in a path; an enclosing {@code any}, {@code all} or {@code count} counts as one. */
    public int pathDepth() {
        return pathDepth;
    }

    /** Returns the most digits that a number may have when it is written out without an exponent. */
    public int digits() {
        return digits;
    }

    /** Changes the limit on length. */
    public TextLimits withLength(int most) {
        return new TextLimits(most, nesting, pathDepth, digits);
    }

    /** Changes the limit on nesting, to at most 150. */
    public TextLimits withNesting(int most) {
        return new TextLimits(length, most, pathDepth, digits);
    }

    /** Changes the limit on the depth of a path, to at most 150. */
    public TextLimits withPathDepth(int most) {
        return new TextLimits(length, nesting, most, digits);
    }

    /** Changes the limit on the digits of a number, to at most 100,000. */
    public TextLimits withDigits(int most) {
        return new TextLimits(length, nesting, pathDepth, most);
    }
}
