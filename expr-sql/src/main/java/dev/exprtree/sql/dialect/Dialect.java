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
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An engine's SQL. The defaults are the standard's; a subclass holds what differs, and {@link Spellings} the functions. */
public abstract class Dialect {
    private static final Map<Class<?>, String> TYPE_NAMES = Map.ofEntries(
            Map.entry(Boolean.class, "BOOLEAN"),
            Map.entry(Byte.class, "SMALLINT"),
            Map.entry(Short.class, "SMALLINT"),
            Map.entry(Integer.class, "INTEGER"),
            Map.entry(Long.class, "BIGINT"),
            Map.entry(Float.class, "REAL"),
            Map.entry(Double.class, "DOUBLE PRECISION"),
            Map.entry(BigDecimal.class, "NUMERIC"),
            Map.entry(String.class, "VARCHAR"),
            Map.entry(UUID.class, "UUID"),
            Map.entry(LocalDate.class, "DATE"),
            Map.entry(LocalTime.class, "TIME"),
            Map.entry(LocalDateTime.class, "TIMESTAMP"),
            Map.entry(OffsetDateTime.class, "TIMESTAMP WITH TIME ZONE"),
            Map.entry(byte[].class, "VARBINARY"));

    private final String name;
    private final Set<Feature> features;
    private volatile Installation installation = Installation.USUAL;
    private volatile @Nullable String versionNote;

    protected Dialect(String name, Feature... features) {
        this.name = name;
        this.features = Set.of(features);
    }

    public final String name() {
        return name;
    }

    public final boolean has(Feature feature) {
        return features.contains(feature);
    }

    public final Installation installation() {
        return installation;
    }

    /** What to add to an engine's error if its version is older than any that is tested; else null. */
    public final @Nullable String versionNote() {
        return versionNote;
    }

    /** Completes a new dialect, before anything else sees it. */
    final Dialect installedAs(Installation found, @Nullable String ifTooOld) {
        installation = found;
        versionNote = ifTooOld;
        return this;
    }

    public String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    /** The template of a method or an operation in {@link Spellings}; null if this engine has none. */
    public @Nullable String spelling(String operation) {
        String usual = Spellings.find(operation, name);
        return usual == null ? null : installation.spelling(operation, usual);
    }

    /** Applies an operation that every engine has. */
    public final Term spell(String operation, SqlType type, Term... operands) {
        return new Expansion(this, type, null)
                .of(Objects.requireNonNull(spelling(operation), operation), List.of(operands));
    }

    /** The way to compute a value once, under an alias that is new in the statement; null if there is none. */
    public @Nullable NamedValue named(String alias, Term value) {
        return null;
    }

    // Types

    /** The type's name in a CAST; null if values of it are never cast. */
    protected @Nullable String typeName(SqlType type) {
        return TYPE_NAMES.get(type.javaClass());
    }

    public Term cast(Term term, SqlType type) {
        String typeName = typeName(type);
        SqlType result = type.withNullable(term.nullable());
        return typeName == null ? term.withType(result) : Terms.template("CAST({0} AS " + typeName + ")", result, term);
    }

    /** A value in a type whose text the engine does not round. */
    public final Term withAllDigits(Term value) {
        return value.type().is(Float.class) && has(Feature.SIX_DIGIT_FLOATS)
                ? cast(value, SqlType.of(Double.class, true))
                : value;
    }

    public Term nullOf(SqlType type) {
        // A null has no digits, and must not hide the scale of the decimals that it meets.
        SqlType own = type.is(BigDecimal.class) ? type.withScale(Math.max(0, type.scale())) : type;
        return cast(Terms.template("NULL", own.withNullable(true)), own);
    }

    /** Whether the engine may hold a date in this year. */
    public boolean holdsYear(int year) {
        return true;
    }

    /** Whether a date or a timestamp of this type may be on that day. */
    public boolean holdsDay(LocalDate day, SqlType type) {
        return holdsYear(day.getYear());
    }

    /** Whether a value is what the driver makes of {@code infinity}, {@code -infinity} or {@code 24:00} in this type. */
    public boolean isEndOfTime(Temporal value, SqlType type) {
        return false;
    }

    /** The scale that a cast gives a decimal if none is asked for; unknown if it keeps every digit. */
    public int usualScale() {
        return SqlType.UNKNOWN_SCALE;
    }

    public int mostDecimalDigits() {
        return Integer.MAX_VALUE;
    }

    /** The name of a type that holds an instant and shows it as the session's local time; null if there is none. */
    public @Nullable String sessionTimeType() {
        return null;
    }

    /** What the driver is given for a value in its stored class. */
    public Object encode(Object value) {
        return value;
    }

    /**
     * A bind as it is written.
     *
     * @param isCompared whether it stands opposite a term that tells the engine its type
     */
    public Term parameter(Term bind, boolean isCompared) {
        return isCompared ? bind : cast(bind, bind.type());
    }

    /** An integer that raises an error if it is evaluated, with the marker in the message. No engine may fold it. */
    public abstract Term raise(String marker);

    /** A null of any type that first evaluates an integer, which is null unless it raises an error. */
    public Term nullAfter(Term failure, SqlType type) {
        return Terms.cases(List.of(Terms.compare(failure, "=", Terms.ONE)), List.of(nullOf(type)));
    }

    // Comparison

    /** The last change to the template of a term, for an engine that mishandles some form wherever it comes from. */
    protected String printed(String template, SqlType type) {
        return template;
    }

