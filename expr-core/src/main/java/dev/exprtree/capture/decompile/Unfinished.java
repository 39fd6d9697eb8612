package dev.exprtree.capture.decompile;

import dev.exprtree.capture.flow.PendingValue;
import java.util.List;

/**
 * An object whose constructor has not run, or an array literal that lacks some elements.
 *
 * @param length the length of an array
 * @param elements those so far
 */
record Unfinished(Class<?> type, int length, List<PendingValue> elements) implements PendingValue {}
