package dev.exprtree.sql.translate;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One use of a table in a SELECT. If it is reached through a reference, it is joined when a column first needs that. */
final class TableUse {
    private final SqlTranslation translation;
    private final Table table;
    private final Select select;
    private final Map<Column, Term> link = new LinkedHashMap<>();
    private final boolean isDeclared;
    private final Map<List<Object>, TableUse> references = new HashMap<>();
    private @Nullable String alias;

    /** The first table of a new SELECT. */
    TableUse(SqlTranslation translation, Table table) {
        this.translation = translation;
        this.table = table;
        this.isDeclared = true;
        From.Table item = translation.use(table);
        this.alias = item.alias();
        this.select = new Select(item);
    }

    /**
     * The row whose columns have the given values.
     *
     * @param isDeclared whether there is such a row whenever none of the values is null
     */
    TableUse(
            SqlTranslation translation,
            Table table,
            Select select,
            List<Column> columns,
            List<Term> values,
            boolean isDeclared) {
        this.translation = translation;
        this.table = table;
        this.select = select;
        this.isDeclared = isDeclared;
        for (int i = 0; i < columns.size(); i++) {
            link.put(columns.get(i), values.get(i));
        }
    }

    Select select() {
        return select;
    }

    boolean isReference() {
        return !link.isEmpty();
    }

    /** The row that a reference of this one leads to. */
    TableUse follow(Attribute.Link reference) {
        Table target = reference.target().table();
        return references.computeIfAbsent(
                List.of(target, reference.own(), reference.theirs()),
                key -> new TableUse(
                        translation,
                        target,
                        select,
                        reference.theirs(),
                        columns(reference.own()),
                        reference.isDeclared()));
    }

    List<Term> columns(List<Column> columns) {
        return columns.stream().map(this::column).toList();
    }

    Term column(Column column) {
        Term known = isDeclared ? link.get(column) : null;
        if (known != null) {
            return link.size() == 1 ? known : Terms.unlessNull(presence(), known);
        }
        return joined(column);
    }

    private Term joined(Column column) {
        if (alias == null) {
            From.Table item = translation.use(table);
            String own = item.alias();
            List<Term> on = new ArrayList<>();
            link.forEach((theirs, value) ->
                    on.add(Terms.compare(Terms.column(own, theirs.name(), theirs.type()), "=", value)));
            select.from().add(new From(item, true, on));
            alias = own;
        }
        Term term = Terms.column(alias, column.name(), column.type());
        return isCertain() ? term : term.withNullable(true);
    }

    private boolean isCertain() {
        return link.isEmpty()
                || (isDeclared
                        && translation.dialect().has(Feature.ENFORCED_FOREIGN_KEYS)
                        && link.values().stream().noneMatch(Term::nullable));
    }

    @Nullable
    Term presence() {
        if (!isDeclared) {
            return joined(link.keySet().iterator().next());
        }
        List<Term> nullable = link.values().stream().filter(Term::nullable).toList();
        if (nullable.size() <= 1) {
            return nullable.isEmpty() ? null : nullable.get(0);
        }
        List<Term> present =
                nullable.stream().map(term -> Terms.not(Terms.isNull(term))).toList();
        return Terms.cases(List.of(Terms.junction(true, true, present)), List.of(Terms.ONE));
    }

    /** Asks the joined table, if there is one: a foreign key that was not enforced may lead nowhere. */
    @Nullable
    Term loadedPresence() {
        return alias == null || isCertain()
                ? presence()
                : joined(link.keySet().iterator().next());
    }
}
