package dev.exprtree.sql.translate;

import dev.exprtree.rewrite.Refusals;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates the methods that give a BigDecimal, keeping track of its scale. */
final class Decimals {
    /** What every engine can hold. */
    private static final int MOST_DIGITS = 30;

    private final SqlTranslation translation;
    private final Dialect dialect;
    private final Operations operations;

    Decimals(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
        this.operations = new Operations(translation);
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
    Term call(Call call) {
        List<Node> nodes = call.children();
        return switch (Refusals.nameOf(call.method())) {
            case "BigDecimal.valueOf(long)" -> ofWhole(nodes.get(0));
            case "BigDecimal.valueOf(long, int)" -> moved(ofWhole(nodes.get(0)), -digits(nodes.get(1)));
            case "BigDecimal.movePointLeft(int)" -> moved(term(nodes.get(0)), -digits(nodes.get(1)));
            case "BigDecimal.movePointRight(int)" -> moved(term(nodes.get(0)), digits(nodes.get(1)));
            case "BigDecimal.setScale(int)" ->
                setScale(term(nodes.get(0)), digits(nodes.get(1)), RoundingMode.UNNECESSARY);
            case "BigDecimal.setScale(int, RoundingMode)" ->
                setScale(term(nodes.get(0)), digits(nodes.get(1)), mode(nodes.get(2)));
            case "BigDecimal.divide(BigDecimal, int, RoundingMode)" ->
                divide(term(nodes.get(0)), nodes.get(1), digits(nodes.get(2)), mode(nodes.get(3)));
            case "BigDecimal.divide(BigDecimal, RoundingMode)" -> {
                Term dividend = term(nodes.get(0));
                yield divide(dividend, nodes.get(1), knownScale(dividend), mode(nodes.get(2)));
            }
            case "BigDecimal.remainder(BigDecimal)" -> remainder(term(nodes.get(0)), nodes.get(1));
            case "BigDecimal.divide(BigDecimal)", "BigDecimal.divide(BigDecimal, MathContext)" ->
                throw translation.refuse(
                        "SQL can divide decimals exactly only to a stated scale",
                        "Use divide(divisor, scale, roundingMode).");
            default -> null;
        };
    }

    /** A row of the table, whose result has the scale that Java gives it. */
    Term scaled(String method, List<Term> operands) {
        List<Integer> scales =
                operands.stream().map(term -> term.type().scale()).toList();
        boolean multiplies = method.contains("multiply");
        int scale = scales.contains(SqlType.UNKNOWN_SCALE)
                ? SqlType.UNKNOWN_SCALE
                : multiplies ? scales.get(0) + scales.get(1) : Collections.max(scales);
        Term result = operations.apply(
                method, typeOf(scale, operands), multiplies ? operands : aligned(dialect, operands), false);
        return multiplies || method.matches(".*(add|subtract).*")
                ? SqlArithmetic.exactDecimal(dialect, result)
                : result;
    }

    Term ofWhole(Node number) {
        Term term = translation.term(number);
        return dialect.cast(term, typeOf(0, List.of(term)));
    }

    private Term moved(Term term, int places) {
        Term product = scaled("BigDecimal.multiply(BigDecimal)", List.of(term, powerOfTen(places)));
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

    private Term divide(Term dividend, Node divisor, int scale, RoundingMode mode) {
        return quotient(dividend, term(divisor), scale, mode, mode != RoundingMode.UNNECESSARY && isNotZero(divisor));
    }

    private Term quotient(Term dividend, Term divisor, int scale, RoundingMode mode, boolean isSafe) {
        int shift = Math.max(wholeAt(dividend) - scale, wholeAt(divisor));
        List<Term> operands = List.of(units(dividend, shift + scale), units(divisor, shift));
        return ofUnits(operations.apply("divide " + mode, typeOf(0, operands), operands, isSafe), scale);
    }

    private Term remainder(Term dividend, Node divisorNode) {
        Term divisor = term(divisorNode);
        int shift = Math.max(wholeAt(dividend), wholeAt(divisor));
        List<Term> operands = List.of(units(dividend, shift), units(divisor, shift));
        Term remainder =
                operations.apply("decimalRemainder", SqlType.common(operands), operands, isNotZero(divisorNode));
        return dialect.has(Feature.SCALED_PARAMETERS) ? ofUnits(remainder, shift) : remainder;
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
        return operations.apply("units", typeOf(0, operands), operands, false);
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
