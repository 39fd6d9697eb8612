package dev.exprtree.spark;

import dev.exprtree.backend.Backend;
import dev.exprtree.backend.Bindings;
import dev.exprtree.plan.Planned;
import dev.exprtree.plan.Plans;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Relation;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.sql.Sql;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.mapping.MappingException;
import dev.exprtree.sql.mapping.Origin;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.FlatQuery;
import dev.exprtree.sql.plan.SqlPlan;
import dev.exprtree.sql.translate.SqlPlanner;
import dev.exprtree.sql.translate.SqlTranslator;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Plans queries with the SQL translator, and runs them on a session. */
record SparkBackend(SparkCatalog catalog, Mapping mapping) implements Backend<SqlPlan>, SqlPlanner<SqlPlan> {
    private static final SparkDialect DIALECT = new SparkDialect();

    /** The owners whose collections a stream loads together; each load is a job. */
    private static final int BATCH = 10_000;

    @Override
    public <R> R translate(Function<SqlTranslator, R> step) {
        try {
            return step.apply(new SqlTranslator(DIALECT, catalog, new Cells()));
        } catch (MappingException e) {
            catalog.forgetTables();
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
        return read(new SparkExecution(catalog, plan, values).collect(), Integer.MAX_VALUE, plan, values);
    }

    @Override
    public Stream<@Nullable Object> stream(SqlPlan plan, @Nullable Object[] values) {
        int size = plan.assembly() == null ? 1 : BATCH;
        SparkRowStream rows = new SparkRowStream(
                () -> new SparkExecution(catalog, plan, values).iterate(),
                fetched -> read(fetched, size, plan, values));
        return StreamSupport.stream(rows, false).onClose(rows::close);
    }

    @Override
    public @Nullable Object value(SqlPlan plan, @Nullable Object[] values) {
        return list(plan, values).get(0);
    }

    private List<@Nullable Object> read(Iterator<Row> fetched, int most, SqlPlan plan, @Nullable Object[] values) {
        List<@Nullable Object> rows = unfinished(fetched, most, plan, values);
        if (plan.assembly() != null) {
            plan.assembly().finish(rows, values, this::unfinished);
        }
        return rows;
    }

    private List<@Nullable Object> unfinished(SqlPlan plan, @Nullable Object[] values) {
        return unfinished(new SparkExecution(catalog, plan, values).collect(), Integer.MAX_VALUE, plan, values);
    }

    private static List<@Nullable Object> unfinished(
            Iterator<Row> fetched, int most, SqlPlan plan, @Nullable Object[] values) {
        List<@Nullable Object> rows = new ArrayList<>();
        while (rows.size() < most && fetched.hasNext()) {
            rows.add(plan.reader().apply(fetched.next(), values));
        }

        return rows;
    }

    Sql sql(Closure query) {
        Planned<SqlPlan> planned = Plans.resolve(query, ownerOf(query));
        Command command = planned.plan().command();
        return new Sql(command.text(), command.parameters(planned.values()));
    }

    Dataset<Row> dataset(Closure query) {
        // The query's own shape keeps the plans that read rows, so this one is planned on a copy.
        Shape shape = query.shape();
        Closure copy = new Closure(new Shape(shape.template(), shape.slotCount(), shape.scope()), query.values());
        Planned<FlatQuery> planned = Plans.resolve(copy, new FlatPlanner(ownerOf(query)));
        FlatQuery flat = planned.plan();
        return SparkStatements.analyse(catalog, flat.command(), planned.values())
                .toDF(flat.names().toArray(String[]::new));
    }

    private SparkBackend ownerOf(Closure query) {
        return new SparkBackend(catalog, Origin.firstMapping(query.shape().template(), mapping));
    }

    private record FlatPlanner(SparkBackend backend) implements SqlPlanner<FlatQuery> {
        @Override
        public boolean finishesInJava() {
            return false;
        }

        @Override
        public Mapping mapping() {
            return backend.mapping;
        }

        @Override
        public <R> R translate(Function<SqlTranslator, R> step) {
            return backend.translate(step);
        }

        @Override
        public FlatQuery plan(Node prepared, Bindings bindings) {
            return backend.translate(translator -> translator.flatten((Relation) prepared, bindings, backend.mapping));
        }
    }
}
