package dev.exprtree.text;

import dev.exprtree.text.Token.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Turns tokens into a plain Java expression for JavaParser, having checked their order and their nesting without
 * recursion. Each token gets a line of its own, so that a node's line leads back to it. Every name and value is written
 * {@code x}, and every comparison of order {@code <=}: the parser then meets no keyword, cast or type argument.
 */
final class JavaSource {
    private static final Map<String, String> JAVA_OPERATORS = Map.of(
            "<", "<=", "<=", "<=", ">", "<=", ">=", "<=", "==", "==", "!=", "!=", "+", "+", "-", "-", "*", "*", "/",
            "/");

    private final List<Token> input;
    private final TextLimits limits;
    private final List<Token> tokens = new ArrayList<>();
    private final StringBuilder java = new StringBuilder();
    private final Deque<Level> outer = new ArrayDeque<>();
    private Level level;
    private int next;
    private int pathLength;
    private int unnumbered;
    private boolean numbered;

    /** The whole text, or what a bracket holds. */
    private static final class Level {
        final Token opener;
        final boolean isList;
        final int base;

        /** Levels that last to the end of the bracket or the next comma: lambdas and conditionals. */
        int lasting;

        /** Levels that last as long as a {@code not}. */
        int negated;

        int signs;
        int openNots;
        int openQuestions;

        Level(Token opener, boolean isList, int base) {
            this.opener = opener;
            this.isList = isList;
            this.base = base;
        }

        int depth() {
            return base + lasting + negated + signs;
        }
    }

    JavaSource(List<Token> input, TextLimits limits) {
        this.input = input;
        this.limits = limits;
        this.level = new Level(input.get(0), false, 0);
        boolean wantsValue = true;
        while (wantsValue || peek(0).kind() != Kind.END) {
            Token token = take();
            wantsValue = wantsValue ? beforeValue(token) : afterValue(token);
            if (level.depth() > limits.nesting()) {
                throw token.span()
                        .refuse("The text nests more than " + limits.nesting() + " levels deep", "Flatten it.");
            }
        }
        if (!outer.isEmpty()) {
            throw level.opener.span().refuse("This bracket is not closed", "Add a ')'.");
        }
        endItem(peek(0));
    }

    String java() {
        return java.toString();
    }

    /** The token that stands on a line of the Java, counted from 1. */
    Token onLine(int line) {
        return tokens.get(line - 1);
    }

    private Token peek(int ahead) {
        return input.get(Math.min(next + ahead, input.size() - 1));
    }

    private Token take() {
        Token token = peek(0);
        next++;
        return token;
    }

    private Token last() {
        return tokens.get(tokens.size() - 1);
    }

    private void write(Token token, String spelling) {
        java.append(tokens.isEmpty() ? "" : "\n").append(spelling);
        tokens.add(token);
    }

    /** Each of the two states returns whether a value must come next. */
    private boolean beforeValue(Token token) {
        boolean opensList = level.isList && last() == level.opener;
        if ((tokens.isEmpty() || opensList) && startsLambda(token)) {
            return true;
        } else if (token.is(")") && opensList) {
            return close(token);
        } else if (token.is("(")) {
            return open(token, false);
        } else if (token.is("!") || token.is("-") || token.is("+")) {
            level.signs++;
            write(token, token.text());
            return true;
        } else if (token.isWord("not")) {
            // As in SQL, "not a > b" negates the comparison.
            level.negated += level.signs + 1;
            level.signs = 0;
            level.openNots++;
            write(new Token(Kind.SYMBOL, "!", token.span()), "!(");
            return true;
        }
        pathLength = 1;
        write(value(token), "x");
        return false;
    }

    private boolean startsLambda(Token token) {
        boolean bracketed = token.is("(") && peek(0).isName() && peek(1).is(")") && peek(2).is("->");
        if (!bracketed && !(token.isName() && peek(0).is("->"))) {
            return false;
        }
        write(bracketed ? take() : token, "x");
        next += bracketed ? 1 : 0;
        write(take(), "->");
        level.lasting++;
        return true;
    }

    private Token value(Token token) {
        if (token.is("?")) {
            return argument(token);
        } else if (token.isWord("true") || token.isWord("false") || token.isWord("null")) {
            return new Token(Kind.CONSTANT, token.text(), token.span());
        } else if (token.kind() == Kind.SYMBOL || token.kind() == Kind.END) {
            throw token.unexpected("a field or a value", "Write a condition such as name == 'text'.");
        }
        return token;
    }