    /** The form of a term under which SQL's equality, DISTINCT and GROUP BY are Java's. */
    public Term comparable(Term term) {
        return term;
    }

    /** The value that has this {@link #comparable} form. */
    public Term fromComparable(Term form) {
        return form;
    }

    /** The value that has this {@link #sortable} form. */
    public Term fromSortable(Term form) {
        return fromComparable(form);
    }

    /** Java's order, by one of {@code < <= > >=}, in a form that an index can serve. */
    public Term order(Term left, String operator, Term right) {
        return Terms.compare(sortable(left), operator, sortable(right));
    }

    /** How the engine's columns compare text. */
    public Collations collations() {
        return Collations.NONE;
    }

    /** This dialect for a database whose way of comparing text has been asked for. */
    public Dialect withCollationOf(Collations.Inquiry database) throws SQLException {
        return this;
    }

    /** How keys travel where the database must match them; null if Java's equality is always the engine's. */
    public @Nullable KeyTokens keyTokens() {
        return null;
    }

    /** The form of a term under which SQL's order is Java's. */
    public Term sortable(Term term) {
        return comparable(term);
    }

    /** Java's equality, in a form that an index can serve. The operator is {@code =} or {@link #nullSafeEquals}. */
    public Term equal(Term left, String operator, Term right) {
        return Terms.compare(comparable(left), operator, comparable(right));
    }

    public String nullSafeEquals() {
        return "IS NOT DISTINCT FROM";
    }

    /** Java's equality with one of a few binds. */
    public Term in(Term value, List<Term> binds) {
        return plainIn(comparable(value), binds.stream().map(this::comparable).toList());
    }

    public static Term plainIn(Term value, List<Term> binds) {
        List<Term> operands = new ArrayList<>(List.of(value));
        operands.addAll(binds);
        return Terms.template(
                "{0} IN (" + Terms.placeholders(1, binds.size()) + ")",
                SqlType.strict(Boolean.class, operands),
                operands);
    }

    /**
     * Equality with an element of a list that is bound as one parameter.
     *
     * @param list has the type of the elements, and binds what {@link #encodeList} gives
     * @param isExact false to compare text in the column's collation
     */
    public abstract Term inList(Term value, Term list, boolean isExact);

    public abstract Object encodeList(List<Object> values, SqlType type);

    /** Up to how many values get a parameter each, so that the engine sees them when it plans. */
    public int mostListed() {
        return 8;
    }

    /** How many parameters list this many values. The last is repeated to fill them, so that lengths can share a plan. */
    public int listedLength(int values) {
        return values;
    }

    /** How many values one list parameter may hold. */
    public int longestList() {
        return Integer.MAX_VALUE;
    }

    // Metadata

    /** What to run, with a table's name, instead of JDBC's {@code getPrimaryKeys}; null if that will do. */
    public @Nullable String primaryKeyQuery() {
        return null;
    }

    /** As {@link #primaryKeyQuery}, for {@code getImportedKeys}. */
    public @Nullable String foreignKeysQuery() {
        return null;
    }

    /** What gives, for a schema and a table, each column's name and its real type in full; null if the driver does. */
    public @Nullable String columnTypesQuery() {
        return null;
    }

    /** What gives a row, with the table's name, if a date column is seen to hold timestamps; null if none can. */
    public @Nullable String timedDateQuery(String table, String column) {
        return null;
    }

    /** What lists, for a schema and a table, the foreign keys that may lead to no visible row; null if none can be told. */
    public @Nullable String doubtfulKeysQuery() {
        return null;
    }

    /** What lists the catalogs and schemas in which a bare name is sought, in order; null for the current one alone. */
    public @Nullable String searchPathQuery() {
        return null;
    }

    /**
     * The columns of a table, for where the driver's metadata lacks some. A row holds the name, the type as declared,
     * "YES" if it is nullable, and "PRI" if it is part of the primary key.
     */
    public List<List<@Nullable String>> unlistedColumns(String schema, String table, Collations.Inquiry database)
            throws SQLException {
        return List.of();
    }

    // Clauses

    /** The items of ORDER BY for one key. */
    public List<Term> orderItems(SortKey key) {
        Term term = key.term();
        String nulls = !term.nullable() ? "" : key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST";
        return List.of(Terms.template("{0}" + (key.descending() ? " DESC" : ascending()) + nulls, term.type(), term));
    }

    /** What follows a key that ascends. */
    protected String ascending() {
        return "";
    }

    /** A term as it is written where the engine must know its type: inside SUM, or as a derived table's column. */
    public Term typed(Term term) {
        return term;
    }

    /** A term as it is written in the PARTITION BY or ORDER BY of a window. */
    public Term windowKey(Term term) {
        return term;
    }

    /** A bound long as it is written after LIMIT or OFFSET. */
    protected Term rowCount(Term bind) {
        return bind;
    }

    /** The greatest count that LIMIT and OFFSET take. Beyond it the rows are numbered and filtered. */
    public long longestSlice() {
        return Long.MAX_VALUE;
    }

    /** How many characters of a text a sort reads, unless the statement asks for more. */
    public int longestSortedText() {
        return Integer.MAX_VALUE;
    }

    /**
     * What stands before a statement.
     *
     * @param isCorrelatedByText whether a subquery reads text of the outer row
     * @param longKeys how many of its sort keys may be longer than {@link #longestSortedText}
     */
    protected String prefix(boolean isCorrelatedByText, int longKeys) {
        return "";
    }

    /** What stands before OFFSET when there is no limit. */
    protected String noLimit() {
        return "";
    }
}
