package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** MariaDB. */
final class MariaDb extends Dialect {
    static final String NAME = "MariaDB";

    /** The only collation that tells apart case, accents and trailing spaces. */
    static final String EXACT = " COLLATE utf8mb4_nopad_bin";

    /** Enough for any VARCHAR or TEXT. A sort with a LIMIT pays for this length in every row. */
    private static final int SORTED_BYTES = 4 * 65_536;

    private static final int LARGEST_SCALE = 38;

    private static final Map<Class<?>, String> TYPE_NAMES = Map.of(
            Float.class, "FLOAT",
            Double.class, "DOUBLE",
            String.class, "CHAR",
            UUID.class, "UUID",
            LocalDate.class, "DATE",
            LocalTime.class, "TIME(6)",
            LocalDateTime.class, "DATETIME(6)");

    MariaDb() {
        super(
                NAME,
                Feature.MISPLACES_PUSHED_CONDITIONS,
                Feature.REMOTE,
                Feature.RESULTS_BLOCK_CONNECTION,
                Feature.INDEXED_PREFIXES,
                Feature.SATURATING_CASTS,
                Feature.NUMERIC_BOOLEANS,
                Feature.TRIMS_CHAR,
                Feature.READS_AS_TEXT,
                Feature.SIX_DIGIT_FLOATS);
    }

    @Override
    public String quote(String identifier) {
        return '`' + identifier.replace("`", "``") + '`';
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        if (type.is(BigDecimal.class)) {
            return "DECIMAL(65, " + (type.scale() == SqlType.UNKNOWN_SCALE ? usualScale() : type.scale()) + ")";
        }
        return type.isIntegral() ? "SIGNED" : TYPE_NAMES.get(type.javaClass());
    }

    @Override
    public boolean holdsYear(int year) {
        return TextForms.hasFourDigits(year);
    }

    @Override
    public Object encode(Object value) {
        // The driver writes a float's shortest digits, which the server would read as another double.
        return value instanceof Float single
                ? (Object) single.doubleValue()
                : value instanceof Temporal || value instanceof UUID ? TextForms.of(value) : value;
    }

    @Override
    public int usualScale() {
        return 30;
    }

    @Override
    public int mostDecimalDigits() {
        return 65;
    }

    @Override
    public String sessionTimeType() {
        return "timestamp";
    }

    @Override
    public String columnTypesQuery() {
        return "SELECT column_name, column_type FROM information_schema.columns WHERE table_schema = ? AND table_name = ?";
    }

    @Override
    public Term parameter(Term bind, boolean isCompared) {
        SqlType type = bind.type();
        boolean isLiteralTyped = type.isIntegral() || type.is(String.class) || type.is(BigDecimal.class);
        return isLiteralTyped ? bind : cast(bind, type);
    }

    @Override
    public Term raise(String marker) {
        // The message of an overflow quotes the expression. With rand() in it, a grouping would evaluate it for each
        // row.
        return Terms.template("(~0 + length('" + marker + "'))", SqlType.of(Integer.class, true));
    }

    @Override
    public Term comparable(Term term) {
        if (!term.type().is(String.class)) {
            return term;
        }
        return Terms.template((term.isBind() ? "{0}" : "CONVERT({0} USING utf8mb4)") + EXACT, term.type(), term);
    }

    @Override
    public Term equal(Term left, String operator, Term right) {
        if (!left.type().is(String.class)) {
            return Terms.compare(left, operator, right);
        } else if (left.isBind()) {
            return Terms.compare(comparable(left), operator, right);
        }
        Term exact = Terms.compare(left, operator, comparable(right));
        // The plain comparison lets a join use the index of either column.
        return left.isColumn() && right.isColumn() ? Terms.and(Terms.compare(left, operator, right), exact) : exact;
    }

    @Override
    public String nullSafeEquals() {
        return "<=>";
    }

    @Override
    public Term in(Term value, List<Term> binds) {
        return plainIn(value, binds.stream().map(this::comparable).toList());
    }

    /** Only listed text can be looked up in an index. */
    @Override
    public int mostListed() {
        return 1_024;
    }

    @Override
    public int listedLength(int values) {
        return values <= super.mostListed() ? values : Integer.highestOneBit(values - 1) << 1;
    }

    /** The collation of a cast would clash with a column's in a union, where that of a literal gives way. */
    @Override
    public Term nullOf(SqlType type) {
        return type.is(String.class) ? Terms.template("NULLIF('a', 'a')", type.withNullable(true)) : super.nullOf(type);
    }

