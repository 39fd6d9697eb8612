package dev.exprtree.text;

import dev.exprtree.text.JavaSource.Line;
import dev.exprtree.text.Token.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** Checks the order and the nesting of a filter's tokens without recursion, and spells them as Java. */
final class Normaliser {
    private static final Set<String> ORDERS = Set.of("<", "<=", ">", ">=");
    private static final Set<String> OTHER_OPERATORS = Set.of("==", "!=", "+", "-", "*", "/", "%");

    private final List<Token> input;
    private final TextLimits limits;
    private final JavaSource source = new JavaSource();
    private final Deque<Level> outer = new ArrayDeque<>();
    private Level level;
    private int next;
    private int pathLength;
    private int unnumbered;
    private boolean numbered;

    private enum Extent {
        TEXT,
        BRACKET,
        LIST,
        /** As in SQL, {@code not a > b} negates the comparison: it reaches to the next {@code and} or {@code or}. */
        NEGATION
    }

    /** A stretch of tokens that is still open; in a list, the current item. */
    private static final class Level {
        final Extent extent;
        final Token opener;
        final int base;
        final List<Line> lines = new ArrayList<>();

        /** Lambdas and conditionals, which nest up to the end of the stretch. */
        int lasting;

        int signs;
        int openQuestions;

        /** Operators and calls since the last {@code &&} or {@code ||}. */
        int chain;

        Level(Extent extent, Token opener, int base) {
            this.extent = extent;
            this.opener = opener;
            this.base = base;
        }

        int depth() {
            return base + lasting + signs;
        }
    }

    private Normaliser(List<Token> input, TextLimits limits) {
        this.input = input;
        this.limits = limits;
        this.level = new Level(Extent.TEXT, input.get(0), 0);
    }

    static JavaSource spell(List<Token> tokens, TextLimits limits) {
        return new Normaliser(tokens, limits).readAll();
    }

    private JavaSource readAll() {
        boolean wantsValue = true;
        while (wantsValue || peek(0).kind() != Kind.END) {
            Token token = take();
            wantsValue = wantsValue ? beforeValue(token) : afterValue(token);
            if (level.depth() > limits.nesting()) {
                throw token.span()
                        .refuse("The text nests more than " + limits.nesting() + " levels deep", "Flatten it.");
            } else if (level.chain > Checker.DEEPEST) {
                throw Checker.tooDeep(token.span());
            }
        }
        closeNegations(peek(0));
        if (level.extent != Extent.TEXT) {
            throw level.opener.span().refuse("This bracket is not closed", "Add a ')'.");
        }
        requireNoQuestion(peek(0));
        source.add(level.lines);
        return source;
    }

    private Token peek(int ahead) {
        return input.get(Math.min(next + ahead, input.size() - 1));
    }

    private Token take() {
        Token token = peek(0);
        next++;
        return token;
    }

    /** The token before the one just taken. */
    private Token previous() {
        return peek(-2);
    }

    private void write(Token token, String spelling) {
        level.lines.add(new Line(token, spelling));
    }

    private void writeSymbol(String symbol, Token typed) {
        write(new Token(Kind.SYMBOL, symbol, typed.span()), symbol);
    }

    /** Each of the two states returns whether a value must come next. */
    private boolean beforeValue(Token token) {
        boolean startsItem = level.lines.isEmpty() && (level.extent == Extent.TEXT || level.extent == Extent.LIST);
        if (startsItem && startsLambda(token)) {
            return true;
        } else if (token.is(")") && level.extent == Extent.LIST && previous() == level.opener) {
            return close(token);
        } else if (token.is("(")) {
            return open(Extent.BRACKET, token);
        } else if (token.is("!") || token.is("-") || token.is("+")) {
            level.signs++;
            write(token, token.text());
            return true;
        } else if (token.isWord("not")) {
            return open(Extent.NEGATION, token);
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
        } else if (token.is("(")
                && level.lines.get(level.lines.size() - 1).token().isName()) {
            level.chain++;
            return open(Extent.LIST, token);
        } else if (token.is(")")) {
            return close(token);
        } else if (token.is(",")) {
            comma(token);
        } else if (token.is("?") || token.is(":") || token.is("&&") || token.is("||")) {
            connective(token.text(), token);
        } else if (token.isWord("and") || token.isWord("or")) {
            connective(token.isWord("and") ? "&&" : "||", token);
        } else {
            operator(token);
        }
        return true;
    }

