package dev.exprtree.text;

import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.text.CheckedOperand.Path;
import dev.exprtree.text.Token.Kind;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads {@code -total,name}, {@code total desc nulls first, name} and Spring's {@code total,desc}. */
final class SortParser {
    private static final String ADVICE = "Write a sort as -total, name or as total desc nulls first, name.";

    private final List<Token> tokens;
    private final Typer typer;
    private final FieldSet fields;
    private final List<Key> keys = new ArrayList<>();
    private int next;

    /** The first of the keys to which a direction after a comma applies. */
    private int undirected;

    private static final class Key {
        final Path path;

        @Nullable
        Boolean descending;

        boolean nullsFirst;
        boolean ignoresCase;

        Key(Path path, @Nullable Boolean descending) {
            this.path = path;
            this.descending = descending;
        }
    }

    private SortParser(List<Token> tokens, Typer typer, FieldSet fields) {
        this.tokens = tokens;
        this.typer = typer;
        this.fields = fields;
    }

    static SortKeys parse(List<Token> tokens, Typer typer, FieldSet fields) {
        SortParser parser = new SortParser(tokens, typer, fields);
        if (parser.peek().kind() != Kind.END) {
            parser.items();
        }
        return new SortKeys(
                parser.keys.stream().map(parser::lambdaOf).toList(),
                parser.keys.stream()
                        .map(key -> new Direction(Objects.equals(key.descending, true), key.nullsFirst))
                        .toList());
    }

    private Token peek() {
        return tokens.get(next);
    }

    private Token take() {
        return peek().kind() == Kind.END ? peek() : tokens.get(next++);
    }

    private void items() {
        List<Key> group = List.of();
        while (true) {
            if (!keys.isEmpty() && startsModifiers()) {
                // Spring reads "a,b,desc" as both descending.
                group = undirected < keys.size() ? List.copyOf(keys.subList(undirected, keys.size())) : group;
                modify(group);
                undirected = keys.size();
            } else {
                Key key = key();
                group = List.of(key);
                modify(group);
                undirected = key.descending == null ? undirected : keys.size();
            }
            Token separator = take();
            if (separator.kind() == Kind.END) {
                return;
            } else if (!separator.is(",")) {
                throw separator.unexpected("a comma, asc, desc, nulls first, nulls last or ignorecase", ADVICE);
            }
        }
    }

    private boolean startsModifiers() {
        Token word = peek();
        if (directionOf(word) == null && !isIgnoreCase(word)) {
            return false;
        } else if (!fields.has(word.text())) {
            return true;
        }
        Token after = tokens.get(next + 1);
        if (after.is(",") || after.kind() == Kind.END) {
            throw word.span()
                    .refuse(
                            word.span().quoted() + " is ambiguous: it is also the name of a field",
                            "Leave out the comma before a direction, or put the field in backticks.");
        }
        return false;
    }

    private Key key() {
        Boolean descending = (peek().is("-") || peek().is("+")) ? take().is("-") : null;
        Path path = typer.root(fields, peek().span());
        do {
            Token name = take();
            if (!name.isName()) {
                throw name.unexpected("a field", ADVICE);
            }
            path = typer.member(path, name.text(), name.span());
        } while (peek().is(".") && take().is("."));
        Typer.requireValue(path);
        TypedComparisons.requireOrdered(path, Numbers.kind(path.type()));
        if (keys.size() == typer.limits.nesting()) {
            throw path.span().refuse("The sort has more than " + keys.size() + " keys", "Use fewer.");
        }
        Key key = new Key(path, descending);
        keys.add(key);
        return key;
    }

    private void modify(List<Key> group) {
        while (true) {
            Token word = peek();
            Boolean descending = directionOf(word);
            if (descending != null) {
                group.forEach(key -> direct(key, descending, word));
            } else if (isIgnoreCase(word)) {
                group.forEach(key -> key.ignoresCase = key.path.type() == String.class);
            } else if (word.isWord("nulls")) {
                next++;
                Token place = peek();
                if (!place.isWord("first") && !place.isWord("last")) {
                    throw place.unexpected("first or last", ADVICE);
                }
                group.forEach(key -> key.nullsFirst = place.isWord("first"));
            } else {
                return;
            }
            next++;
        }
    }

    private static void direct(Key key, boolean descending, Token word) {
        if (key.descending != null) {
            throw word.span().refuse(key.path.span().quoted() + " has a direction already", "Give it only one.");
        }
        key.descending = descending;
    }

    private static @Nullable Boolean directionOf(Token word) {
        if (word.isWord("desc") || word.isWord("descending")) {
            return true;
        }
        return (word.isWord("asc") || word.isWord("ascending")) ? false : null;
    }

    private static boolean isIgnoreCase(Token word) {
        return word.isWord("ignorecase") || word.isWord("ignore_case");
    }

    private Node lambdaOf(Key key) {
        Node value = key.path.type() == Number.class ? typer.as(key.path, double.class) : key.path.node();
        return Nodes.lambda(
                Function.class,
                List.of(typer.row),
                key.ignoresCase ? Nodes.call(value, Types.method(String.class, "toLowerCase")) : value);
    }
}
