package dev.exprtree.sql.jdbc;

import dev.exprtree.backend.Backend;
import dev.exprtree.backend.Bindings;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.mapping.MappingException;
import dev.exprtree.sql.plan.SqlPlan;
import dev.exprtree.sql.translate.SqlPlanner;
import dev.exprtree.sql.translate.SqlTranslator;
import dev.exprtree.tree.Node;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Plans and runs the queries of one database. Its copies share what has been read of the catalog. */
public final class JdbcBackend implements Backend<SqlPlan>, SqlPlanner<SqlPlan> {
    private final Connections connections;
    private final Mapping mapping;
    private final Options options;
    private final Metadata metadata;

    public JdbcBackend(Connections connections, Mapping mapping) {
        this(connections, mapping, Options.DEFAULT, new Metadata());
    }

    private JdbcBackend(Connections connections, Mapping mapping, Options options, Metadata metadata) {
        this.connections = connections;
        this.mapping = mapping;
        this.options = options;
        this.metadata = metadata;
    }

    public JdbcBackend with(Connections other) {
        return new JdbcBackend(other, mapping, options, metadata);
    }

    public JdbcBackend with(Mapping other) {
        return new JdbcBackend(connections, other, options, metadata);
    }

    public JdbcBackend with(Options other) {
        return new JdbcBackend(connections, mapping, other, metadata);
    }

    @Override
    public JdbcBackend withTimeout(Duration timeout) {
        return with(new Options(timeout, options.logsValues()));
    }

    @Override
    public Mapping mapping() {
        return mapping;
    }

    public Options options() {
        return options;
    }

    /** Takes a connection only if the step needs metadata that is not yet known. */
    @Override
    public <R> R translate(Function<SqlTranslator, R> step) {
        try (Lease lease = new Lease(connections)) {
            JdbcCatalog catalog = new JdbcCatalog(metadata, lease);
            Dialect dialect = catalog.dialect();
            return step.apply(new SqlTranslator(dialect, catalog, new JdbcAccess(dialect)));
        } catch (SQLException e) {
            throw JdbcCatalog.unreadable(e);
        } catch (MappingException e) {
            metadata.forgetTables();
            throw e;
        }
    }

    @Override
    public SqlPlan plan(Node prepared, Bindings bindings) {
        return plan(prepared, List.of(), bindings);
    }

    @Override
    public SqlPlan plan(Node prepared, List<Inclusion> inclusions, Bindings bindings) {
        return translate(translator -> translator.plan(prepared, inclusions, bindings, mapping));
    }

    @Override
    public List<@Nullable Object> list(SqlPlan plan, @Nullable Object[] values) {
        Session session = session(new Lease(connections));
        try (session) {
            return session.fetch(plan, values);
        } catch (SQLException e) {
            throw session.failure(e, plan, values);
        }
    }

    @Override
    public Stream<@Nullable Object> stream(SqlPlan plan, @Nullable Object[] values) {
        JdbcRowStream rows = new JdbcRowStream(session(new Lease(connections)), plan, values);
        return StreamSupport.stream(rows, false).onClose(rows::close);
    }

    @Override
    public @Nullable Object value(SqlPlan plan, @Nullable Object[] values) {
        return list(plan, values).get(0);
    }

    private Session session(Lease lease) {
        Dialect dialect = metadata.dialect;
        return new Session(lease, dialect != null ? dialect : translate(SqlTranslator::dialect), options);
    }
}
