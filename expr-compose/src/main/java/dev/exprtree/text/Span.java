package dev.exprtree.text;

/** A stretch of the text, at which an error can point. */
record Span(String text, int start, int end) {
    /** How much of a long line an error shows on each side of the fault. */
    private static final int CONTEXT = 60;

    private static final int LONGEST_QUOTE = 40;

    static Span of(String text) {
        return new Span(text, 0, text.length());
    }

    String source() {
        return text.substring(start, end);
    }

    Span through(Span last) {
        return new Span(text, start, last.end);
    }

    boolean touches(Span next) {
        return end == next.start;
    }

    String quoted() {
        return quote(text.substring(start, Math.min(end, start + LONGEST_QUOTE + 1)));
    }

    /** A stranger's words, made short and printable for a message. */
    static String quote(String words) {
        return "'" + printable(words.length() > LONGEST_QUOTE ? words.substring(0, LONGEST_QUOTE) + "..." : words)
                + "'";
    }

    TextException refuse(String problem, String advice) {
        int line = 1;
        int lineStart = text.startsWith("\uFEFF") && start > 0 ? 1 : 0;
        for (int i = 0; i < start; i++) {
            if (isLineEnd(text.charAt(i))) {
                line += text.startsWith("\r\n", i) ? 0 : 1;
                lineStart = i + 1;
            }
        }
        int from = Math.max(lineStart, start - CONTEXT);
        int to = start;
        while (to < text.length() && to < start + CONTEXT && !isLineEnd(text.charAt(to))) {
            to++;
        }
        String lead = from > lineStart ? "..." : "";
        String tail = to < text.length() && !isLineEnd(text.charAt(to)) ? "..." : "";
        int column = text.codePointCount(lineStart, start) + 1;
        String carets = " ".repeat(lead.length() + text.codePointCount(from, start))
                + "^".repeat(Math.max(1, text.codePointCount(start, Math.min(end, to))));
        return new TextException(
                "Line " + line + ", column " + column + ": " + problem + "\n    " + lead
                        + printable(text.substring(from, to)) + tail + "\n    " + carets + "\n" + advice,
                line,
                column);
    }

    static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r' || c == '\u0085' || c == '\u2028' || c == '\u2029';
    }

    /** Control characters could forge lines of a log, or drive a terminal. */
    private static String printable(String words) {
        StringBuilder result = new StringBuilder();
        words.codePoints()
                .forEach(c -> result.appendCodePoint(Character.isISOControl(c) || Lexer.isSpace(c) ? ' ' : c));
        return result.toString();
    }

    @Override
    public String toString() {
        return quoted();
    }
}