    @Override
    public Collations collations() {
        return new MariaDbCollations();
    }

    @Override
    public KeyTokens keyTokens() {
        return KeyTokens.MARIADB;
    }

    /** A collation on either side decides, and on a parameter it leaves the column free for an index. */
    @Override
    public Term order(Term left, String operator, Term right) {
        return left.isBind()
                ? Terms.compare(sortable(left), operator, right)
                : Terms.compare(left, operator, sortable(right));
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        SqlType type = list.type();
        if (type.is(String.class)) {
            // A short column lets the server index the list; the digest also makes the match exact at any length.
            String digest = isExact ? "sha2(CONVERT({0} USING utf8mb4), 256)" : "{0}";
            String element = isExact ? "sha2(j.v, 256)" : "j.v";
            return member(digest, element, "LONGTEXT CHARACTER SET utf8mb4", value, list);
        } else if (type.is(UUID.class)) {
            return member("{0}", "CAST(j.v AS UUID)", "CHAR(36)", value, list);
        }
        return member(
                "{0}",
                "j.v",
                type.isIntegral() || type.is(Boolean.class) ? "BIGINT" : String.valueOf(typeName(type)),
                value,
                list);
    }

    private static Term member(String sought, String element, String columnType, Term value, Term list) {
        return Terms.strict(
                sought + " IN (SELECT " + element + " FROM json_table({1}, '$[*]' COLUMNS(v " + columnType
                        + " PATH '$')) j)",
                Boolean.class,
                value,
                list);
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        return TextForms.jsonArray(values);
    }

    @Override
    public List<Term> orderItems(SortKey key) {
        Term term = key.term();
        Term plain = Terms.template(key.descending() ? "{0} DESC" : "{0}", term.type(), term);
        // Null sorts below every value.
        if (!term.nullable() || key.nullsFirst() != key.descending()) {
            return List.of(plain);
        }
        return List.of(key.nullsFirst() ? Terms.not(Terms.isNull(term)) : Terms.isNull(term), plain);
    }

    @Override
    public int longestSortedText() {
        return 256;
    }

    @Override
    protected String prefix(boolean isCorrelatedByText, int longKeys) {
        StringJoiner settings = new StringJoiner(", ", "SET STATEMENT ", " FOR ").setEmptyValue("");
        if (isCorrelatedByText) {
            // The cache of a subquery's answers compares the outer values in their collation: "a" would get the answer
            // of "A".
            settings.add("optimizer_switch='subquery_cache=off'");
        }
        if (longKeys > 0) {
            // A sort fails unless its buffer holds 15 rows of the longest keys.
            String length = "GREATEST(@@max_sort_length, " + SORTED_BYTES + ")";
            settings.add("max_sort_length=" + length);
            settings.add("sort_buffer_size=@@sort_buffer_size + " + 16 * longKeys + " * " + length);
        }
        return settings.toString();
    }

    @Override
    protected String noLimit() {
        return " LIMIT " + Long.MAX_VALUE;
    }

    /** Of the tables in FROM only json_table can read the outer row, so the value goes through JSON. */
    @Override
    public @Nullable NamedValue named(String alias, Term value) {
        SqlType type = value.type();
        String column = typeName(type);
        String written = "{0}";
        if (type.is(Double.class) || type.is(Float.class)) {
            // Only a plain double is written with all its digits.
            column = "DOUBLE";
            written = "CAST({0} AS DOUBLE)";
        } else if (type.is(String.class)) {
            // The text of a JSON column would be written without quotes.
            column = "LONGTEXT CHARACTER SET utf8mb4" + EXACT;
            written = "concat('', CONVERT({0} USING utf8mb4))";
        } else if (type.isIntegral() || type.is(Boolean.class)) {
            column = "BIGINT";
        } else if (column == null || type.is(UUID.class) || type.hasUnknownScale() || type.scale() > LARGEST_SCALE) {
            return null;
        }
        return NamedValue.of(
                alias + "." + alias + "v",
                value,
                "(SELECT {1} FROM json_table(json_array(" + written + "), '$' COLUMNS(" + alias + "v " + column
                        + " PATH '$[0]' ERROR ON ERROR)) " + alias + ")");
    }

    @Override
    public List<List<@Nullable String>> unlistedColumns(String schema, String table, Collations.Inquiry database)
            throws SQLException {
        return database.rows("SHOW COLUMNS FROM " + quote(schema) + "." + quote(table));
    }
}