    private void connective(String symbol, Token token) {
        closeNegations(token);
        level.signs = 0;
        level.chain = 0;
        if (symbol.equals("?")) {
            level.openQuestions++;
            level.lasting++;
        } else if (symbol.equals(":") && --level.openQuestions < 0) {
            throw token.unexpected("an operator", "Compare with ==, as in name == 'text'.");
        }
        writeSymbol(symbol, token);
    }

    private void operator(Token token) {
        level.signs = 0;
        level.chain++;
        if (token.isWord("in") || (token.isWord("not") && peek(0).isWord("in"))) {
            membership(token);
        } else if (token.isWord("is") && peek(peek(0).isWord("not") ? 1 : 0).isWord("null")) {
            writeSymbol((peek(0).isWord("not") && take().isName()) ? "!=" : "==", token);
        } else if (token.kind() == Kind.SYMBOL
                && (ORDERS.contains(token.text()) || OTHER_OPERATORS.contains(token.text()))) {
            write(token, ORDERS.contains(token.text()) ? "<=" : token.text());
        } else {
            throw token.unexpected("an operator", adviceOn(token));
        }
    }

    private String adviceOn(Token token) {
        if (token.isWord("like") || token.isWord("contains") || token.isWord("matches")) {
            return "Search text with name.contains('x'), startsWith or endsWith.";
        } else if (token.isWord("between")) {
            return "Write a range as a >= 1 && a <= 5.";
        } else if (previous().kind() == Kind.TEXT && previous().span().touches(token.span())) {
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
    private void membership(Token first) {
        boolean negated = first.isWord("not");
        Token operator = new Token(
                Kind.SYMBOL, negated ? "not in" : "in", first.span().through((negated ? take() : first).span()));
        if (peek(0).is("(")) {
            write(operator, "<= x");
            open(Extent.LIST, take());
        } else if (peek(0).is("?")) {
            write(operator, "<=");
        } else {
            throw peek(0).unexpected("a list", "Write it as in (1, 2).");
        }
    }

    private void comma(Token comma) {
        closeNegations(comma);
        Level item = level;
        if (item.extent == Extent.LIST) {
            leave(comma);
            write(comma, ",");
            outer.push(level);
            level = new Level(Extent.LIST, item.opener, item.base);
        } else if (previous().kind() == Kind.NUMBER
                && peek(0).kind() == Kind.NUMBER
                && comma.span().touches(peek(0).span())) {
            Span number = previous().span().through(peek(0).span());
            throw NumberText.ambiguousComma(number.source(), number);
        } else {
            throw comma.unexpected("an operator", "Join conditions with && or ||.");
        }
    }

    private boolean open(Extent extent, Token opener) {
        writeSymbol(extent == Extent.NEGATION ? "!" : "(", opener);
        outer.push(level);
        level = new Level(extent, opener, level.depth() + 1);
        return true;
    }

    private boolean close(Token bracket) {
        closeNegations(bracket);
        if (level.extent == Extent.TEXT) {
            throw bracket.span().refuse("This bracket was not opened", "Remove it, or add a '('.");
        }
        leave(bracket);
        pathLength = 1;
        write(bracket, ")");
        return false;
    }

    private void closeNegations(Token end) {
        while (level.extent == Extent.NEGATION) {
            leave(end);
        }
    }

    private void leave(Token end) {
        requireNoQuestion(end);
        List<Line> inner = level.lines;
        level = outer.pop();
        level.lines.addAll(inner.size() > 1 ? List.of(source.add(inner)) : inner);
    }

    private void requireNoQuestion(Token end) {
        if (level.openQuestions > 0) {
            throw end.unexpected("the ':' of a conditional", "Write it as test ? a : b.");
        }
    }
}
