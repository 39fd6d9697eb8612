package dev.exprtree.sql.translate;

import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.FreeAliases;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The conditions that tie a subquery to the outer row. Most engines let no derived table read that row, so before a
 * SELECT becomes one these are taken out, its groups and windows are split by their keys, and they are restated outside.
 */
final class Correlation {
    private final List<Link> links;
    private final List<Term> outerOnly;

    private record Link(Term inner, Term outer, BinaryOperator<Term> restate) {
        /** With an outer term that is never null, every kind of equality keeps the same rows. */
        boolean matches(Link other) {
            return outer.equals(other.outer)
                    && !outer.nullable()
                    && inner.type().is(other.inner.type().javaClass());
        }
    }

    private Correlation(List<Link> links, List<Term> outerOnly) {
        this.links = links;
        this.outerOnly = outerOnly;
    }

    /** Removes the conditions that can be restated: equalities with the outer row, and tests of that row alone. */
    static Correlation detach(SqlTranslation translation, Select select) {
        Correlation found = new Correlation(new ArrayList<>(), new ArrayList<>());
        found.takeFrom(select);
        if (!translation.dialect().has(Feature.LATERAL)) {
            Domains.localise(translation, select);
            found.takeFrom(select);
        }
        return found;
    }

    private void takeFrom(Select select) {
        Set<String> own = new HashSet<>(From.aliasesOf(select.from()));
        select.where().removeIf(condition -> take(condition, own));
    }

    private boolean take(Term condition, Set<String> own) {
        if (isOuter(condition, own)) {
            return outerOnly.add(condition);
        } else if (condition.form() instanceof Form.Equality equality) {
            if (isInner(equality.left(), own) && isOuter(equality.right(), own)) {
                return links.add(new Link(equality.left(), equality.right(), equality.restate()));
            } else if (isInner(equality.right(), own) && isOuter(equality.left(), own)) {
                return links.add(new Link(equality.right(), equality.left(), equality.restate()));
            }
        }
        return false;
    }

    private static boolean isOuter(Term term, Set<String> own) {
        Set<String> read = FreeAliases.of(term);
        return !read.isEmpty() && Collections.disjoint(read, own);
    }

    private static boolean isInner(Term term, Set<String> own) {
        Set<String> read = FreeAliases.of(term);
        return !read.isEmpty() && own.containsAll(read) && !term.mayFail();
    }

    /** The inner sides of the equalities: rows that differ in these belong to different outer rows. */
    List<Term> keys() {
        return links.stream().map(Link::inner).toList();
    }

    /** The conditions, given the columns that hold the keys. */
    List<Term> conditions(UnaryOperator<Term> export) {
        List<Term> conditions = new ArrayList<>(outerOnly);
        links.forEach(link -> conditions.add(link.restate.apply(export.apply(link.inner), link.outer)));
        return conditions;
    }

    /** Whether both tie their rows to the same outer terms in the same way, and to nothing else. */
    boolean matches(Correlation other) {
        return outerOnly.isEmpty()
                && other.outerOnly.isEmpty()
                && links.size() == other.links.size()
                && IntStream.range(0, links.size()).allMatch(i -> links.get(i).matches(other.links.get(i)));
    }

    void restate(Select select, UnaryOperator<Term> export) {
        select.where().addAll(conditions(export));
    }
}
