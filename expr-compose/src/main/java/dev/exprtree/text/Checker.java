package dev.exprtree.text;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.exprtree.text.CheckedOperand.Computed;
import dev.exprtree.text.CheckedOperand.Literal;
import dev.exprtree.text.CheckedOperand.Path;
import dev.exprtree.text.CheckedOperand.Typed;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Type-checks JavaParser's tree against the listed fields. What it has no rule for is refused. */
final class Checker {
    private static final Map<String, Binary.Operator> OPERATORS =
            Arrays.stream(Binary.Operator.values()).collect(Collectors.toMap(Binary.Operator::symbol, each -> each));

    /** Operations one upon another, which a chain such as {@code a + b + c} is too. Each takes about 1 kB of stack. */
    static final int DEEPEST = 320;

    final Syntax syntax;
    final Typer typer;
    final TypedComparisons comparisons;
    private final List<Class<?>> argumentTypes;
    private final MemberChecks calls = new MemberChecks(this);
    private int depth;

    Checker(Syntax syntax, Typer typer, List<Class<?>> argumentTypes) {
        this.syntax = syntax;
        this.typer = typer;
        this.comparisons = new TypedComparisons(typer);
        this.argumentTypes = argumentTypes;
    }

    /** Checks the whole text, which may be a lambda on the row. */
    CheckedOperand checkRoot(FieldSet fields) {
        Expression root = syntax.root();
        Path row = typer.root(fields, syntax.span(root));
        Lexical names = new Lexical(row, Map.of(), 0);
        return root instanceof LambdaExpr lambda
                ? check(bodyOf(lambda), names.declaring(syntax.first(lambda).text(), row))
                : check(root, names);
    }

    static Expression bodyOf(LambdaExpr lambda) {
        return lambda.getExpressionBody().orElseThrow();
    }

    CheckedOperand check(Expression bracketed, Lexical names) {
        Expression expression = syntax.content(bracketed);
        Span span = syntax.span(expression);
        if (++depth > DEEPEST) {
            throw tooDeep(span);
        }
        CheckedOperand result = dispatch(expression, names, span);
        depth--;
        return result;
    }

    static TextException tooDeep(Span span) {
        return span.refuse(
                "Too many operations are applied one upon another", "Use fewer; only && and || may run on and on.");
    }

    private CheckedOperand dispatch(Expression expression, Lexical names, Span span) {
        if (expression instanceof NameExpr) {
            return leaf(syntax.first(expression), names);
        } else if (expression instanceof FieldAccessExpr access) {
            return calls.field(check(access.getScope(), names), syntax.last(access));
        } else if (expression instanceof MethodCallExpr call) {
            return calls.check(call, names, span);
        } else if (expression instanceof BinaryExpr binary) {
            return binary(binary, names, span);
        } else if (expression instanceof ConditionalExpr choice) {
            return conditional(choice, names, span);
        } else if (expression instanceof UnaryExpr unary) {
            CheckedOperand operand = check(unary.getExpression(), names);
            Token sign = syntax.first(unary);
            return sign.is("!")
                    ? new Computed(span, Nodes.not(typer.condition(operand)))
                    : TypedArithmetic.sign(typer, sign.is("-"), operand, span);
        }
        throw span.refuse("A lambda is not allowed here", "Use one only as the whole text, or in any, all or count.");
    }

    private CheckedOperand leaf(Token token, Lexical names) {
        Span span = token.span();
        return switch (token.kind()) {
            case TEXT -> new Literal(span, token.text(), String.class);
            case NUMBER -> number(token);
            case ARGUMENT -> argument(token);
            case CONSTANT ->
                token.text().equalsIgnoreCase("null")
                        ? new Literal(span, null, Void.class)
                        : new Literal(span, token.text().equalsIgnoreCase("true"), boolean.class);
            default -> {
                Path variable = names.variables().get(token.text());
                yield variable != null
                        ? variable.at(span)
                        : typer.member(names.subject().at(span), token.text(), span);
            }
        };
    }

