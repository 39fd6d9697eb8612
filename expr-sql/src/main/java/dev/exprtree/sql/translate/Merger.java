package dev.exprtree.sql.translate;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Absent;
import dev.exprtree.sql.translate.SqlValue.Applied;
import dev.exprtree.sql.translate.SqlValue.Choice;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Many;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lifts an operation on terms to whole values, column by column. With one value it moves a row out of a derived table
 * or into a subquery; with several it is a conditional or a UNION.
 */
final class Merger {
    private final SqlTranslation translation;
    private final Function<List<Term>, Term> operation;
    private final boolean addsNull;

    /** It must be said whether the operation can give null for terms that are not. */
    Merger(SqlTranslation translation, boolean addsNull, Function<List<Term>, Term> operation) {
        this.translation = translation;
        this.operation = operation;
        this.addsNull = addsNull;
    }

    static Merger ofOne(SqlTranslation translation, boolean addsNull, UnaryOperator<Term> operation) {
        return new Merger(translation, addsNull, terms -> operation.apply(terms.get(0)));
    }

    SqlValue apply(SqlValue value) {
        return merge(List.of(value));
    }

    SqlValue merge(List<SqlValue> values) {
        List<SqlValue> present =
                values.stream().filter(value -> !(value instanceof Absent)).toList();
        if (present.isEmpty()) {
            boolean fails = values.stream().anyMatch(value -> ((Absent) value).failure() != null);
            return fails ? new Absent(combine(values, value -> Terms.ONE)) : Absent.NULL;
        }
        SqlValue first = present.get(0);
        if (values.size() == 1 && !addsNull && (first instanceof Known || first instanceof Applied)) {
            return first instanceof Applied applied ? applied.map(this::apply) : first;
        }
        Codec common = translation.encodings().commonCodec(present);
        // A captured decimal may have digits that no double has.
        Codec codec = common != null
                        && common.kind() == Codec.Kind.DOUBLE
                        && present.stream().anyMatch(Known.class::isInstance)
                ? Codec.unchanged(common.type())
                : common;
        if (codec != null) {
            Scalar merged =
                    new Scalar(combine(values, value -> translation.encodings().as(value, codec)), codec);
            return values.size() == 1 && first instanceof Scalar only && only.scale() == null
                    ? merged
                    : merged.scaled(() ->
                            new ScaleRules(translation).merged(values, addsNull, termOf -> combine(values, termOf)));
        } else if (first instanceof RowValue row && present.stream().allMatch(other -> isAlike(row, other))) {
            return new MergedRow(row, values);
        } else if (first instanceof Many many
                && present.stream()
                        .allMatch(other ->
                                other instanceof Many that && that.link().equals(many.link()))) {
            List<Term> key = combineEach(values, value -> ((Many) value).ownerKey());
            return new Many(many.property(), many.link(), key, presence(values, value -> ((Many) value).presence()));
        } else if (present.size() == 1 && first instanceof Choice choice) {
            List<SqlValue> options = choice.options().stream()
                    .map(option -> merge(only(values, choice, option)))
                    .toList();
            return new Choice(combine(values, value -> choice.selector()), options);
        }
        return choice(values, present);
    }

    private SqlValue choice(List<SqlValue> values, List<SqlValue> present) {
        List<SqlValue> options = new ArrayList<>();
        Map<SqlValue, Integer> numbers = new IdentityHashMap<>();
        for (SqlValue option : present) {
            numbers.put(option, options.size());
            if (option instanceof Applied applied) {
                options.add(applied.map(argument -> merge(only(values, option, argument))));
            } else {
                options.add(option instanceof Known ? option : merge(only(values, option, option)));
            }
        }
        return new Choice(combine(values, value -> Terms.number(Objects.requireNonNull(numbers.get(value)))), options);
    }

    /** The replacement where the list has the chosen value, and null elsewhere. */
    private static List<SqlValue> only(List<SqlValue> values, SqlValue chosen, SqlValue replacement) {
        return values.stream()
                .map(value -> value == chosen ? replacement : Absent.NULL)
                .toList();
    }

