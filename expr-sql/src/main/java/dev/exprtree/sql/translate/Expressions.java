package dev.exprtree.sql.translate;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.lower.SlotFunctions;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.InJava;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.JdkCodecs;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Absent;
import dev.exprtree.sql.translate.SqlValue.Applied;
import dev.exprtree.sql.translate.SqlValue.Choice;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates any expression: the structural kinds here, and conditions, arithmetic and calls in their own classes. */
final class Expressions {
    private final SqlTranslation translation;

    Expressions(SqlTranslation translation) {
        this.translation = translation;
    }

    SqlValue value(Node node) {
        if (node instanceof Parameter parameter) {
            SqlValue value = translation.variables().get(parameter);
            if (value == null) {
                throw translation.refuse(
                        "The database needs this value, but Java computes it only after the rows are fetched",
                        "Give it one that has a translation.");
            }
            return value;
        } else if (node instanceof InJava result) {
            return JavaResult.of(translation, result);
        } else if (node instanceof PropertyRead read) {
            return property(translation.value(read.target()), read.property());
        } else if (node instanceof Null || (node instanceof Constant constant && constant.value() == null)) {
            return Absent.NULL;
        } else if (node instanceof Slot || node instanceof Constant) {
            return new Known(node);
        } else if (SqlConditions.handles(node)) {
            return Scalar.of(translation.condition(node, false), Boolean.class);
        } else if (node instanceof Construct construct) {
            return RowValue.of(construct.structure(), values(construct.values()), null);
        } else if (node instanceof Conditional conditional) {
            return conditional(conditional);
        } else if (node instanceof Let let) {
            return new NamedOperands(translation).block(let, () -> translation.value(let.body()));
        } else if (node instanceof Reduce reduce) {
            return new SqlAggregates(translation).subquery(reduce);
        } else if (node instanceof Convert convert
                && !(convert.type().isPrimitive() && convert.operand().type().isPrimitive())) {
            return cast(translation.value(convert.operand()), convert.type());
        } else if (node instanceof Fail || node instanceof Throw) {
            return failure(node);
        } else if (node instanceof New
                && node.type() == BigDecimal.class
                && node.children().size() == 1
                && node.children().get(0).type() == BigInteger.class) {
            return decimalOfInteger(node);
        } else if (Decimals.isOfWhole(node)) {
            return Scalar.of(new Decimals(translation).ofWhole(node.children().get(0)), BigDecimal.class);
        } else if (node instanceof New || (node instanceof NewArray array && !array.isSized())) {
            return applied(node);
        } else if (node instanceof Call call) {
            return new SqlCalls(translation).call(call);
        }
        return new SqlArithmetic(translation).value(node);
    }

    /** The library stores a {@code BigInteger} as that very decimal; the application's converter need not. */
    private SqlValue decimalOfInteger(Node node) {
        return translation.value(node.children().get(0)) instanceof Scalar whole && JdkCodecs.includes(whole.codec())
                ? Scalar.of(whole.term(), BigDecimal.class).scaled(() -> new JavaScale.Fixed(0))
                : applied(node);
    }

