package dev.exprtree.sql.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item of a FROM clause, and how it is joined to those before it. */
public record From(Item item, boolean isOuter, List<Term> on) {
    /** What is read. */
    public sealed interface Item permits Table, Rows, Nested, DerivedTable {
        /** The aliases that it brings into scope. */
        List<String> aliases();
    }

    /** A table or a view. */
    public record Table(@Nullable String schema, String name, String alias) implements Item {
        @Override
        public List<String> aliases() {
            return List.of(alias);
        }
    }

    /** Rows that are made of parameters. The term is the whole item, with its alias. */
    public record Rows(Term source, String alias) implements Item {
        @Override
        public List<String> aliases() {
            return List.of(alias);
        }
    }

    /** Joins in parentheses. */
    public record Nested(List<From> items) implements Item {
        @Override
        public List<String> aliases() {
            return aliasesOf(items);
        }
    }

    /** Joins some tables as one, whose row may be missing. */
    public static From outer(List<From> tables, List<Term> on) {
        return new From(tables.size() == 1 ? tables.get(0).item() : new Nested(List.copyOf(tables)), true, on);
    }

    public static List<String> aliasesOf(List<From> items) {
        return items.stream().flatMap(from -> from.item.aliases().stream()).toList();
    }
}
