package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Absent;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Brings values into the form in which they meet: a parameter takes its column's, and two columns the standard one. */
final class Encodings {
    private final SqlTranslation translation;
    private final Dialect dialect;

    Encodings(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
    }

    /** The class of a value that is neither absent nor a choice. */
    Class<?> typeOf(SqlValue value) {
        if (value instanceof Scalar scalar) {
            return scalar.codec().type();
        } else if (value instanceof RowValue row) {
            return row.structure().type();
        } else if (value instanceof Known known) {
            Class<?> declared = Types.box(known.node().type());
            boolean isExact = Modifier.isFinal(declared.getModifiers())
                    || translation.mapping().codec(declared) != null;
            return isExact ? declared : translation.ask(known, Types::classOf);
        }
        throw notComparable(value);
    }

    ExprException notComparable(SqlValue value) {
        if (value instanceof SqlValue.Applied applied) {
            return applied.refusal().get();
        } else if (value instanceof SqlValue.Choice choice) {
            return choice.options().stream()
                    .filter(SqlValue.Applied.class::isInstance)
                    .findFirst()
                    .map(this::notComparable)
                    .orElseGet(() -> translation.untranslatable(
                            "a value that is of different classes, or a captured object, in different rows"));
        } else if (value instanceof SqlValue.Many many) {
            return translation.untranslatable(
                    "the collection '" + many.property().name() + "' as a whole");
        }
        return translation.untranslatable("a " + typeOf(value).getSimpleName() + " as one value");
    }

    /** A form that all these values, none of them absent, can take; null if they are not of one column and one class. */
    @Nullable
    Codec commonCodec(List<SqlValue> values) {
        if (!values.stream().allMatch(value -> value instanceof Scalar || value instanceof Known)) {
            return null;
        }
        List<Codec> codecs = values.stream()
                .filter(Scalar.class::isInstance)
                .map(value -> ((Scalar) value).codec())
                .toList();
        Class<?> type = codecs.isEmpty() ? typeOf(values.get(0)) : codecs.get(0).type();
        if (!values.stream()
                .allMatch(value ->
                        value instanceof Known ? type.isAssignableFrom(typeOf(value)) : typeOf(value) == type)) {
            return null;
        } else if (!codecs.isEmpty() && codecs.stream().allMatch(codecs.get(0)::agreesWith)) {
            return codecs.get(0);
        }
        Codec standard = Codec.standard(type);
        return standard != null || !codecs.isEmpty()
                ? standard
                : translation.mapping().codec(type);
    }

    /** A value that must be of one column. */
    Scalar scalar(SqlValue value) {
        Codec codec = commonCodec(List.of(value));
        if (codec == null) {
            throw notComparable(value);
        }
        return new Scalar(as(value, codec), codec);
    }

    /** A value in the standard form of its class. The type is for a value that is absent. */
    Term standard(SqlValue value, Class<?> type) {
        Codec codec = Codec.standard(value instanceof Absent ? type : typeOf(value));
        if (value instanceof Absent absent) {
            return absent(absent, SqlType.of(codec == null ? String.class : codec.stored(), true));
        } else if (codec == null) {
            throw value instanceof Scalar ? converted(typeOf(value)) : notComparable(value);
        }
        return new LooseNumbers(translation).checked(as(value, codec));
    }

    Term absent(Absent absent, SqlType type) {
        Term failure = absent.failure();
        return failure == null ? dialect.nullOf(type) : dialect.nullAfter(failure, type);
    }

    /** A scalar or a known value in the given form. */
    Term as(SqlValue value, Codec codec) {
        return value instanceof Known known ? parameter(known, codec, null) : recode((Scalar) value, codec);
    }

    /** As {@link #as}, for a value that is compared with another. */
    Term opposite(SqlValue value, SqlValue other, Codec codec) {
        return value instanceof Known known
                ? parameter(
                        known,
                        codec,
                        other instanceof Scalar scalar ? scalar.term().type() : null)
                : as(value, codec);
    }

    /** The type of a parameter that is compared with a term of the given type, if with any. */
    static SqlType parameterType(Codec codec, @Nullable SqlType opposite) {
        SqlType type = SqlType.of(codec.stored(), false);
        return opposite != null && opposite.hasNanoseconds() ? type.withScale(SqlType.NANOSECONDS) : type;
    }

    private Term parameter(Known known, Codec codec, @Nullable SqlType opposite) {
        boolean isCompared = opposite != null;
        SqlType type = parameterType(codec, opposite);
        if (type.is(BigDecimal.class) && !isCompared && dialect.has(Feature.SCALED_PARAMETERS)) {
            type = type.withScale(translation.ask(
                    known, value -> Math.max(0, ((BigDecimal) codec.encoder().apply(value)).scale())));
        }
        return dialect.parameter(bind(dialect, type, codec, known.getter()), isCompared);
    }

    static Term bind(Dialect dialect, SqlType type, Codec codec, Function<@Nullable Object[], Object> getter) {
        UnaryOperator<Object> encoder = codec.encoder();
        return codec.isUnchanged()
                ? Terms.bind(type, values -> dialect.encode(getter.apply(values)))
                : Terms.bind(type, values -> dialect.encode(encoder.apply(getter.apply(values))));
    }

    private Term recode(Scalar scalar, Codec codec) {
        Codec own = scalar.codec();
        Term term = scalar.term();
        Class<?> type = own.type();
        SqlType wanted = SqlType.of(codec.stored(), term.nullable());
        if (own.agreesWith(codec)) {
            return term;
        } else if (type.isEnum() || type == Boolean.class) {
            return lookUp(scalar, type.isEnum() ? List.of(type.getEnumConstants()) : List.of(false, true), codec);
        } else if (own.kind() == Codec.Kind.ZONED) {
            return dialect.spell("utc", wanted, term);
        } else if (own.kind() == Codec.Kind.DOUBLE) {
            return new Decimals(translation).ofDouble(term, dialect.usualScale());
        } else if (own.kind() == Codec.Kind.TEXT) {
            return dialect.cast(term, wanted);
        }
        throw converted(type);
    }

    /** Turns one form of each constant into the other. */
    private Term lookUp(Scalar scalar, List<?> constants, Codec codec) {
        List<Term> tests = new ArrayList<>();
        List<Term> results = new ArrayList<>();
        for (Object constant : constants) {
            Known known = new Known(Nodes.constant(constant));
            tests.add(Terms.compare(
                    scalar.term(),
                    "=",
                    parameter(known, scalar.codec(), scalar.term().type())));
            results.add(
                    codec.kind() == Codec.Kind.ORDINAL ? Terms.number(results.size()) : parameter(known, codec, null));
        }
        return tests.isEmpty()
                ? dialect.nullOf(SqlType.of(codec.stored(), true))
                : Terms.cases(tests, results).withNullable(scalar.term().nullable());
    }

    private ExprException converted(Class<?> type) {
        return translation.refuse(
                "This " + type.getSimpleName() + " is stored through a converter, which the database cannot run",
                "Compare it, sort by it or select it as a whole.");
    }
}
