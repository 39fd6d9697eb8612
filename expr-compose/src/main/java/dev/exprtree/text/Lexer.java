package dev.exprtree.text;

import dev.exprtree.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text as people type it into tokens, in one pass and with no recursion. */
final class Lexer {
    private static final Set<String> SYMBOLS = Set.of(
            "==", "!=", "<=", ">=", "&&", "||", "->", "<", ">", "!", "+", "-", "*", "/", "%", "(", ")", ",", ".", "?",
            ":");
    private static final Map<String, String> SPELLINGS =
            Map.of("=", "==", "<>", "!=", "≠", "!=", "≤", "<=", "≥", ">=", "−", "-", "–", "-");
    private static final char UNDECODED = '\uFFFD';
    private static final String WRONG_ENCODING = "The text was probably read in the wrong encoding; send it as UTF-8.";
    private static final String CURLY_DOUBLE = "“”„";
    private static final String CURLY_SINGLE = "‘’‚";
    private static final String ESCAPES = "btnfr\"'\\“”„‘’‚";
    private static final String ESCAPED = "\b\t\n\f\r\"'\\“”„‘’‚";
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d[\\d_]*+(?:\\.\\d[\\d_]*+)?|\\.\\d++)(?:[eE][+-]?\\d++)?[lLfFdD]?");
    private static final Pattern BARE_DATE =
            Pattern.compile("\\d{4}([-/.])\\d\\d?\\1\\d\\d?(?!\\d)|\\d\\d?([-/.])\\d\\d?\\2\\d{4}(?!\\d)");
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("u\\p{XDigit}{4}");

    private final String text;
    private final TextLimits limits;
    private int position;

    private Lexer(String text, TextLimits limits) {
        this.text = text;
        this.limits = limits;
    }

    /** The tokens, of which the last is the end. */
    static List<Token> split(String text, TextLimits limits) {
        requireShort(text, limits);
        Lexer lexer = new Lexer(text, limits);
        List<Token> tokens = new ArrayList<>();
        int end = 0;
        while (lexer.skipSpace()) {
            tokens.add(lexer.next());
            end = lexer.position;
        }
        tokens.add(new Token(Kind.END, "", new Span(text, end, end)));
        return tokens;
    }

    static void requireShort(String text, TextLimits limits) {
        if (text.length() > limits.length()) {
            throw new Span(text, limits.length(), text.length())
                    .refuse("The text is longer than " + limits.length() + " characters", "Shorten it.");
        }
    }

    /** Takes in the non-breaking spaces, and invisible marks such as the byte-order mark. */
    static boolean isSpace(int c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == '\u0085'
                || Character.getType(c) == Character.FORMAT;
    }

    static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isNamePart(int c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || c == '_'
                || c == '$'
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private boolean skipSpace() {
        while (position < text.length() && isSpace(text.charAt(position))) {
            position++;
        }
        return position < text.length();
    }

    private Token next() {
        char first = text.charAt(position);
        if (isDigitAt(position) || (first == '.' && isDigitAt(position + 1))) {
            return number();
        } else if (isNamePart(text.codePointAt(position))) {
            Span word = skipName(position);
            return new Token(Kind.WORD, word.source(), word);
        } else if (first == '`') {
            return quoted(Kind.QUOTED_NAME, "`");
        } else if (first == '"' || first == '\'') {
            return quoted(Kind.TEXT, String.valueOf(first));
        } else if (CURLY_DOUBLE.indexOf(first) >= 0) {
            return quoted(Kind.TEXT, CURLY_DOUBLE + '"');
        } else if (CURLY_SINGLE.indexOf(first) >= 0) {
            return quoted(Kind.TEXT, CURLY_SINGLE + '\'');
        }
        return symbol();
    }

    private boolean isDigitAt(int index) {
        return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }

    private Span skipName(int start) {
        while (position < text.length() && isNamePart(text.codePointAt(position))) {
            position = text.offsetByCodePoints(position, 1);
        }
        return new Span(text, start, position);
    }

    private int endOf(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        return matcher.lookingAt() ? matcher.end() : -1;
    }

    private Token number() {
        int start = position;
        int dateEnd = endOf(BARE_DATE);
        if (dateEnd >= 0) {
            Span date = new Span(text, start, dateEnd);
            throw date.refuse(
                    date.quoted() + " is ambiguous: it could be a date or arithmetic",
                    "Write a date in quotes and year first, as '2024-06-01', or put spaces around the operators.");
        }
        int end = endOf(NUMBER);
        position = end;
        Span span = skipName(start);
        if (span.end() > end) {
            throw span.refuse(
                    span.quoted() + " is not a number", "Write a number as 12 or 1.5, and put text in quotes.");
        }
        String digits = span.source().replace("_", "");
        char suffix = Character.toLowerCase(digits.charAt(digits.length() - 1));
        NumberText.parse(Character.isLetter(suffix) ? digits.substring(0, digits.length() - 1) : digits, span, limits);
        return new Token(Kind.NUMBER, digits.toLowerCase(Locale.ROOT), span);
    }

    private Token quoted(Kind kind, String closers) {
        int start = position++;
        StringBuilder value = new StringBuilder();
        while (position < text.length() && text.charAt(position) != '\n' && text.charAt(position) != '\r') {
            char c = text.charAt(position++);
            if (c == '\\' && position < text.length()) {
                value.append(escape());
            } else if (c == UNDECODED) {
                // A value with a lost letter would silently match nothing.
                throw new Span(text, position - 1, position)
                        .refuse("A character was lost here (U+FFFD)", WRONG_ENCODING);
            } else if (closers.indexOf(c) < 0) {
                value.append(c);
            } else if (position < text.length() && closers.indexOf(text.charAt(position)) >= 0) {
                // A doubled quote is the straight one, which an editor may have curled along with the rest.
                value.append(closers.charAt(closers.length() - 1));
                position++;
            } else {
                return new Token(kind, value.toString(), new Span(text, start, position));
            }
        }
        throw new Span(text, start, position)
                .refuse(
                        "This quote is not closed",
                        "Close it on the same line. Inside it, write a quote twice or after a backslash.");
    }

    private char escape() {
        int known = ESCAPES.indexOf(text.charAt(position));
        if (known >= 0) {
            position++;
            return ESCAPED.charAt(known);
        } else if (endOf(UNICODE_ESCAPE) >= 0) {
            position += 5;
            return (char) Integer.parseInt(text, position - 4, position, 16);
        }
        Span span = new Span(text, position - 1, position + 1);
        throw span.refuse(span.quoted() + " is not an escape", "Write a backslash twice.");
    }

    private Token symbol() {
        for (int end = Math.min(position + 2, text.length()); end > position; end--) {
            Span span = new Span(text, position, end);
            String symbol = SPELLINGS.getOrDefault(span.source(), span.source());
            if (SYMBOLS.contains(symbol)) {
                position = end;
                return new Token(Kind.SYMBOL, symbol, span);
            }
        }
        int c = text.codePointAt(position);
        Span span = new Span(text, position, position + Character.charCount(c));
        throw span.refuse(
                String.format(Locale.ROOT, "The character %s (U+%04X) has no meaning here", span.quoted(), c),
                switch (c) {
                    case '&', '|' -> "Join conditions with && or ||.";
                    case '[', '{' -> "Write a list as in (1, 2).";
                    case 0, UNDECODED -> WRONG_ENCODING;
                    default -> "Remove it, or put text in quotes.";
                });
    }
}
