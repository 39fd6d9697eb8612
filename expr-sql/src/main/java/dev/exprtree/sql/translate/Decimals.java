package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Translates the methods that give a BigDecimal, with the scale of its term and its {@link JavaScale}. */
final class Decimals {
    /** What every engine can hold. */
    private static final int MOST_DIGITS = 30;

    /** With more digits after the point, BigDecimal.toString may write an exponent. */
    private static final int MOST_PLAIN_DIGITS = 6;

    private final SqlTranslation translation;
    private final Dialect dialect;
    private final Operations operations;
    private final ScaleRules scales;

    Decimals(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
        this.operations = new Operations(translation);
        this.scales = new ScaleRules(translation);
    }

    /** Whether this is {@code new BigDecimal(int)} or {@code new BigDecimal(long)}. */
    static boolean isOfWhole(Node node) {
        return node instanceof New
                && node.type() == BigDecimal.class
                && node.children().size() == 1
                && SqlType.of(node.children().get(0).type(), false).isIntegral();
    }

    /** The terms, in a form in which they can be compared or share a column without losing a digit. */
    static List<Term> aligned(Dialect dialect, List<Term> terms) {
        SqlType common = SqlType.common(terms);
        if (!dialect.has(Feature.ROUNDS_MIXED_SCALES) || !common.is(BigDecimal.class) || common.scale() <= 0) {
            return terms;
        }
        return terms.stream()
                .map(term -> term.type().scale() == common.scale() ? term : dialect.cast(term, common))
                .toList();
    }

    @Nullable
    Scalar call(Call call) {
        List<Node> nodes = call.children();
        String name = Refusals.nameOf(call.method());
        return switch (name) {
            case "BigDecimal.valueOf(long)" -> Scalar.of(ofWhole(nodes.get(0)), BigDecimal.class);
            case "BigDecimal.valueOf(long, int)" -> {
                int scale = digits(nodes.get(1));
                yield fixed(moved(ofWhole(nodes.get(0)), -scale), scale);
            }
            case "BigDecimal.movePointLeft(int)" -> movePoint(operand(nodes.get(0)), -digits(nodes.get(1)));
            case "BigDecimal.movePointRight(int)" -> movePoint(operand(nodes.get(0)), digits(nodes.get(1)));
            case "BigDecimal.setScale(int)", "BigDecimal.setScale(int, RoundingMode)" -> {
                int scale = digits(nodes.get(1));
                RoundingMode mode = nodes.size() > 2 ? mode(nodes.get(2)) : RoundingMode.UNNECESSARY;
                yield fixed(setScale(term(nodes.get(0)), scale, mode), scale);
            }
            case "BigDecimal.divide(BigDecimal, int, RoundingMode)" -> {
                int scale = digits(nodes.get(2));
                yield fixed(
                        division(term(nodes.get(0)), nodes.get(1), mode(nodes.get(3)))
                                .apply(scale),
                        scale);
            }
            case "BigDecimal.divide(BigDecimal, RoundingMode)" -> {
                Scalar dividend = operand(nodes.get(0));
                Term quotient = scales.atScaleOf(dividend, division(dividend.term(), nodes.get(1), mode(nodes.get(2))));
                yield decimal(quotient, () -> scales.detached(dividend));
            }
            case "BigDecimal.remainder(BigDecimal)" -> remainder(operand(nodes.get(0)), nodes.get(1));
            case "BigDecimal.divide(BigDecimal)", "BigDecimal.divide(BigDecimal, MathContext)" ->
                throw translation.refuse(
                        "SQL can divide decimals exactly only to a stated scale",
                        "Use divide(divisor, scale, roundingMode).");
            default ->
                call.type() == BigDecimal.class && dialect.spelling(name) != null
                        ? listed(call, nodes.stream().map(this::operand).toList())
                        : null;
        };
    }

    private Scalar listed(Call call, List<Scalar> operands) {
        Scalar a = operands.get(0);
        Scalar b = operands.get(operands.size() - 1);
        String name = call.method().getName();
        Term result = apply(
                Refusals.nameOf(call.method()),
                operands.stream().map(Scalar::term).toList());
        return decimal(result, () -> switch (name) {
            case "add", "subtract" -> scales.greater(a, b);
            case "multiply" -> scales.product(a, b);
            case "min", "max" -> {
                List<Term> isFirst = List.of(Terms.compare(a.term(), name.equals("min") ? "<=" : ">=", b.term()));
                yield scales.merged(
                        List.of(a, b),
                        false,
                        scaleOf -> Terms.cases(isFirst, List.of(scaleOf.apply(a), scaleOf.apply(b))));
            }
            case "stripTrailingZeros" ->
                new JavaScale.Stripped(Math.max(0, a.javaScale().most()));
            default -> a.javaScale() instanceof JavaScale.OfSum ? scales.detached(a) : a.javaScale();
        });
    }