    private CheckedOperand number(Token token) {
        String text = token.text();
        boolean hasSuffix = Character.isLetter(text.charAt(text.length() - 1));
        BigDecimal value =
                NumberText.parse(hasSuffix ? text.substring(0, text.length() - 1) : text, token.span(), typer.limits);
        boolean fractional = text.chars().anyMatch(c -> ".efd".indexOf(c) >= 0);
        return Literal.number(token.span(), value, fractional ? double.class : hasSuffix ? long.class : int.class);
    }

    private CheckedOperand argument(Token token) {
        int position = token.text().matches("\\d{1,9}") ? Integer.parseInt(token.text()) : 0;
        if (position < 1 || position > argumentTypes.size()) {
            throw token.span()
                    .refuse(
                            "There is no argument " + Span.quote(token.text()),
                            argumentTypes.isEmpty()
                                    ? "Write the value itself."
                                    : "They run from ?1 to ?" + argumentTypes.size() + ".");
        }
        return new CheckedOperand.Argument(token.span(), position - 1, argumentTypes.get(position - 1));
    }

    private CheckedOperand binary(BinaryExpr binary, Lexical names, Span span) {
        Token symbol = syntax.operator(binary);
        if (symbol.is("&&") || symbol.is("||")) {
            return new Computed(span, run(binary, names));
        }
        CheckedOperand left = check(binary.getLeft(), names);
        if (symbol.is("in") || symbol.is("not in")) {
            Node contained = TypedMembership.of(typer, left, items(binary.getRight(), symbol, names));
            return new Computed(span, symbol.is("in") ? contained : Nodes.not(contained));
        }
        CheckedOperand right = check(binary.getRight(), names);
        Binary.Operator operator = Objects.requireNonNull(OPERATORS.get(symbol.text()));
        return switch (operator) {
            case EQUAL -> new Computed(span, comparisons.equal(left, right));
            case NOT_EQUAL -> new Computed(span, comparisons.notEqual(left, right));
            default ->
                operator.isComparison()
                        ? new Computed(span, comparisons.order(operator, left, right))
                        : TypedArithmetic.apply(typer, operator, left, right, span);
        };
    }

    /** A run of one logical operator leans to the left, and is walked without recursion. */
    private Node run(BinaryExpr last, Lexical names) {
        Deque<Expression> terms = new ArrayDeque<>();
        Expression rest = last;
        while (rest instanceof BinaryExpr link && link.getOperator() == last.getOperator()) {
            terms.push(link.getRight());
            rest = link.getLeft();
        }
        terms.push(rest);
        List<Node> conditions = new ArrayList<>();
        for (Expression term : terms) {
            conditions.add(typer.condition(check(term, names)));
        }
        return Nodes.logical(
                last.getOperator() == BinaryExpr.Operator.AND ? Logical.Operator.AND : Logical.Operator.OR, conditions);
    }

    private List<CheckedOperand> items(Expression list, Token operator, Lexical names) {
        boolean isBracketed = list instanceof MethodCallExpr call && syntax.first(call.getName()) == operator;
        return checkAll(isBracketed ? list.asMethodCallExpr().getArguments() : List.of(list), names);
    }

    List<CheckedOperand> checkAll(List<Expression> expressions, Lexical names) {
        List<CheckedOperand> operands = new ArrayList<>();
        for (Expression expression : expressions) {
            operands.add(check(expression, names));
        }
        return operands;
    }

    private CheckedOperand conditional(ConditionalExpr choice, Lexical names, Span span) {
        Node test = typer.condition(check(choice.getCondition(), names));
        CheckedOperand then = check(choice.getThenExpr(), names);
        CheckedOperand otherwise = check(choice.getElseExpr(), names);
        Class<?> common = typer.common(then, otherwise);
        if (common == Void.class) {
            throw span.refuse("Both branches are null", "Write null alone.");
        }
        boolean mayBeNull = !(isPlain(then) && isPlain(otherwise));
        CheckedOperand result =
                new CheckedOperand.Choice(span, test, then, otherwise, mayBeNull ? Types.box(common) : common);
        return then instanceof Typed || otherwise instanceof Typed || mayBeNull
                ? new Computed(span, typer.alone(result))
                : result;
    }

    /** Whether a branch is anything but null or a box, which must not be unboxed on its way through. */
    private static boolean isPlain(CheckedOperand branch) {
        return !branch.isNull() && !(branch instanceof Typed && Types.isBox(branch.type()));
    }
}
