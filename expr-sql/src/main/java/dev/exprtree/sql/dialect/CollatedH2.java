package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import org.jspecify.annotations.Nullable;

/** H2 under SET COLLATION or IGNORECASE. No expression can name another collation there, so texts are compared as bytes. */
final class CollatedH2 extends H2 {
    @Override
    public Collations collations() {
        return new H2Collations(true);
    }

    @Override
    public @Nullable String spelling(String operation) {
        return switch (operation) {
            case "sameText" -> "stringtoutf8({0}) = stringtoutf8({1})";
            case "startsWithKnown" -> "@position({0}, {3}) = 1";
            default -> super.spelling(operation);
        };
    }

    @Override
    public Term comparable(Term term) {
        return term.type().is(String.class) ? Collations.text("stringtoutf8({0})", term) : super.comparable(term);
    }

    @Override
    public Term fromComparable(Term form) {
        return form.type().is(String.class) ? Collations.text("utf8tostring({0})", form) : form;
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        return isExact && value.type().is(String.class)
                ? Terms.strict("{0} = ANY(CAST({1} AS VARBINARY ARRAY))", Boolean.class, comparable(value), list)
                : super.inList(value, list, isExact);
    }
}
