package dev.exprtree.text;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import java.util.List;

/** JavaParser's tree of a text, with the way back from each of its nodes to the tokens as they were typed. */
final class Syntax {
    private final JavaSource source;
    private final List<Expression> parts;

    Syntax(List<Token> tokens, TextLimits limits) {
        this.source = Normaliser.spell(tokens, limits);
        // The passes that are switched off recurse along a run of ||, which may be 20,000 long.
        ParserConfiguration configuration = new ParserConfiguration()
                .setLanguageLevel(ParserConfiguration.LanguageLevel.RAW)
                .setAttributeComments(false)
                .setDetectOriginalLineSeparator(false);
        ParseResult<Expression> result = new JavaParser(configuration).parseExpression(source.java());
        this.parts = result.getResult()
                .filter(parsed -> result.isSuccessful())
                .map(parsed -> parsed.asMethodCallExpr().getArguments())
                .orElseThrow(() -> tokens.get(0)
                        .span()
                        .refuse("This is not an expression", "Write a condition such as name == 'text'."));
    }

    Expression root() {
        return parts.get(parts.size() - 1);
    }

    /** What an expression stands for, without the brackets around it. */
    Expression content(Expression expression) {
        Expression content = expression;
        while (content.isEnclosedExpr()
                || (content.isNameExpr() && first(content).kind() == Token.Kind.PART)) {
            content = content.isEnclosedExpr()
                    ? content.asEnclosedExpr().getInner()
                    : parts.get(Integer.parseInt(first(content).text()));
        }
        return content;
    }

    Token first(com.github.javaparser.ast.Node node) {
        return source.onLine(node.getBegin().orElseThrow().line);
    }

    Token last(com.github.javaparser.ast.Node node) {
        return source.onLine(node.getEnd().orElseThrow().line);
    }

    Token operator(BinaryExpr binary) {
        return source.onLine(binary.getLeft().getEnd().orElseThrow().line + 1);
    }

    Span span(Expression node) {
        return first(node).span().through(last(node).span());
    }
}
