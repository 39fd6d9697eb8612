package dev.exprtree.sql.translate;

import dev.exprtree.relation.Equal;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One use of a table in a SELECT. If it is reached through a reference, it is joined when a column first needs that. */
final class TableUse {
    private final SqlTranslation translation;
    private final Table table;
    private final Select select;

    /** The condition on each column by which the row is found; none for the first table of a SELECT. */
    private final Map<Column, UnaryOperator<Term>> link = new LinkedHashMap<>();

    /** The columns whose values are known without a join. */
    private final Map<Column, Term> known = new HashMap<>();

    private final Map<List<Object>, Term> texts = new HashMap<>();
    private final Map<List<Object>, TableUse> references = new HashMap<>();
    private @Nullable String alias;

    /** The entity whose hidden rows the join must leave out, if there is one. */
    private @Nullable Entity restricted;

    /** The first table of a new SELECT, which has only the entity's visible rows. */
    static TableUse of(SqlTranslation translation, Entity entity) {
        TableUse use = new TableUse(translation, entity.table());
        use.select.where().addAll(translation.visibleRows().conditions(entity, use));
        // A filter is not applied inside itself, so what it has joined may hold hidden rows.
        use.references.clear();
        return use;
    }

    private TableUse(SqlTranslation translation, Table table) {
        this.translation = translation;
        this.table = table;
        From.Table item = translation.use(table);
        this.alias = item.alias();
        this.select = new Select(item);
    }

    private TableUse(SqlTranslation translation, Table table, Select select) {
        this.translation = translation;
        this.table = table;
        this.select = select;
    }

    /** The row that was read before, and whose key had these {@link #values}. */
    static TableUse again(SqlTranslation translation, Entity entity, Select select, List<Term> key) {
        TableUse use = new TableUse(translation, entity.table(), select);
        boolean isLiteral = true;
        for (int i = 0; i < key.size(); i++) {
            Column column = entity.key().get(i);
            Term value = key.get(i);
            KeyMatch match = KeyMatch.of(translation, column, column);
            isLiteral &= match.isLiteral();
            use.link.put(
                    column,
                    own -> match.isLiteral()
                            ? match.equal(value, own)
                            : translation
                                    .comparisons()
                                    .equal(
                                            ColumnTexts.of(translation).read(column, own, false),
                                            value,
                                            Equal.Nulls.UNKNOWN,
                                            true));
        }
        if (isLiteral) {
            use.know(key);
        }
        return use;
    }

    /** The row that a reference of this one leads to. */
    TableUse follow(Attribute.Link reference) {
        Entity target = reference.target();
        boolean hides = translation.visibleRows().hidesAny(target);
        return references.computeIfAbsent(
                List.of(hides ? target : target.table(), reference.own(), reference.theirs()),
                key -> followed(reference, hides));
    }

    private TableUse followed(Attribute.Link reference, boolean hides) {
        TableUse use = new TableUse(translation, reference.target().table(), select);
        use.restricted = hides ? reference.target() : null;
        List<KeyMatch> matches = KeyMatch.of(translation, reference);
        List<Term> values = stored(reference.own());
        for (int i = 0; i < values.size(); i++) {
            KeyMatch match = matches.get(i);
            Term value = values.get(i);
            use.link.put(
                    reference.theirs().get(i),
                    theirs -> reference.isInverse() ? match.equal(theirs, value) : match.equal(value, theirs));
        }
        if (reference.kind() == Attribute.Link.Kind.GUARANTEED
                && !hides
                && translation.dialect().has(Feature.ENFORCED_FOREIGN_KEYS)
                && matches.stream().allMatch(KeyMatch::isLiteral)) {
            use.know(values);
        }
        return use;
    }

    /** Records the values of the link's columns, which are the row's own unless one of them is null. */
    private void know(List<Term> values) {
        Term present = Terms.junction(
                true,
                true,
                values.stream().map(value -> Terms.not(Terms.isNull(value))).toList());
        List<Column> columns = List.copyOf(link.keySet());
        for (int i = 0; i < values.size(); i++) {
            Term value = values.get(i);
            known.put(
                    columns.get(i),
                    values.size() == 1 || present == Terms.TRUE
                            ? value
                            : Terms.cases(List.of(present), List.of(value)));
        }
    }

    Select select() {
        return select;
    }

    boolean isReference() {
        return !link.isEmpty();
    }

    /** The columns as they are compared and sorted where no property reads them. */
    List<Term> values(List<Column> columns) {
        return columns.stream()
                .map(column -> text(column, stored(column), false))
                .toList();
    }

    /** As {@link ColumnTexts#read}, but the same term each time, so that a sort key is seen to be repeated. */
    Term text(Column column, Term value, boolean keepsPadding) {
        return texts.computeIfAbsent(
                List.of(value, keepsPadding), key -> ColumnTexts.of(translation).read(column, value, keepsPadding));
    }

    List<Term> stored(List<Column> columns) {
        return columns.stream().map(this::stored).toList();
    }

    Term stored(Column column) {
        Term value = known.get(column);
        return value != null ? value : joined(column);
    }

    private Term joined(Column column) {
        if (alias == null) {
            TableUse rows = restricted == null ? new TableUse(translation, table) : of(translation, restricted);
            List<Term> on = new ArrayList<>();
            link.forEach((own, condition) -> on.add(condition.apply(rows.stored(own))));
            on.addAll(rows.select.where());
            select.from().add(From.outer(rows.select.from(), on));
            alias = Objects.requireNonNull(rows.alias);
        }
        Term term = Terms.column(alias, column.name(), column.type());
        return link.isEmpty() ? term : term.withNullable(true);
    }

    /** Asks the table itself: whatever its foreign key declares, a row may be missing or hidden. */
    @Nullable
    Term presence() {
        return link.isEmpty() ? null : joined(link.keySet().iterator().next());
    }
}