    /** What {@code toPlainString} or {@code toString} gives. */
    Term text(SqlValue value, boolean isPlain) {
        Scalar decimal = operand(value);
        JavaScale scale = decimal.javaScale();
        if (!ScaleRules.isBounded(scale.most())) {
            throw translation.refuse(
                    "SQL has the text of a decimal only if its scale is known",
                    "Call setScale first, then toPlainString.");
        } else if (!isPlain && (scale.least() < 0 || scale.most() > MOST_PLAIN_DIGITS)) {
            throw translation.refuse(
                    "SQL has the toString() of a decimal only at a scale from 0 to " + MOST_PLAIN_DIGITS
                            + ", as Java may write an exponent at any other",
                    "Call toPlainString, or setScale first.");
        }
        int most = Math.max(0, scale.most());
        Term text = text(decimal.term(), most);
        return scale instanceof JavaScale.Fixed || most == 0
                ? text
                : operations.apply("shorterText", String.class, text, Terms.number(most), scales.term(decimal));
    }

    /** The digits of a value that has at most this many after the point, filled up with zeros. */
    Term text(Term term, int scale) {
        return operations.apply("decimalText", String.class, withScale(term, scale), Terms.number(scale));
    }

    private Scalar movePoint(Scalar value, int places) {
        return decimal(moved(value.term(), places), () -> scales.moved(value, places));
    }

    private Scalar operand(Node node) {
        return operand(translation.value(node));
    }

    private Scalar operand(SqlValue value) {
        return decimal(translation.encodings().standard(value, BigDecimal.class), () -> scales.of(value));
    }

    private static Scalar fixed(Term term, int scale) {
        return decimal(term, () -> new JavaScale.Fixed(scale));
    }

    private static Scalar decimal(Term term, Supplier<JavaScale> scale) {
        return Scalar.of(term, BigDecimal.class).scaled(scale);
    }

    /** A row of the table, whose type holds every digit of the result. */
    private Term apply(String method, List<Term> operands) {
        List<Integer> own = operands.stream().map(term -> term.type().scale()).toList();
        boolean multiplies = method.contains("multiply");
        int scale = own.contains(SqlType.UNKNOWN_SCALE)
                ? SqlType.UNKNOWN_SCALE
                : multiplies ? own.get(0) + own.get(1) : Collections.max(own);
        Term result = operations.apply(
                method, typeOf(scale, operands), multiplies ? operands : aligned(dialect, operands), false);
        return multiplies || method.matches(".*(add|subtract).*")
                ? SqlArithmetic.exactDecimal(dialect, result)
                : result;
    }

    /** A column's text or binary fraction as a decimal of a scale, which may be unknown. A lost digit is an error. */
    Term ofColumn(Term value, String column, int scale) {
        SqlType type = typeOf(scale, List.of(value));
        if (type.hasUnknownScale()) {
            return dialect.cast(value, type);
        }
        Term text = value.type().is(String.class)
                ? value
                : dialect.cast(dialect.withAllDigits(value), SqlType.of(String.class, true));
        Term decimal = dialect.cast(text, type);
        String problem = "The column '" + column + "' holds a number with more than " + type.scale()
                + " digits after the point, which " + dialect.name()
                + " would round off here. Declare the column as a DECIMAL, or the property as a double.";
        Term failure = translation.raise(type, () -> new ExprException(problem));
        Term isRounded = dialect.spell("differsFromText", SqlType.of(Boolean.class, true), decimal, text);
        return Terms.cases(List.of(isRounded), List.of(failure, decimal)).withType(type);
    }

    /** As {@link #ofColumn}, for a value of {@link Codec.Kind#DOUBLE}. */
    Term ofDouble(Term value, int scale) {
        return ofColumn(value, value.form() instanceof Form.Column column ? column.name() : "of doubles", scale);
    }

    Term ofWhole(Node number) {
        Term term = translation.term(number);
        return dialect.cast(term, typeOf(0, List.of(term)));
    }

    private Term moved(Term term, int places) {
        Term product = apply("BigDecimal.multiply(BigDecimal)", List.of(term, powerOfTen(places)));
        int scale = term.type().scale();
        return places <= 0 || scale == SqlType.UNKNOWN_SCALE
                ? product
                : withScale(product, Math.max(0, scale - places));
    }

    private Term setScale(Term term, int scale, RoundingMode mode) {
        int own = term.type().scale();
        boolean isExact = own != SqlType.UNKNOWN_SCALE && own <= scale;
        if (isExact || (mode == RoundingMode.HALF_UP && dialect.spelling("roundHalfUp") != null)) {
            return withScale(term, scale);
        } else if (scale == 0 && (mode == RoundingMode.FLOOR || mode == RoundingMode.CEILING)) {
            return Terms.template(
                    mode == RoundingMode.FLOOR ? "floor({0})" : "ceil({0})", typeOf(0, List.of(term)), term);
        }
        return quotient(term, powerOfTen(0), scale, mode, mode != RoundingMode.UNNECESSARY);
    }

