package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.SqlArray;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. */
final class PostgreSql extends Dialect {
    static final String NAME = "PostgreSQL";

    PostgreSql() {
        super(
                NAME,
                Feature.CORRELATED_DERIVED_TABLES,
                Feature.LATERAL,
                Feature.ERRORS_ABORT_TRANSACTION,
                Feature.ENFORCED_FOREIGN_KEYS,
                Feature.UNINDEXED_NULL_SAFE_EQUALS,
                Feature.REMOTE,
                Feature.STREAMS_IN_TRANSACTION);
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        return type.is(String.class) ? "TEXT" : type.is(byte[].class) ? "BYTEA" : super.typeName(type);
    }

    @Override
    public Term raise(String marker) {
        return Terms.template("CAST('" + marker + "' || random() AS INTEGER)", SqlType.of(Integer.class, true));
    }

    @Override
    public Term sortable(Term term) {
        return term.type().is(String.class) ? Terms.template("{0} COLLATE \"C\"", term.type(), term) : term;
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        return Terms.strict("{0} = ANY({1})", Boolean.class, value, list);
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        String name = type.is(Double.class)
                ? "float8"
                : type.is(Float.class)
                        ? "float4"
                        : type.is(OffsetDateTime.class)
                                ? "timestamptz"
                                : String.valueOf(typeName(type)).toLowerCase(Locale.ROOT);
        return new SqlArray(name, values);
    }
}