    private Token argument(Token mark) {
        boolean hasNumber = peek(0).kind() == Kind.NUMBER && mark.span().touches(peek(0).span());
        Token end = hasNumber ? take() : mark;
        numbered |= hasNumber;
        String position = hasNumber ? end.text() : String.valueOf(++unnumbered);
        if (numbered && unnumbered > 0) {
            throw mark.span().refuse("The text mixes ? with numbered arguments", "Number them all: ?1, ?2.");
        }
        return new Token(Kind.ARGUMENT, position, mark.span().through(end.span()));
    }

    private boolean afterValue(Token token) {
        if (token.is(".")) {
            return member(token);
        } else if (token.is("(") && last().isName()) {
            return open(token, true);
        } else if (token.is(")")) {
            return close(token);
        }
        level.signs = 0;
        if (token.is(",")) {
            comma(token);
        } else if (token.is("?") || (token.is(":") && level.openQuestions > 0)) {
            closeNots();
            level.openQuestions += token.is("?") ? 1 : -1;
            level.lasting += token.is("?") ? 1 : 0;
            write(token, token.text());
        } else if (token.is("&&") || token.isWord("and") || token.is("||") || token.isWord("or")) {
            closeNots();
            String symbol = token.is("&&") || token.isWord("and") ? "&&" : "||";
            write(new Token(Kind.SYMBOL, symbol, token.span()), symbol);
        } else if (token.isWord("in") || (token.isWord("not") && peek(0).isWord("in"))) {
            return membership(token);
        } else if (token.isWord("is") && peek(peek(0).isWord("not") ? 1 : 0).isWord("null")) {
            String symbol = peek(0).isWord("not") && take().isName() ? "!=" : "==";
            write(new Token(Kind.SYMBOL, symbol, token.span()), symbol);
        } else if (token.kind() == Kind.SYMBOL && (token.is("%") || JAVA_OPERATORS.containsKey(token.text()))) {
            write(token, JAVA_OPERATORS.getOrDefault(token.text(), "%"));
        } else {
            throw token.unexpected("an operator", adviceOn(token));
        }
        return true;
    }

    private String adviceOn(Token token) {
        if (token.isWord("like") || token.isWord("contains") || token.isWord("matches")) {
            return "Search text with name.contains('x'), startsWith or endsWith.";
        } else if (token.isWord("between")) {
            return "Write a range as a >= 1 && a <= 5.";
        } else if (last().kind() == Kind.TEXT && last().span().touches(token.span())) {
            return "Inside quotes, write a quote twice or after a backslash.";
        }
        return "Compare with == != < <= > >= or in, and join conditions with && or ||.";
    }

    private boolean member(Token dot) {
        Token name = take();
        if (!name.isName()) {
            throw name.unexpected("a name after the dot", "Write a path such as a.b.");
        }
        // A lambda's parameter may come first and a method last; the exact count needs the fields.
        if (++pathLength > limits.pathDepth() + 2) {
            throw FieldSet.tooDeep(name.span(), limits);
        }
        write(dot, ".");
        write(name, "x");
        return false;
    }

    /** {@code a in (b, c)} is written as {@code a <= x(b, c)}, which has the precedence of a comparison. */
    private boolean membership(Token first) {
        boolean negated = first.isWord("not");
        Token operator = new Token(
                Kind.SYMBOL, negated ? "not in" : "in", first.span().through((negated ? take() : first).span()));
        if (peek(0).is("(")) {
            write(operator, "<= x");
            return open(take(), true);
        } else if (!peek(0).is("?")) {
            throw peek(0).unexpected("a list", "Write it as in (1, 2).");
        }
        write(operator, "<=");
        return true;
    }

    private void comma(Token comma) {
        Token after = peek(0);
        if (level.isList) {
            endItem(comma);
            write(comma, ",");
        } else if (last().kind() == Kind.NUMBER
                && after.kind() == Kind.NUMBER
                && comma.span().touches(after.span())) {
            Span number = last().span().through(after.span());
            throw NumberText.ambiguousComma(number.source(), number);
        } else {
            throw comma.unexpected("an operator", "Join conditions with && or ||.");
        }
    }

    private boolean open(Token bracket, boolean isList) {
        outer.push(level);
        level = new Level(bracket, isList, level.depth() + 1);
        write(bracket, "(");
        return true;
    }

    private boolean close(Token bracket) {
        if (outer.isEmpty()) {
            throw bracket.span().refuse("This bracket was not opened", "Remove it, or add a '('.");
        }
        endItem(bracket);
        level = outer.pop();
        pathLength = 1;
        write(bracket, ")");
        return false;
    }

    private void endItem(Token end) {
        closeNots();
        if (level.openQuestions > 0) {
            throw end.unexpected("the ':' of a conditional", "Write it as test ? a : b.");
        }
        level.lasting = 0;
    }

    private void closeNots() {
        java.append(")".repeat(level.openNots));
        level.openNots = 0;
        level.negated = 0;
    }
}
