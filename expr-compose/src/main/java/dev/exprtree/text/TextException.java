package dev.exprtree.text;

import dev.exprtree.ExprException;

/** A refusal of text. Its message names only listed fields, so it is fit to show to whoever wrote the text. */
public final class TextException extends ExprException {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final int column;

    TextException(String message, int line, int column) {
        super(message);
        this.line = line;
        this.column = column;
    }

    /** Returns the line of the fault, counted from 1. */
    public int line() {
        return line;
    }

    /** Returns the column of the fault, counted in characters from 1. */
    public int column() {
        return column;
    }
}