    private List<SqlValue> values(List<Node> nodes) {
        List<SqlValue> values = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            values.add(translation.value(node));
        }
        return values;
    }

    SqlValue property(SqlValue target, Property property) {
        if (target instanceof RowValue row) {
            return row.get(property.name());
        } else if (target instanceof Absent) {
            return target;
        } else if (target instanceof Known known) {
            return knownProperty(known, property);
        } else if (target instanceof Choice choice) {
            List<Term> tests = IntStream.range(0, choice.options().size())
                    .mapToObj(i -> Terms.compare(choice.selector(), "=", Terms.number(i)))
                    .toList();
            List<SqlValue> results = choice.options().stream()
                    .map(option -> propertyIfAny(option, property))
                    .toList();
            return new Merger(translation, true, terms -> Terms.cases(tests, terms)).merge(results);
        } else if (target instanceof Applied applied) {
            throw applied.refusal().get();
        }
        throw translation.refuse(
                "The database holds this value in one column, so it has no property '" + property.name() + "' there",
                "Compare the value as a whole, or map it as an embedded value.");
    }

    /** An option of another class is not the one chosen, as the read follows a cast. */
    private SqlValue propertyIfAny(SqlValue option, Property property) {
        return option instanceof RowValue row && row.structure().indexOf(property.name()) < 0
                ? Absent.NULL
                : property(option, property);
    }

    private SqlValue knownProperty(Known known, Property property) {
        Parameter owner = Nodes.parameter("owner", Object.class);
        Function<Object, @Nullable Object> reader = Expr.<Function<Object, @Nullable Object>>of(
                        Nodes.lambda(Function.class, List.of(owner), property.read(owner)))
                .compile();
        Function<@Nullable Object[], Object> getter = known.getter();
        Slot slot = translation
                .bindings()
                .compute(Types.box(property.type()), values -> reader.apply(getter.apply(values)));
        return translation.bindings().decide(slot, Objects::isNull) ? Absent.NULL : new Known(slot);
    }

    private SqlValue cast(SqlValue value, Class<?> type) {
        Class<?> actual = value instanceof Scalar scalar
                ? scalar.codec().type()
                : value instanceof RowValue row ? row.structure().type() : null;
        Class<?> wanted = Types.box(type);
        if (actual == null || wanted.isAssignableFrom(actual)) {
            return value;
        } else if (actual.isAssignableFrom(wanted)) {
            throw translation.untranslatable("a cast of " + actual.getSimpleName() + " to " + wanted.getSimpleName());
        }
        String message = "Cannot cast " + actual.getName() + " to " + wanted.getName();
        Term isThere = Terms.not(new SqlConditions(translation).isNull(value));
        return new Absent(
                Terms.cases(List.of(isThere), List.of(translation.raise(values -> new ClassCastException(message)))));
    }

    /** {@code x == null ? y : x} is COALESCE, which spares the engine a second {@code x}. */
    private @Nullable SqlValue coalesce(Conditional conditional) {
        List<Node> operands = conditional.children();
        boolean isNegated = operands.get(0) instanceof Unary;
        Node test = isNegated ? operands.get(0).children().get(0) : operands.get(0);
        if (operands.size() != 3
                || !(test instanceof IsNull isNull)
                || Codec.standard(isNull.operand().type()) == null
                || !isNull.operand().equals(operands.get(isNegated ? 1 : 2))) {
            return null;
        }
        SqlValue value = translation.value(isNull.operand());
        if (!(value instanceof Scalar scalar) || !scalar.term().nullable()) {
            return value instanceof Scalar ? value : null;
        }
        SqlValue fallback = translation.value(operands.get(isNegated ? 2 : 1));
        if (fallback instanceof Absent || translation.encodings().commonCodec(List.of(value, fallback)) == null) {
            return null;
        }
        Function<List<Term>, Term> first = terms -> Terms.template(
                "COALESCE({0}, {1})",
                SqlType.common(terms).withNullable(terms.get(1).nullable()), terms);
        return new Merger(translation, false, first).merge(List.of(value, fallback));
    }

    private SqlValue conditional(Conditional conditional) {
        SqlValue coalesced = coalesce(conditional);
        if (coalesced != null) {
            return coalesced;
        }
        List<Term> tests = new ArrayList<>();
        List<SqlValue> results = new ArrayList<>();
        List<Node> operands = conditional.children();
        Node otherwise = conditional.otherwise();
        for (int i = 0; i + 1 < operands.size(); i += 2) {
            Term test = translation.condition(operands.get(i), false);
            if (test == Terms.TRUE) {
                otherwise = operands.get(i + 1);
                break;
            } else if (test != Terms.FALSE) {
                tests.add(test);
                results.add(translation.value(operands.get(i + 1)));
                if (test.nullable()) {
                    tests.add(Terms.isNull(test));
                    results.add(Absent.NULL);
                }
            }
        }
        results.add(translation.value(otherwise));
        return tests.isEmpty()
                ? results.get(0)
                : new Merger(translation, false, terms -> new NamedOperands(translation).cases(tests, terms))
                        .merge(results);
    }

    private SqlValue failure(Node node) {
        Node exception = node.children().get(0);
        if (exception instanceof Slot slot) {
            Function<@Nullable Object[], Object> getter = new Known(slot).getter();
            return new Absent(translation.raise(values -> (Throwable) getter.apply(values)));
        }
        Supplier<ExprException> thrown = translation.refusal("A row reached this throw", "Filter such rows out first.");
        if (!Parameters.freeIn(exception).isEmpty() || Trees.contains(exception, Relation.class::isInstance)) {
            return new Absent(translation.raise(values -> thrown.get()));
        }
        // An exception that reads no row can be made after the fact, as the cause.
        return new Absent(translation.raise(
                values -> new ExprException(String.valueOf(thrown.get().getMessage()), (Throwable)
                        SlotFunctions.compile(exception).apply(values))));
    }

    private SqlValue applied(Node node) {
        List<Class<?>> types = node instanceof New creation
                ? List.of(creation.constructor().getParameterTypes())
                : Collections.nCopies(node.children().size(), node.type().getComponentType());
        return new Applied(
                values(node.children()),
                types,
                node::withChildren,
                translation.refusal(
                        translation.dialect().name() + " has no translation for this new "
                                + node.type().getSimpleName()
                                + ", which does more than store its arguments in properties",
                        "Use it only in the last select of the query, or use a plain record."));
    }
}
