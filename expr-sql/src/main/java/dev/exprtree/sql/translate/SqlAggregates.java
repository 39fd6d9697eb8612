package dev.exprtree.sql.translate;

import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.FreeAliases;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Absent;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Translates the aggregates of groups, of subqueries and of whole queries. */
final class SqlAggregates {
    /** The input of a count of rows. */
    static final SqlValue EACH_ROW = new SqlValue.Known(Nodes.constant(1));

    /** Holds the digits of any double from 0.0001 up. A product would have no room for them. */
    private static final int SUMMED_SCALE = 20;

    private static final SqlType COUNT = SqlType.of(Long.class, false);

    private final SqlTranslation translation;
    private final Dialect dialect;

    SqlAggregates(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
    }

    /** A SELECT of one row, whose value is the answer. */
    SqlRows answer(Reduce reduce) {
        if (reduce.reducer() == Reducer.EXISTS || reduce.reducer() == Reducer.FIRST) {
            return new SqlRows(translation, new Select(), subquery(reduce), List::of);
        }
        SqlRows rows = translation.rows(reduce.source()).open();
        rows.withRow(reduce.reducer() == Reducer.COUNT ? EACH_ROW : input(reduce.reducer(), rows.row()));
        rows.orderBy(List.of());
        if (isWindow(rows.row()) || needsOwnColumn(rows)) {
            rows.wrap(Correlation.detach(translation, rows.select()));
        }
        return rows.withRow(aggregate(reduce.reducer(), rows.row(), reduce.type(), rows, true));
    }

    /** Whether the aggregate's input reads the outer row, and the engine allows that only in a derived table. */
    private boolean needsOwnColumn(SqlRows rows) {
        return dialect.has(Feature.RESTRICTED_SUBQUERIES)
                && rows.row() instanceof Scalar input
                && !From.aliasesOf(rows.select().from()).containsAll(FreeAliases.of(input.term()));
    }

    SqlValue subquery(Reduce reduce) {
        if (reduce.reducer() == Reducer.EXISTS) {
            return Scalar.of(
                    Terms.exists(translation.rows(reduce.source()).open().select()), Boolean.class);
        }
        boolean isFirst = reduce.reducer() == Reducer.FIRST;
        SqlRows rows = isFirst ? translation.rows(reduce.source()).open() : answer(reduce);
        if (isFirst) {
            rows.settleOrder();
            rows.ordered().slice(null, Terms.ONE);
            if (dialect.has(Feature.UNORDERED_CORRELATED_LIMITS)) {
                rows.select().orderBy().clear();
                rows.wrap(Correlation.detach(translation, rows.select()), true);
            }
        }
        Select select = rows.select();
        return Merger.ofOne(
                        translation,
                        isFirst,
                        term -> Terms.subquery(select, term, term.type().withNullable(isFirst || term.nullable())))
                .apply(rows.row());
    }

    /** What an aggregate reads from each row. To count rows, that is one term; it may be a window function. */
    SqlValue input(Reducer reducer, SqlValue value) {
        if (!(value instanceof RowValue row) || (reducer != Reducer.COUNT && reducer != Reducer.COUNT_DISTINCT)) {
            return value;
        }
        if (reducer == Reducer.COUNT) {
            return Scalar.of(Terms.unlessNull(row.presence(), Terms.ONE), Integer.class);
        }
        List<Term> terms = new Keys(translation).terms(List.of(row));
        // COUNT(DISTINCT a, b) is not standard, and skips partly null rows; equal rows have the same rank.
        Term identity = terms.size() == 1 && row.isIdentifiedByKey()
                ? terms.get(0)
                : Terms.unlessNull(
                        row.presence(),
                        SqlWindows.over(translation, SqlWindows.DENSE_RANK, List.of(), SortKey.ascending(terms)));
        return new Scalar(identity, Codec.unchanged(identity.type().javaClass()));
    }

    static boolean isWindow(SqlValue value) {
        return value instanceof Scalar scalar && SqlWindows.isIn(scalar.term());
    }

    /** An aggregate of the rows' SELECT; it must be said whether there may be no row. */
    SqlValue aggregate(Reducer reducer, SqlValue input, Class<?> type, SqlRows rows, boolean mayBeEmpty) {
        if (input == EACH_ROW) {
            return Scalar.of(Terms.overRows("COUNT(*)", COUNT), Long.class);
        }
        Scalar scalar = input instanceof Absent absent
                ? absentAs(absent, reducer == Reducer.SUM || Codec.standard(type) != null ? type : Integer.class)
                : translation.encodings().scalar(input);
        Scalar own = new Scalar(belongingTo(rows, scalar.term()), scalar.codec())
                .scaled(() -> new ScaleRules(translation).of(input));
        boolean nullable = mayBeEmpty || own.term().nullable();
        BiFunction<String, Term, Term> function = (name, term) ->
                Terms.overRows(name + "({0})", term.type().withNullable(nullable || term.nullable()), term);
        return switch (reducer) {
            case COUNT -> Scalar.of(Terms.overRows("COUNT({0})", COUNT, own.term()), Long.class);
            case COUNT_DISTINCT ->
                Scalar.of(
                        Terms.overRows(
                                "COUNT(DISTINCT {0})",
                                COUNT, translation.comparisons().comparable(own.term())),
                        Long.class);
            case SUM -> sum(own, function);
            case AVERAGE -> average(own, nullable);
            case MIN, MAX -> {
                UnaryOperator<Term> extreme = term -> function.apply(reducer.name(), term);
                yield translation
                        .comparisons()
                        .extreme(own, extreme)
                        .scaled(() -> new ScaleRules(translation).extreme(own, extreme));
            }
            case EXISTS, FIRST -> throw new IllegalArgumentException(reducer + " is no aggregate function");
        };
    }

