package dev.exprtree.sql.translate;

import dev.exprtree.relation.Equal;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Likeness;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates {@code contains} on a captured collection: a parameter for each of a few values, else one for them all. */
final class SqlMembership {
    private static final int MOST_ROWS = 1_024;

    private final SqlTranslation translation;
    private final Dialect dialect;

    SqlMembership(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
    }

    Term in(SqlValue value, Slot slot) {
        Known set = new Known(slot);
        if (value instanceof SqlValue.Absent absent) {
            return translation.encodings().absent(absent, Terms.TRUE.type());
        } else if (!(value instanceof Scalar scalar)) {
            return inRows(value, set);
        } else {
            Codec codec = scalar.codec();
            Capacity capacity = Capacity.of(dialect, scalar);
            // No row equals a value of another class, or one that the column cannot hold.
            Function<Object, List<Object>> candidates = all -> ((ValueSet) all)
                    .values().stream()
                            .filter(each -> codec.type().isInstance(each) && capacity.fit(each) == Capacity.Fit.EXACT)
                            .toList();
            Function<@Nullable Object[], Object> getter = set.getter();
            Known own = new Known(
                    translation.bindings().compute(List.class, values -> candidates.apply(getter.apply(values))));
            return inStored(scalar, own);
        }
    }

    /** Looks in the column itself where that finds the same rows, for its index. */
    private Term inStored(Scalar scalar, Known list) {
        Term term = scalar.term();
        if (!(term.form() instanceof Form.Reading reading && reading.likeness() == Likeness.EITHER_CASE)) {
            return inValues(new Scalar(StoredColumns.orStored(term, Likeness::comparesAlike), scalar.codec()), list);
        }
        UnaryOperator<Object> encoder = scalar.codec().encoder();

        Node texts = new Operations(translation)
                .derived(
                        list.node(),
                        List.class,
                        all -> elements(all).stream()
                                .map(value -> encoder.apply(value).toString())
                                .flatMap(text -> Stream.of(text, text.toUpperCase(Locale.ROOT)))
                                .toList());
        Term stored = StoredColumns.orStored(term, any -> true);
        return inValues(
                Scalar.of(stored.withType(SqlType.of(String.class, term.nullable())), String.class), new Known(texts));
    }

    private Term inValues(Scalar scalar, Known list) {
        Term term = scalar.term();
        Codec codec = scalar.codec();
        int longest = dialect.longestList();
        int mostListed = dialect.mostListed();
        Dialect engine = dialect;
        int listed = translation.ask(
                list, all -> Math.min(engine.listedLength(elements(all).size()), mostListed + 1));
        Function<@Nullable Object[], Object> getter = list.getter();
        boolean isExact = translation.comparisons().isExact(term);
        if (listed == 0) {
            return Terms.unlessNull(term, Terms.FALSE);
        }
        SqlType type = Encodings.parameterType(codec, term.type());
        if (type.is(BigDecimal.class)) {
            type = type.withScale(translation.ask(
                    list,
                    all -> elements(all).stream()
                            .mapToInt(element ->
                                    Math.max(0, ((BigDecimal) codec.encoder().apply(element)).scale()))
                            .max()
                            .orElse(0)));
        }
        List<Term> parts = new ArrayList<>();
        if (listed <= mostListed) {
            for (int i = 0; i < listed; i++) {
                int position = i;
                parts.add(dialect.parameter(
                        Encodings.bind(
                                dialect, type, codec, values -> orLast(elements(getter.apply(values)), position)),
                        true));
            }
            Term among = isExact ? dialect.in(term, parts) : Dialect.plainIn(term, parts);
            return Terms.and(ColumnTexts.impliedAmong(term, parts), StoredColumns.among(dialect, term, parts, among));
        }
        int chunks = translation.ask(list, all -> (elements(all).size() - 1) / longest + 1);
        for (int i = 0; i < chunks; i++) {
            long start = (long) i * longest;
            parts.add(inList(
                    dialect,
                    term,
                    type,
                    isExact,
                    values -> elements(getter.apply(values)).stream()
                            .skip(start)
                            .limit(longest)
                            .map(codec.encoder())
                            .toList()));
        }
        return Terms.junction(false, false, parts);
    }

    private static Object orLast(List<Object> list, int position) {
        return list.get(Math.min(position, list.size() - 1));
    }

    /** Membership in a list of stored values that is bound as one parameter. */
    static Term inList(
            Dialect dialect,
            Term term,
            SqlType type,
            boolean isExact,
            Function<@Nullable Object[], List<Object>> list) {
        return dialect.inList(term, Terms.bind(type, values -> dialect.encodeList(list.apply(values), type)), isExact);
    }

    @SuppressWarnings("unchecked") // The slot was computed as such a list.
    static List<Object> elements(@Nullable Object list) {
        return (List<Object>) Objects.requireNonNull(list);
    }

    /** Objects of several columns are compared one by one. */
    private Term inRows(SqlValue value, Known set) {
        int count =
                translation.ask(set, all -> Math.min(((ValueSet) all).values().size(), MOST_ROWS + 1));
        if (count > MOST_ROWS) {
            throw translation.refuse(
                    "SQL can look for a whole object among at most " + MOST_ROWS + " others",
                    "Collect their keys, and look for the row's key.");
        }
        Function<@Nullable Object[], Object> getter = set.getter();
        List<Term> matches = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int position = i;
            Slot element = translation
                    .bindings()
                    .compute(
                            Object.class,
                            values -> ((ValueSet) getter.apply(values)).values().get(position));
            matches.add(translation.comparisons().equal(value, new Known(element), Equal.Nulls.UNKNOWN, false));
        }
        return Terms.junction(false, false, matches);
    }
}
