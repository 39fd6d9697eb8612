package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.OwnerKeys;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries keys of any type from one statement to the next. The engine writes each value as a token and reads it back
 * itself, so that no driver, time zone or Java equality has a say in what matches.
 */
public enum KeyTokens {
    H2 {
        /** H2 has no function that reads hexadecimal bytes. */
        @Override
        public Term written(Dialect dialect, Term value) {
            return value.type().is(byte[].class) ? value : super.written(dialect, value);
        }

        @Override
        public From.Rows table(Dialect dialect, String alias, List<SqlType> types) {
            return ofArrays(dialect, alias, types, "UNNEST(%s)", "CAST(%s AS %s ARRAY)");
        }
    },
    POSTGRESQL {
        @Override
        public From.Rows table(Dialect dialect, String alias, List<SqlType> types) {
            return ofArrays(dialect, alias, types, "unnest(%s)", "CAST(%s AS %s[])");
        }
    },
    DUCKDB {
        @Override
        public From.Rows table(Dialect dialect, String alias, List<SqlType> types) {
            return ofArrays(dialect, alias, types, "(SELECT %s)", "unnest(CAST(%s AS %s[]))");
        }
    },
    MARIADB {
        @Override
        public Term written(Dialect dialect, Term value) {
            return value.type().is(byte[].class) ? Collations.text("hex({0})", value) : super.written(dialect, value);
        }

        @Override
        public Term read(Dialect dialect, Term token, SqlType type) {
            return type.is(byte[].class) ? Terms.template("unhex({0})", type, token) : super.read(dialect, token, type);
        }

        @Override
        public From.Rows table(Dialect dialect, String alias, List<SqlType> types) {
            String columns = each(
                    types,
                    i -> DerivedTable.columnName(alias, i) + " LONGTEXT CHARACTER SET utf8mb4 PATH '$[" + i + "]'");
            return ofJson(alias, "json_table({0}, '$[*]' COLUMNS(" + columns + ")) " + alias);
        }
    },
    /** Any column may hold any kind of value, so a token starts with a letter for its kind. */
    SQLITE {
        @Override
        public Term written(Dialect dialect, Term value) {
            return Collations.text(
                    "CASE typeof({0}) WHEN 'blob' THEN 'b' || hex({0}) WHEN 'real' THEN 'n' || quote({0})"
                            + " WHEN 'integer' THEN 'n' || {0} ELSE 't' || {0} END",
                    value);
        }

        @Override
        public Term read(Dialect dialect, Term token, SqlType type) {
            return Terms.template(
                    "CASE substr({0}, 1, 1) WHEN 'b' THEN unhex(substr({0}, 2)) WHEN 'n' THEN substr({0}, 2) + 0"
                            + " ELSE substr({0}, 2) END",
                    type, token);
        }

        @Override
        public From.Rows table(Dialect dialect, String alias, List<SqlType> types) {
            String columns =
                    each(types, i -> "json_extract(value, '$[" + i + "]') AS " + DerivedTable.columnName(alias, i));
            return ofJson(alias, "(SELECT " + columns + " FROM json_each({0})) " + alias);
        }
    };

    /** The token of a value: text, or bytes. */
    public Term written(Dialect dialect, Term value) {
        return value.type().is(String.class) ? value : dialect.cast(value, SqlType.of(String.class, value.nullable()));
    }

    /** The value of a token. One of a type that no class stands for stays text. */
    public Term read(Dialect dialect, Term token, SqlType type) {
        return type.is(Object.class) || type.is(token.type().javaClass()) ? token : dialect.cast(token, type);
    }

    /**
     * A table with a row for each key, whose columns are named as a derived table's are.
     *
     * @param types those of the tokens; the execution's {@link OwnerKeys} are a list of tokens for each
     */
    public abstract From.Rows table(Dialect dialect, String alias, List<SqlType> types);

    private static From.Rows ofArrays(Dialect dialect, String alias, List<SqlType> types, String all, String array) {
        List<Term> lists = IntStream.range(0, types.size())
                .mapToObj(i -> Terms.bind(
                        types.get(i), values -> dialect.encodeList(tokens(OwnerKeys.in(values)[i]), types.get(i))))
                .toList();
        String source = all.formatted(each(types, i -> array.formatted("{" + i + "}", dialect.typeName(types.get(i)))));
        String names = each(types, i -> dialect.quote(DerivedTable.columnName(alias, i)));
        return new From.Rows(Terms.template(source + " " + alias + "(" + names + ")", types.get(0), lists), alias);
    }

    private static From.Rows ofJson(String alias, String source) {
        SqlType text = SqlType.of(String.class, false);
        return new From.Rows(
                Terms.template(source, text, Terms.bind(text, values -> jsonRows(OwnerKeys.in(values)))), alias);
    }

    private static String jsonRows(Object[] lists) {
        return IntStream.range(0, tokens(lists[0]).size())
                .mapToObj(row -> TextForms.jsonArray(
                        Arrays.stream(lists).map(list -> tokens(list).get(row)).toList()))
                .collect(Collectors.joining(",", "[", "]"));
    }

    @SuppressWarnings("unchecked") // The loader passes such lists.
    private static List<Object> tokens(@Nullable Object list) {
        return (List<Object>) Objects.requireNonNull(list);
    }

    private static String each(List<SqlType> types, IntFunction<String> part) {
        return IntStream.range(0, types.size()).mapToObj(part).collect(Collectors.joining(", "));
    }
}
