package dev.exprtree.sql.translate;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.dialect.KeyTokens;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.OwnerKeys;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a link for many owners in one statement, each with the key that its owner was read with. */
final class OwnedRows {
    private final SqlTranslation translation;
    private final Dialect dialect;
    private final Attribute.Link link;
    private final List<KeyMatch> matches;

    /** Null where the keys are listed as they are, and Java can tell which owner a row belongs to. */
    private final @Nullable KeyTokens tokens;

    OwnedRows(SqlTranslation translation, Attribute.Link link) {
        this.translation = translation;
        this.dialect = translation.dialect();
        this.link = link;
        this.matches = KeyMatch.of(translation, link);
        this.tokens = matches.stream().allMatch(KeyMatch::isLiteral) && !isJoinFaster() ? null : dialect.keyTokens();
    }

    private boolean isJoinFaster() {
        return dialect.has(Feature.SEARCHES_LISTS_LINEARLY)
                && translation.catalog().isIndexed(link.referring().table(), link.theirs());
    }

    /** What the owners' statement selects, given the stored values of their key. */
    List<Term> ownerKey(List<Term> stored) {
        return IntStream.range(0, stored.size())
                .mapToObj(i -> tokens == null
                        ? stored.get(i)
                        : tokens.written(dialect, matches.get(i).writable(stored.get(i))))
                .toList();
    }

    /** The class in which a part of a key is read. Whole numbers of any width are one kind of key. */
    static Class<?> classOf(Term part) {
        return part.type().isIntegral() ? Long.class : part.type().javaClass();
    }

    /**
     * Narrows a SELECT of the link's table to the owners' rows. The execution has their {@link OwnerKeys}.
     *
     * @return the parts of the key of each row's owner
     */
    List<Term> restrict(TableUse table) {
        List<Term> referring = table.stored(link.theirs());
        // Only the types of the owner's key matter here, so it needs no table.
        List<SqlType> types = ownerKey(link.own().stream()
                        .map(column -> Terms.column("owner", column.name(), column.type()))
                        .toList())
                .stream()
                .map(part -> SqlType.of(classOf(part), false))
                .toList();
        return tokens == null
                ? listed(table.select(), referring, types)
                : joined(table.select(), referring, types, tokens);
    }

    private List<Term> listed(Select select, List<Term> referring, List<SqlType> types) {
        for (int i = 0; i < referring.size(); i++) {
            int position = i;
            Term column = referring.get(i);
            select.where()
                    .add(SqlMembership.inList(
                            dialect,
                            column,
                            types.get(i).withScale(column.type().scale()),
                            false,
                            values -> SqlMembership.elements(OwnerKeys.in(values)[position]).stream()
                                    .distinct()
                                    .toList()));
        }
        return referring;
    }

    private List<Term> joined(Select select, List<Term> referring, List<SqlType> types, KeyTokens form) {
        String alias = translation.newAlias();
        List<Term> key = new ArrayList<>();
        List<Term> on = new ArrayList<>();
        for (int i = 0; i < referring.size(); i++) {
            key.add(Terms.column(alias, DerivedTable.columnName(alias, i), types.get(i)));
            on.add(matches.get(i).equalToToken(referring.get(i), key.get(i), form));
        }
        select.from().add(new From(form.table(dialect, alias, types), false, on));
        return key;
    }
}
