package dev.exprtree.seq;

import dev.exprtree.ExprException;
import dev.exprtree.types.Arguments;

/** Checks of counts and positions that keep the argument's type. */
final class Limits {
    private Limits() {}

    static int atLeast(int minimum, int value, String name) {
        return (int) Arguments.atLeast(minimum, value, name);
    }

    static long atLeast(long minimum, long value, String name) {
        return Arguments.atLeast(minimum, value, name);
    }

    static ExprException tooShort(String operator, long needed, long length) {
        return new ExprException(operator + " needs at least " + needed + " elements, but the sequence has " + length
                + ". Check its length with atLeast, or pad it.");
    }
}