    /** Rounds half up, where the engine can; else the value must have no further digits. */
    private Term withScale(Term term, int scale) {
        SqlType type = typeOf(Math.max(0, scale), List.of(term));
        if (dialect.spelling("roundHalfUp") == null) {
            return SqlArithmetic.exactDecimal(dialect, term.withType(type));
        }
        Term rounded = operations.apply("roundHalfUp", type, List.of(term, Terms.number(scale)), false);
        return dialect.has(Feature.SCALED_PARAMETERS) ? dialect.cast(rounded, type) : rounded;
    }

    /** The quotient at any scale. */
    private IntFunction<Term> division(Term dividend, Node divisorNode, RoundingMode mode) {
        Term divisor = term(divisorNode);
        boolean isSafe = mode != RoundingMode.UNNECESSARY && isNotZero(divisorNode);
        return scale -> quotient(dividend, divisor, scale, mode, isSafe);
    }

    private Term quotient(Term dividend, Term divisor, int scale, RoundingMode mode, boolean isSafe) {
        int shift = Math.max(wholeAt(dividend) - scale, wholeAt(divisor));
        List<Term> operands = List.of(units(dividend, shift + scale), units(divisor, shift));
        return ofUnits(operations.apply("divide " + mode, typeOf(0, operands), operands, isSafe), scale);
    }

    private Scalar remainder(Scalar dividend, Node divisorNode) {
        Scalar divisor = operand(divisorNode);
        boolean isSafe = isNotZero(divisorNode);
        int shift = Math.max(wholeAt(dividend.term()), wholeAt(divisor.term()));
        List<Term> operands = List.of(units(dividend.term(), shift), units(divisor.term(), shift));
        Term remainder = operations.apply("decimalRemainder", SqlType.common(operands), operands, isSafe);
        return decimal(
                dialect.has(Feature.SCALED_PARAMETERS) ? ofUnits(remainder, shift) : remainder,
                () -> scales.remainder(
                        dividend, divisor, quotient(dividend.term(), divisor.term(), 0, RoundingMode.DOWN, isSafe)));
    }

    /** How far the point must move for the engine to divide; the servers divide decimals as they are. */
    private int wholeAt(Term term) {
        return dialect.has(Feature.SCALED_PARAMETERS) ? knownScale(term) : 0;
    }

    /** The value times a power of ten, in two steps so that the first, to a whole number, is exact in a double too. */
    private Term units(Term term, int places) {
        if (places == 0 && !dialect.has(Feature.SCALED_PARAMETERS)) {
            return term;
        }
        int whole = wholeAt(term);
        List<Term> operands = List.of(term, powerOfTen(whole), powerOfTen(places - whole));
        // Where the point need not move for the engine, digits may stay after it.
        int own = term.type().scale();
        int scale = own == SqlType.UNKNOWN_SCALE ? own : Math.max(0, own - places);
        return operations.apply("units", typeOf(scale, operands), operands, false);
    }

    private Term ofUnits(Term units, int scale) {
        List<Term> operands = List.of(units, powerOfTen(-scale));
        return SqlArithmetic.exactDecimal(
                dialect, operations.apply("ofUnits", typeOf(Math.max(0, scale), operands), operands, false));
    }

    private static Term powerOfTen(int exponent) {
        return Terms.template(
                BigDecimal.ONE.scaleByPowerOfTen(exponent).toPlainString(), typeOf(Math.max(0, -exponent), List.of()));
    }

    private static SqlType typeOf(int scale, List<Term> operands) {
        return SqlType.strict(BigDecimal.class, operands).withScale(scale);
    }

    private Term term(Node node) {
        return translation.term(node);
    }

    private boolean isNotZero(Node divisor) {
        return operations.isKnown(divisor, value -> ((BigDecimal) value).signum() != 0);
    }

    private int knownScale(Term term) {
        if (term.type().scale() == SqlType.UNKNOWN_SCALE) {
            throw translation.refuse(
                    dialect.name() + " needs the scale of this decimal to divide or round it exactly",
                    "Declare the column with a precision and a scale, or fetch the rows first and apply it in memory.");
        }
        return term.type().scale();
    }

    private int digits(Node node) {
        int digits = operations.setting(
                node, "a scale", value -> Math.max(-MOST_DIGITS - 1, Math.min((int) value, MOST_DIGITS + 1)));
        if (Math.abs(digits) > MOST_DIGITS) {
            throw translation.untranslatable("a scale of more than " + MOST_DIGITS + " digits");
        }
        return digits;
    }

    private RoundingMode mode(Node node) {
        return operations.setting(node, "a rounding mode", RoundingMode.class::cast);
    }
}
