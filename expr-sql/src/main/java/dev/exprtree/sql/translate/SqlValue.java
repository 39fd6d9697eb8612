package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.property.Property;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Node;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an expression stands for in a statement. */
sealed interface SqlValue
        permits SqlValue.Scalar,
                SqlValue.Known,
                SqlValue.Absent,
                SqlValue.Many,
                SqlValue.Choice,
                SqlValue.Applied,
                RowValue {
    /**
     * A value of one column.
     *
     * @param scale of a decimal; null if it is that of the term's type
     */
    record Scalar(Term term, Codec codec, JavaScale.@Nullable Deferred scale) implements SqlValue {
        Scalar(Term term, Codec codec) {
            this(term, codec, null);
        }

        /** This value with the scale that the rule gives, if it is a decimal. */
        Scalar scaled(Supplier<JavaScale> rule) {
            return codec.type() == BigDecimal.class && codec.isUnchanged()
                    ? new Scalar(term, codec, new JavaScale.Deferred(rule))
                    : this;
        }

        JavaScale javaScale() {
            int digits = term.type().scale();
            return scale != null
                    ? scale.get()
                    : digits == SqlType.UNKNOWN_SCALE ? JavaScale.Own.OWN : new JavaScale.Fixed(digits);
        }

        /** A term in the standard form of a class that has one. */
        static Scalar of(Term term, Class<?> type) {
            return new Scalar(term, Objects.requireNonNull(Codec.standard(type)));
        }
    }

    /** A slot or a constant, so never null. It is bound in whatever form its use needs. */
    record Known(Node node) implements SqlValue {
        Function<@Nullable Object[], Object> getter() {
            if (node instanceof Slot slot) {
                int index = slot.index();
                return values -> Objects.requireNonNull(values[index]);
            }
            Object constant = Objects.requireNonNull(((Constant) node).value());
            return values -> constant;
        }
    }

    /** Null; or, with a term that raises it, an error. */
    record Absent(@Nullable Term failure) implements SqlValue {
        static final Absent NULL = new Absent(null);
    }

    /** A to-many property: the rows whose link columns equal the owner's key. */
    record Many(
            Property property,
            Attribute.Link link,
            List<Term> ownerKey,
            @Nullable Term presence) implements SqlValue {}

    /** The option that the selector numbers from 0, or null; for values that share no column. */
    record Choice(Term selector, List<SqlValue> options) implements SqlValue {}

    /**
     * What only Java can compute from the fetched arguments.
     *
     * @param refusal for any use but in the final result
     */
    record Applied(
            List<SqlValue> arguments,
            List<Class<?>> argumentTypes,
            Function<List<Node>, Node> build,
            Supplier<ExprException> refusal)
            implements SqlValue {
        Applied map(UnaryOperator<SqlValue> change) {
            return new Applied(arguments.stream().map(change).toList(), argumentTypes, build, refusal);
        }
    }
}
