package dev.exprtree.sql.translate;

import dev.exprtree.relation.Sort;
import dev.exprtree.relation.Window;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates the operators that look at a row's neighbours. */
final class SqlWindows {
    private static final SqlType POSITION = SqlType.of(Long.class, false);
    static final Term ROW_NUMBER = Terms.template("ROW_NUMBER()", POSITION);
    static final Term DENSE_RANK = Terms.template("DENSE_RANK()", POSITION);
    private static final Term RANK = Terms.template("RANK()", POSITION);

    private final SqlTranslation translation;

    SqlWindows(SqlTranslation translation) {
        this.translation = translation;
    }

    SqlRows window(Window window) {
        boolean ranks = window.kind() == Window.Kind.RANK || window.kind() == Window.Kind.DENSE_RANK;
        SqlRows rows = translation
                .rows(ranks ? ((Sort) window.source()).source() : window.source())
                .open();
        List<SortKey> peers =
                ranks ? new SqlRelations(translation).keys(((Sort) window.source()).keys(), rows.row()) : List.of();
        rows.orderBy(SortKey.concat(peers, rows.order()));
        List<SortKey> order = ranks ? peers : rows.settleOrder();
        SqlValue argument =
                window.argument() == null ? SqlValue.Absent.NULL : translation.apply(window.argument(), rows.row());
        List<SqlValue> key =
                window.partition() == null ? List.of() : List.of(translation.apply(window.partition(), rows.row()));
        Correlation correlation = Correlation.detach(translation, rows.select());
        List<Term> partition = partition(correlation, key);
        SqlValue value = switch (window.kind()) {
            case INDEX ->
                Scalar.of(
                        Terms.strict("{0} - 1", Long.class, over(translation, ROW_NUMBER, partition, order)),
                        Long.class);
            case RANK -> Scalar.of(over(translation, RANK, partition, order), Long.class);
            case DENSE_RANK -> Scalar.of(over(translation, DENSE_RANK, partition, order), Long.class);
            case LAG, LEAD -> neighbour(window, argument, partition, order);
            case RUNNING_SUM -> runningSum(window, argument, partition, order);
        };
        SqlValue moved = rows.wrap(correlation).apply(value);
        return rows.withRow(translation.apply(window.result(), rows.row(), moved));
    }

    /** Keeps the first row of each key, in the order of an open relation. */
    SqlRows firstOfEach(SqlRows rows, SqlValue given) {
        SqlValue key = given;
        List<Term> read = new ArrayList<>(new Keys(translation).terms(List.of(key)));
        rows.totalOrder().get().forEach(each -> read.add(each.term()));
        // H2 takes no subquery in a window's keys.
        if (read.stream().anyMatch(term -> term.contains(Form.Subquery.class))) {
            key = rows.wrap(Correlation.detach(translation, rows.select())).apply(key);
        }
        Correlation correlation = Correlation.detach(translation, rows.select());
        Term position = over(
                translation,
                ROW_NUMBER,
                partition(correlation, List.of(key)),
                rows.totalOrder().get());
        Scalar moved = (Scalar) rows.wrap(correlation).apply(Scalar.of(position, Long.class));
        rows.select().where().add(Terms.compare(moved.term(), "=", Terms.ONE));
        return rows;
    }

    private List<Term> partition(Correlation correlation, List<SqlValue> key) {
        return Stream.concat(correlation.keys().stream(), new Keys(translation).terms(key).stream())
                .distinct()
                .toList();
    }

    private SqlValue neighbour(Window window, SqlValue argument, List<Term> partition, List<SortKey> order) {
        Function<@Nullable Object[], Object> getter =
                new SqlValue.Known(Objects.requireNonNull(window.offset())).getter();
        // MariaDB adds the offset to the row's number in 32 bits.
        Term bind = Terms.bind(SqlType.of(Integer.class, false), values ->
                (int) Math.min(((Number) getter.apply(values)).longValue(), 1 << 30));
        Term offset = translation.dialect().parameter(bind, false);
        return Merger.ofOne(
                        translation,
                        true,
                        term -> over(
                                translation,
                                Terms.template(
                                        window.kind() + "({0}, {1})",
                                        term.type().withNullable(true),
                                        term,
                                        offset),
                                partition,
                                order))
                .apply(argument);
    }

    private SqlValue runningSum(Window window, SqlValue argument, List<Term> partition, List<SortKey> order) {
        Class<?> type = window.result().parameters().get(1).type();
        Scalar values = argument instanceof SqlValue.Absent
                ? Scalar.of(translation.encodings().standard(argument, type), type)
                : translation.encodings().scalar(argument);
        return new SqlAggregates(translation)
                .sum(
                        values.scaled(() -> new ScaleRules(translation).of(argument)),
                        (name, term) -> over(
                                translation,
                                Terms.template(name + "({0})", term.type(), term),
                                partition,
                                order,
                                " ROWS UNBOUNDED PRECEDING"));
    }

    static Term over(SqlTranslation translation, Term function, List<Term> partition, List<SortKey> order) {
        return over(translation, function, partition, order, "");
    }

    private static Term over(
            SqlTranslation translation, Term function, List<Term> partition, List<SortKey> order, String frame) {
        SqlComparisons comparisons = translation.comparisons();
        List<Term> operands = new ArrayList<>(List.of(function));
        partition.forEach(
                term -> operands.add(new LongTexts(translation).partitioned(term, comparisons.comparable(term))));
        String text = partition.isEmpty() ? "" : "PARTITION BY " + Terms.placeholders(1, partition.size()) + " ";
        int first = operands.size();
        SortKey.map(order, comparisons::sortKey)
                .forEach(key -> operands.addAll(translation.dialect().orderItems(key)));
        if (order.isEmpty()) {
            // Ranks need an order, even if all rows are peers.
            operands.add(translation.dialect().nullOf(Terms.ONE.type()));
        }
        operands.subList(1, operands.size()).replaceAll(translation.dialect()::windowKey);
        text += "ORDER BY " + Terms.placeholders(first, operands.size() - first);
        return Terms.overRows("{0} OVER (" + text + frame + ")", function.type(), operands.toArray(Term[]::new));
    }

    /** Whether a term holds a window function of its own SELECT. */
    static boolean isIn(Term term) {
        return term.contains(Form.OverRows.class)
                && ((term.form() instanceof Form.OverRows
                                && term.operands().get(0).form() instanceof Form.Template own
                                && own.text().startsWith("{0} OVER ("))
                        || term.operands().stream().anyMatch(SqlWindows::isIn));
    }
}
