package dev.exprtree.sql.translate;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.GroupBy;
import dev.exprtree.relation.Join;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Slice;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.Source;
import dev.exprtree.relation.Window;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.FreeAliases;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates the relations, handing the larger families to their own classes. */
final class SqlRelations {
    private final SqlTranslation translation;

    SqlRelations(SqlTranslation translation) {
        this.translation = translation;
    }

    SqlRows rows(Relation relation) {
        if (relation instanceof Source source) {
            Entity entity = translation.entity(source);
            return SqlRows.of(translation, entity, TableUse.of(translation, entity));
        } else if (relation instanceof Elements elements) {
            return elements(elements.collection());
        } else if (relation instanceof Filter filter) {
            SqlRows rows = rows(filter.source()).open();
            if (mayNestSubqueries(filter)) {
                rows.wrap(Correlation.detach(translation, rows.select()));
            }
            rows.select().where().addAll(translation.test(filter.condition(), rows.row()));
            return rows;
        } else if (relation instanceof Project project) {
            return project(rows(project.source()), project.result());
        } else if (relation instanceof Sort sort) {
            SqlRows rows = rows(sort.source()).open();
            rows.orderBy(SortKey.concat(keys(sort.keys(), rows.row()), rows.order()));
            if (rows.order().stream().anyMatch(key -> needsOwnColumn(key.term(), rows.select()))) {
                rows.wrap(Correlation.detach(translation, rows.select()));
            }
            return rows;
        } else if (relation instanceof Slice slice) {
            return slice(rows(slice.source()), slice);
        } else if (relation instanceof Join join) {
            return new SqlJoins(translation).join(join);
        } else if (relation instanceof FlatMap flatMap) {
            return new SqlJoins(translation).flatMap(flatMap);
        } else if (relation instanceof GroupBy group) {
            return new Groups(translation).groupBy(group);
        } else if (relation instanceof Window window) {
            return new SqlWindows(translation).window(window);
        }
        return new SetOperations(translation).rows(relation);
    }

    /** The rows of a to-many property, or of a stream over one or over a query. */
    SqlRows elements(Node collection) {
        if (collection instanceof Listing listing) {
            return rows(listing.source());
        } else if (collection instanceof Conditional guarded
                && guarded.children().size() == 3
                && guarded.results().get(0) instanceof Null) {
            SqlRows rows = elements(guarded.otherwise()).open();
            rows.select()
                    .where()
                    .addAll(Terms.conjuncts(
                            Terms.not(translation.condition(guarded.tests().get(0), false))));
            return rows;
        }
        SqlValue value = translation.value(collection);
        if (!(value instanceof SqlValue.Many many)) {
            throw translation.refuse(
                    "SQL can read the elements only of a to-many property or of a query, and " + collection
                            + " is neither",
                    "Fetch the rows first and apply this operator in memory.");
        }
        LinkedRows linked = new LinkedRows(translation, many.property(), many.link());
        TableUse table = linked.referring();
        List<Term> columns = table.stored(many.link().theirs());
        List<KeyMatch> matches = KeyMatch.of(translation, many.link());
        for (int i = 0; i < columns.size(); i++) {
            table.select()
                    .where()
                    .add(matches.get(i)
                            .correlated(columns.get(i), many.ownerKey().get(i)));
        }
        return linked.rows();
    }

    /** Whether the engine can sort by this key only once a derived table has computed it. */
    private boolean needsOwnColumn(Term key, Select select) {
        Dialect dialect = translation.dialect();
        return (dialect.has(Feature.RESTRICTED_SUBQUERIES) && key.contains(Form.Subquery.class))
                || (!dialect.installation().sortsByOuterRow()
                        && !From.aliasesOf(select.from()).containsAll(FreeAliases.of(key)));
    }

    /** Whether a subquery of the row could be substituted into one of the condition, two levels from its tables. */
    private boolean mayNestSubqueries(Filter filter) {
        return translation.dialect().has(Feature.RESTRICTED_SUBQUERIES)
                && !translation.isInLambda()
                && Trees.contains(filter.condition(), Reduce.class::isInstance)
                && Trees.contains(filter.source(), Reduce.class::isInstance);
    }

    private SqlRows project(SqlRows rows, Lambda result) {
        // An engine may compute the columns of rows that LIMIT then drops, and those must not fail the query.
        // And what reads an outer row stays out of the derived table that a slice may become.
        if (rows.select().isSliced()
                && (Trees.contains(result, SqlRelations::mayFail)
                        || !Parameters.freeIn(result).isEmpty())) {
            rows.open();
        }
        return rows.withRow(translation.apply(result, rows.row()));
    }

    /** Any call counts, as one that cannot throw in Java, such as {@code intValue}, may still fail in a database. */
    private static boolean mayFail(Node node) {
        return node instanceof Call
                || Fail.isThrow(node)
                || (node instanceof Binary binary && !binary.operator().isComparison())
                || Effects.ofOperation(node).contains(Effect.OVERFLOWS);
    }

    List<SortKey> keys(SortKeys keys, SqlValue row) {
        List<SortKey> terms = new ArrayList<>();
        for (int i = 0; i < keys.directions().size(); i++) {
            SortKeys.Direction direction = keys.directions().get(i);
            Lambda key = keys.key(i);
            translation
                    .within(key, List.of(row), () -> translation.comparisons().sortTerm(translation.value(key.body())))
                    .ifPresent(term -> terms.add(new SortKey(term, direction.descending(), direction.nullsFirst())));
        }
        return terms;
    }

    /** A slice of a slice is one slice, whose bounds are worked out when they are bound. */
    private SqlRows slice(SqlRows rows, Slice slice) {
        rows.settleOrder();
        Select select = rows.select();
        Term offset = count(slice.offset());
        Term limit = count(slice.limit());
        Term remaining = offset == null || select.limit() == null
                ? select.limit()
                : combine(select.limit(), offset, (taken, skipped) -> Math.max(0, taken - skipped));
        select.slice(
                combine(select.offset(), offset, (a, b) -> a + Math.min(b, Long.MAX_VALUE - a)),
                combine(remaining, limit, Math::min));
        if (isTooLong(slice.offset()) || isTooLong(slice.limit())) {
            rows.wrap(Correlation.detach(translation, select), true);
        }
        return rows;
    }

    private boolean isTooLong(@Nullable Node count) {
        long longest = translation.dialect().longestSlice();
        return count != null
                && longest < Long.MAX_VALUE
                && translation.ask(new SqlValue.Known(count), value -> ((Number) value).longValue() > longest);
    }

    private static @Nullable Term count(@Nullable Node count) {
        if (count == null) {
            return null;
        }
        // Engines add the offset to the limit, and some refuse more than 62 bits.
        Function<@Nullable Object[], Object> getter = new SqlValue.Known(count).getter();
        return Terms.bind(
                SqlType.of(Long.class, false),
                values -> Math.min(((Number) getter.apply(values)).longValue(), 1L << 52));
    }

    private static @Nullable Term combine(@Nullable Term first, @Nullable Term second, BinaryOperator<Long> operation) {
        if (first == null || second == null) {
            return first != null ? first : second;
        }
        Function<@Nullable Object[], Object> a = ((Form.Bind) first.form()).value();
        Function<@Nullable Object[], Object> b = ((Form.Bind) second.form()).value();
        return Terms.bind(first.type(), values -> operation.apply((Long) a.apply(values), (Long) b.apply(values)));
    }
}