    private Scalar absentAs(Absent absent, Class<?> type) {
        return Scalar.of(translation.encodings().standard(absent, type), type);
    }

    /** SQL gives an aggregate that reads only outer columns to the outer query, so such a term gains one of its own. */
    private Term belongingTo(SqlRows rows, Term term) {
        Set<String> read = FreeAliases.of(term);
        if (read.isEmpty()
                || !Collections.disjoint(read, From.aliasesOf(rows.select().from()))) {
            return term;
        }
        return rows.totalOrder().get().stream()
                .map(SortKey::term)
                .filter(Term::isColumn)
                .findFirst()
                .or(() -> markerColumn(rows.select()))
                .map(column -> Terms.cases(List.of(Terms.compare(column, "=", column)), List.of(term, term)))
                .orElseThrow(() -> translation.untranslatable("an aggregate that reads none of its own rows"));
    }

    private static Optional<Term> markerColumn(Select select) {
        return select.from().stream()
                .flatMap(from -> from.item() instanceof DerivedTable table ? Stream.of(table) : Stream.empty())
                .findFirst()
                .map(table ->
                        table.exportAll(Collections.nCopies(table.branches().size(), Terms.ONE)));
    }

    /** A total in the class of its values: zero over nothing, and an error if it does not fit. */
    Scalar sum(Scalar values, BiFunction<String, Term, Term> function) {
        Class<?> type = values.codec().type();
        Term unlessEmpty = total(values, term -> function.apply("SUM", term));
        Term total = unlessEmpty;
        if (total.nullable()) {
            total = Terms.template("COALESCE({0}, 0)", total.type().withNullable(false), total);
        }
        if (type == Integer.class || type == Short.class || type == Byte.class) {
            long most =
                    type == Integer.class ? Integer.MAX_VALUE : type == Short.class ? Short.MAX_VALUE : Byte.MAX_VALUE;
            total = fitting(total, -most - 1, most, type);
        } else if (type == Long.class) {
            total = dialect.has(Feature.SATURATING_CASTS)
                    ? fitting(total, Long.MIN_VALUE, Long.MAX_VALUE, type)
                    : dialect.cast(total, SqlType.of(type, false));
        } else if (type != BigDecimal.class) {
            total = dialect.cast(total, SqlType.of(type, false));
        }
        return Scalar.of(total, type).scaled(() -> new ScaleRules(translation).sum(values, unlessEmpty, function));
    }

    private Term fitting(Term total, long least, long most, Class<?> type) {
        SqlType result = SqlType.of(type, false);
        if (type == Integer.class && !dialect.has(Feature.SATURATING_CASTS) && !dialect.has(Feature.LOOSE_TYPES)) {
            return dialect.cast(total, result);
        }
        Term overflows = Terms.strict("{0} NOT BETWEEN " + least + " AND " + most, Boolean.class, total);
        Term failure =
                translation.raise(result, () -> new ArithmeticException("The sum overflows " + Types.unbox(type)));
        return Terms.cases(List.of(overflows), List.of(failure, dialect.cast(total, result)))
                .withType(result);
    }

    private Term total(Scalar values, UnaryOperator<Term> function) {
        Term term = values.codec().kind() == Codec.Kind.DOUBLE
                ? new Decimals(translation).ofDouble(values.term(), Math.max(SUMMED_SCALE, dialect.usualScale()))
                : translation.encodings().standard(values, values.codec().type());
        if (!Number.class.isAssignableFrom(term.type().javaClass())) {
            throw translation.untranslatable("a sum of " + values.codec().type().getSimpleName());
        }
        Term summand = term.type().is(Float.class) ? dialect.cast(term, SqlType.of(Double.class, true)) : term;
        Term total = function.apply(dialect.typed(summand));
        return SqlArithmetic.exactDecimal(dialect, total);
    }

    /** AVG rounds in each engine's own way. */
    private Scalar average(Scalar values, boolean nullable) {
        SqlType real = SqlType.of(Double.class, nullable);
        Term total =
                total(values, term -> Terms.overRows("SUM({0})", term.type().withNullable(nullable), term));
        Term count = Terms.overRows("NULLIF(COUNT({0}), 0)", COUNT, values.term());
        return Scalar.of(
                Terms.template("{0} / {1}", real, dialect.cast(total, real), dialect.cast(count, real)), Double.class);
    }
}
