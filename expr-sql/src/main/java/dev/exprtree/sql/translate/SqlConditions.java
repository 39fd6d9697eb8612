package dev.exprtree.sql.translate;

import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Absent;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Translates the logical operators and the tests, in three-valued logic. */
final class SqlConditions {
    private final SqlTranslation translation;

    SqlConditions(SqlTranslation translation) {
        this.translation = translation;
    }

    static boolean handles(Node node) {
        return node.type() == boolean.class
                && (node instanceof Logical
                        || node instanceof Unary
                        || node instanceof Binary
                        || node instanceof Equal
                        || node instanceof Compare
                        || node instanceof In
                        || node instanceof IsNull
                        || node instanceof IsTrue
                        || node instanceof InstanceOf);
    }

    Term condition(Node node, boolean nullIsFalse) {
        SqlComparisons comparisons = translation.comparisons();
        if (node instanceof Logical logical) {
            return junction(logical.operator() == Logical.Operator.AND, logical, nullIsFalse);
        } else if (node instanceof Unary not) {
            return Terms.not(translation.condition(not.operand(), false));
        } else if (node instanceof Binary binary) {
            return binary(binary, nullIsFalse);
        } else if (node instanceof Equal equal) {
            return comparisons.equal(
                    translation.value(equal.left()), translation.value(equal.right()), equal.nulls(), nullIsFalse);
        } else if (node instanceof Compare compare) {
            return comparisons.order(
                    translation.value(compare.left()), compare.operator().symbol(), translation.value(compare.right()));
        } else if (node instanceof In in) {
            return new SqlMembership(translation).in(translation.value(in.value()), in.set());
        } else if (node instanceof IsNull test) {
            return isNull(translation.value(test.operand()));
        } else if (node instanceof IsTrue test) {
            Term operand = translation.condition(test.operand(), true);
            return nullIsFalse ? operand : Terms.isTrue(operand);
        } else if (node instanceof InstanceOf test) {
            return isInstance(translation.value(test.operand()), test.testedType());
        } else if (node instanceof Let let) {
            SqlValue body = new NamedOperands(translation)
                    .block(let, () -> Scalar.of(translation.condition(let.body(), nullIsFalse), Boolean.class));
            return ((Scalar) body).term();
        } else if (node instanceof Convert convert
                && Types.unbox(convert.operand().type()) == boolean.class) {
            return translation.condition(convert.operand(), nullIsFalse);
        } else if (node instanceof Constant constant && constant.value() instanceof Boolean truth) {
            return truth ? Terms.TRUE : Terms.FALSE;
        } else if (nullIsFalse
                && node instanceof Conditional guarded
                && guarded.children().size() == 3
                && guarded.results().get(0) instanceof Null) {
            // As AND, the test on a to-many property of an optional row stays one that the engine can plan.
            Term isMissing = translation.condition(guarded.tests().get(0), false);
            return Terms.junction(
                    true, true, List.of(Terms.not(isMissing), translation.condition(guarded.otherwise(), true)));
        }
        return translation.encodings().standard(translation.value(node), Boolean.class);
    }

    private Term junction(boolean isAnd, Node node, boolean nullIsFalse) {
        List<Term> operands = new ArrayList<>(node.children().size());
        for (Node operand : node.children()) {
            Term term = translation.condition(operand, nullIsFalse);
            operands.add(term);
            if (term == (isAnd ? Terms.FALSE : Terms.TRUE)) {
                break;
            }
        }
        return new NamedOperands(translation).junction(isAnd, nullIsFalse, operands);
    }

    private Term binary(Binary binary, boolean nullIsFalse) {
        Binary.Operator operator = binary.operator();
        if (operator == Binary.Operator.AND || operator == Binary.Operator.OR) {
            return junction(operator == Binary.Operator.AND, binary, nullIsFalse);
        }
        SqlComparisons comparisons = translation.comparisons();
        boolean comparesConverted = binary.left() instanceof Call call
                && translation.mapping().ordersConverted(call)
                && binary.right() instanceof Constant zero
                && Objects.equals(zero.value(), 0);
        List<Node> sides = comparesConverted ? binary.left().children() : binary.children();
        SqlValue left = translation.value(sides.get(0));
        SqlValue right = translation.value(sides.get(1));
        if (operator != Binary.Operator.EQUAL
                && operator != Binary.Operator.NOT_EQUAL
                && operator != Binary.Operator.XOR) {
            return falseForNan(comparisons.order(left, operator.symbol(), right), binary, left, right, nullIsFalse);
        }
        boolean isEqual = operator == Binary.Operator.EQUAL;
        Term equal = binary.left().type().isPrimitive()
                ? falseForNan(
                        comparisons.equal(left, right, Equal.Nulls.UNKNOWN, nullIsFalse && isEqual),
                        binary,
                        left,
                        right,
                        nullIsFalse && isEqual)
                : new RowEquality(translation).identical(left, right, nullIsFalse && isEqual);
        return isEqual ? equal : Terms.not(equal);
    }

    /** SQLite makes a null of a NaN that it is given or computes, and Java's comparisons with one are false. */
    private Term falseForNan(Term comparison, Binary binary, SqlValue left, SqlValue right, boolean nullIsFalse) {
        Class<?> type = binary.left().type();
        if (nullIsFalse
                || !translation.dialect().has(Feature.LOOSE_TYPES)
                || (type != double.class && type != float.class)) {
            return comparison;
        }
        return translation
                .comparisons()
                .withNulls(left, right, Equal.Nulls.UNKNOWN, false, Terms.isTrue(comparison.withNullable(true)));
    }

    Term isNull(SqlValue value) {
        if (value instanceof Scalar scalar) {
            return Terms.isNull(scalar.term());
        } else if (value instanceof Absent absent) {
            return absent.failure() == null ? Terms.TRUE : Terms.isNull(absent.failure());
        } else if (value instanceof SqlValue.Choice choice) {
            return chosen(choice, this::isNull, Terms.TRUE);
        }
        Term presence = value instanceof RowValue row
                ? row.presence()
                : value instanceof SqlValue.Many many ? many.presence() : null;
        return presence == null ? Terms.FALSE : Terms.isNull(presence);
    }

    private Term isInstance(SqlValue value, Class<?> tested) {
        if (value instanceof SqlValue.Choice choice) {
            return chosen(choice, option -> isInstance(option, tested), Terms.FALSE);
        } else if (value instanceof Absent) {
            return Terms.not(isNull(value));
        }
        Class<?> actual = translation.encodings().typeOf(value);
        if (value instanceof Scalar && actual != tested && actual.isAssignableFrom(tested)) {
            throw translation.untranslatable("instanceof on a " + actual.getSimpleName() + " that one column holds");
        }
        return tested.isAssignableFrom(actual) ? Terms.not(isNull(value)) : Terms.FALSE;
    }

    /** A test of whichever option is chosen. */
    static Term chosen(SqlValue.Choice choice, Function<SqlValue, Term> test, Term ifNone) {
        List<Term> tests = new ArrayList<>();
        List<Term> results = new ArrayList<>();
        for (SqlValue option : choice.options()) {
            tests.add(Terms.compare(choice.selector(), "=", Terms.number(tests.size())));
            results.add(test.apply(option));
        }
        results.add(ifNone);
        return Terms.cases(tests, results);
    }
}
