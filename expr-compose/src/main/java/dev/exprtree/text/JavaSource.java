package dev.exprtree.text;

import dev.exprtree.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * The Java that JavaParser is given, laid out to keep it on its cheapest paths.
 *
 * <ul>
 *   <li>Each token has a line of its own, so that a node's line leads back to it.
 *   <li>Every name and value is written {@code x}, and every comparison of order {@code <=}, so that the parser meets no
 *       keyword, cast or type argument.
 *   <li>What a bracket holds is a part of its own, and the parts are the arguments of one call: {@code a * (b + c)}
 *       becomes {@code x(b + c, a * (part0))}. The parser needs 5 kB of stack for each bracket that it is inside.
 * </ul>
 */
final class JavaSource {
    private final List<Token> tokens = new ArrayList<>();
    private final StringBuilder java = new StringBuilder("x(");
    private int partCount;

    /** A token with its spelling in the Java. */
    record Line(Token token, String java) {}

    /** Adds a part, and returns the line that stands for it. The part that is added last is the whole text. */
    Line add(List<Line> part) {
        java.append(partCount == 0 ? "" : ",");
        for (Line line : part) {
            java.append('\n').append(line.java);
            tokens.add(line.token);
        }
        Span span =
                part.get(0).token.span().through(part.get(part.size() - 1).token.span());
        return new Line(new Token(Kind.PART, Integer.toString(partCount++), span), "x");
    }

    String java() {
        return java + ")";
    }

    /** The token on a line of the Java, counted from 1; the first line opens the call. */
    Token onLine(int line) {
        return tokens.get(line - 2);
    }
}
