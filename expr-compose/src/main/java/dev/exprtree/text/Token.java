package dev.exprtree.text;

/** A word, a value or a symbol. The text is the name, the characters between the quotes, or the symbol's Java spelling. */
record Token(Kind kind, String text, Span span) {
    enum Kind {
        /** A name that may also be a keyword. */
        WORD,
        /** A name in backticks. */
        QUOTED_NAME,
        NUMBER,
        TEXT,
        SYMBOL,
        /** {@code true}, {@code false} or {@code null}. */
        CONSTANT,
        /** The text is its position, from 1. */
        ARGUMENT,
        /** Stands for a part of the {@link JavaSource}; the text is its index. */
        PART,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    boolean isWord(String keyword) {
        return kind == Kind.WORD && text.equalsIgnoreCase(keyword);
    }

    boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }

    TextException unexpected(String expected, String advice) {
        return span.refuse(
                "Expected " + expected + ", but " + (kind == Kind.END ? "the text ends" : "found " + span.quoted()),
                advice);
    }
}
