package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.translate.PathEnd.Column;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Translates values. However they are stored, a boolean becomes 1 or 0 and an enum its ordinal, so that both compare
 * and sort as in Java.
 */
final class JpaScalars {
    private static final Set<Class<?>> INTEGRAL = Set.of(Byte.class, Short.class, Integer.class, Long.class);

    private final JpaTranslation translation;

    JpaScalars(JpaTranslation translation) {
        this.translation = translation;
    }

    /** The tree has checked the types already. */
    @SuppressWarnings("unchecked")
    static <T> Expression<T> typed(Expression<?> expression) {
        return (Expression<T>) expression;
    }

    Expression<?> of(Node written) {
        Node node = translation.resolve(written);
        Class<?> type = translation.typeOf(node);
        Object value = translation.known(node);
        if (value != null) {
            if (!ValueEquality.isValue(type) && !(value instanceof java.util.Date)) {
                throw translation.unsupported(written, "computing with a " + type.getSimpleName());
            }
            return parameter(value);
        } else if (type == Boolean.class && !(node instanceof Conditional || node instanceof Null)) {
            return translation.conditions.asNumber(node);
        }
        PathEnd place = translation.paths.find(node);
        if (place == null) {
            return computed(node);
        } else if (!(place instanceof Column column)) {
            throw translation.unsupported(node, "computing with a whole " + type.getSimpleName());
        } else if (type.isEnum()) {
            return ordinal(column.path(), type);
        } else if (column.converted()) {
            throw translation.refuse(
                    node,
                    "This " + type.getSimpleName()
                            + " is converted for its column, so the database cannot order it or compute with it",
                    "Compare it with a value by equals, or with several by contains.");
        } else {
            return column.shifted() ? asLoaded(column, node, type) : column.path();
        }
    }

    private Expression<?> asLoaded(Column column, Node node, Class<?> type) {
        Expression<?> loaded = translation.provider.asLoaded(column.path(), type);
        if (loaded == null) {
            throw translation.refuse(
                    node,
                    "This " + type.getSimpleName() + " is stored in the zone of hibernate.jdbc.time_zone, "
                            + "and the database cannot move it back to the JVM's",
                    "Run the JVM in that zone, or name both zones by region, such as Europe/Paris.");
        }
        return loaded;
    }

    Expression<?> parameter(Object value) {
        return translation.provider.parameter(
                value instanceof Enum<?> constant
                        ? constant.ordinal()
                        : value instanceof Boolean truth ? Integer.valueOf(truth ? 1 : 0) : value);
    }

    private Expression<Integer> ordinal(Path<?> column, Class<?> type) {
        CriteriaBuilder builder = translation.builder;
        CriteriaBuilder.Case<Integer> ordinal = builder.selectCase();
        for (Object constant : type.getEnumConstants()) {
            ordinal.when(builder.equal(column, constant), builder.literal(((Enum<?>) constant).ordinal()));
        }
        return ordinal.otherwise(builder.nullLiteral(Integer.class));
    }

    /** A resolved node that is neither a known value nor a column. */
    Expression<?> computed(Node node) {
        if (node instanceof Null) {
            return nullOf(node.type());
        } else if (node instanceof Conditional choice) {
            return choice(choice);
        } else if (node instanceof Binary binary) {
            return translation.arithmetic.binary(binary);
        } else if (node instanceof Unary unary && unary.operator() == Unary.Operator.NEGATE) {
            return translation.arithmetic.negate(unary.operand());
        } else if (node instanceof Convert cast && cast.type().isPrimitive()) {
            return translation.arithmetic.convert(cast.operand(), Types.box(cast.type()), cast);
        } else if (node instanceof Concat) {
            return translation.builder.concat(
                    node.children().stream().map(this::textOrNull).toList());
        } else if (node instanceof Reduce reduce) {
            return translation.subqueries.value(reduce);
        } else if (node instanceof Call call) {
            return JpaMethods.translate(call, translation);
        }
        Call source = node.children().isEmpty()
                ? null
                : JpaMethods.callBehind(node.children().get(0), translation);
        if (source != null && !JpaMethods.isTranslated(source, translation)) {
            throw JpaMethods.refusal(source, translation);
        }
        throw translation.unsupported(
                node,
                node instanceof Unary unary
                        ? "the operator " + unary.operator().symbol()
                        : node instanceof Convert ? "this cast" : "arrays and new objects");
    }

    private Expression<?> nullOf(Class<?> type) {
        Class<?> boxed = Types.box(type);
        Class<?> represented = (boxed == Boolean.class || boxed.isEnum()) ? Integer.class : boxed;
        return translation.builder.nullLiteral(represented);
    }

    private Expression<?> choice(Conditional choice) {
        CriteriaBuilder builder = translation.builder;
        if (!ValueEquality.isValue(choice.type())) {
            throw translation.unsupported(
                    choice, "a choice between values of " + choice.type().getSimpleName());
        } else if (choice.tests().size() == 1
                && translation.nullness.isNever(choice.tests().get(0))) {
            return of(choice.otherwise());
        }
        CriteriaBuilder.Case<Object> result = builder.selectCase();
        List<Node> tests = choice.tests();
        List<Node> results = choice.results();
        // After a last test that is null, a null otherwise gives the right answer unasked.
        int lastToCheck = tests.size() - (choice.otherwise() instanceof Null ? 2 : 1);
        for (int i = 0; i < tests.size(); i++) {
            Node test = tests.get(i);
            result.when(translation.conditions.of(test), JpaScalars.<Object>typed(of(results.get(i))));
            if (i <= lastToCheck && translation.nullness.mayBeNull(test)) {
                result.when(
                        translation.not(translation.conditions.is(false, test)),
                        JpaScalars.<Object>typed(nullOf(choice.type())));
            }
        }
        return result.otherwise(JpaScalars.<Object>typed(of(choice.otherwise())));
    }

    /** The text of a value in a concatenation, where null is "null". */
    Expression<String> textOrNull(Node value) {
        CriteriaBuilder builder = translation.builder;
        if (translation.resolve(value) instanceof Null) {
            return builder.literal("null");
        }
        return translation.nullness.mayBeNull(value)
                ? builder.coalesce(text(value), builder.literal("null"))
                : text(value);
    }

    /** What {@code toString} gives. */
    Expression<String> text(Node value) {
        Class<?> type = translation.typeOf(value);
        if (type == String.class) {
            return typed(of(value));
        } else if (INTEGRAL.contains(type)) {
            return of(value).cast(String.class);
        } else if (type == Boolean.class) {
            return lookUp(value, List.of("false", "true"));
        } else if (type.isEnum()) {
            return lookUp(
                    value,
                    Arrays.stream(type.getEnumConstants()).map(Object::toString).toList());
        }
        throw translation.unsupported(value, "the text of a " + type.getSimpleName());
    }

    /** The text at the position that an enum or a boolean has. */
    Expression<String> lookUp(Node value, List<String> texts) {
        CriteriaBuilder builder = translation.builder;
        CriteriaBuilder.SimpleCase<Integer, String> text = builder.selectCase(JpaScalars.<Integer>typed(of(value)));
        for (int i = 0; i < texts.size(); i++) {
            text.when(builder.literal(i), JpaScalars.<String>typed(parameter(texts.get(i))));
        }
        return text.otherwise(builder.nullLiteral(String.class));
    }
}