    private static boolean isAlike(RowValue row, SqlValue other) {
        return other instanceof RowValue that
                && row.structure().type() == that.structure().type()
                && row.structure().properties().size()
                        == that.structure().properties().size()
                && row.structure().properties().stream()
                        .allMatch(property -> that.structure().indexOf(property.name()) >= 0);
    }

    /** Applies the operation to a term of each value, with a null of the same type for those that are absent. */
    private Term combine(List<SqlValue> values, Function<SqlValue, Term> termOf) {
        List<@Nullable Term> terms = new ArrayList<>();
        SqlType type = Terms.ONE.type();
        for (SqlValue value : values) {
            Term term = value instanceof Absent ? null : termOf.apply(value);
            type = term == null ? type : term.type();
            terms.add(term);
        }
        List<Term> complete = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            complete.add(term != null ? term : translation.encodings().absent((Absent) values.get(i), type));
        }
        return operation.apply(Decimals.aligned(translation.dialect(), complete));
    }

    private List<Term> combineEach(List<SqlValue> values, Function<SqlValue, List<Term>> termsOf) {
        int count = values.stream()
                .filter(value -> !(value instanceof Absent))
                .mapToInt(value -> termsOf.apply(value).size())
                .min()
                .orElse(0);
        return IntStream.range(0, count)
                .mapToObj(i -> combine(values, value -> termsOf.apply(value).get(i)))
                .toList();
    }

    private @Nullable Term presence(List<SqlValue> values, Function<SqlValue, @Nullable Term> presenceOf) {
        if (!addsNull
                && values.stream().allMatch(value -> !(value instanceof Absent) && presenceOf.apply(value) == null)) {
            return null;
        }
        return combine(values, value -> {
            Term own = presenceOf.apply(value);
            return own != null && values.size() == 1 ? own : Terms.unlessNull(own, Terms.ONE);
        });
    }

    private final class MergedRow extends RowValue {
        private final List<SqlValue> rows;
        private final @Nullable Entity entity;
        private final Map<List<Column>, List<Term>> stored = new HashMap<>();
        private @Nullable List<Term> key;

        MergedRow(RowValue first, List<SqlValue> rows) {
            super(first.structure());
            this.rows = rows;
            boolean isOneEntity =
                    rows.stream().allMatch(row -> !(row instanceof RowValue that) || that.entity() == first.entity());
            this.entity = isOneEntity ? first.entity() : null;
        }

        @Override
        SqlValue translate(String name) {
            List<SqlValue> parts = new ArrayList<>(rows.size());
            for (SqlValue row : rows) {
                parts.add(row instanceof RowValue own ? own.get(name) : row);
            }
            return merge(parts);
        }

        @Override
        @Nullable
        Term presence() {
            return Merger.this.presence(rows, new Once(RowValue::presence));
        }

        @Override
        @Nullable
        Entity entity() {
            return entity;
        }

        @Override
        List<Term> key() {
            if (key == null) {
                key = entity == null ? List.of() : combineEach(rows, row -> ((RowValue) row).key());
            }
            return key;
        }

        @Override
        List<Term> stored(List<Column> columns) {
            return stored.computeIfAbsent(columns, own -> combineEach(rows, row -> ((RowValue) row).stored(own)));
        }
    }

    /** Asks each row once, as asking twice at each level of nesting would take exponential time. */
    private static final class Once implements Function<SqlValue, @Nullable Term> {
        private final Function<RowValue, @Nullable Term> question;
        private final Map<SqlValue, Optional<Term>> answers = new IdentityHashMap<>();

        Once(Function<RowValue, @Nullable Term> question) {
            this.question = question;
        }

        @Override
        public @Nullable Term apply(SqlValue row) {
            return answers.computeIfAbsent(row, key -> Optional.ofNullable(question.apply((RowValue) key)))
                    .orElse(null);
        }
    }
}
