package dev.exprtree.benchmarks;

import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jooq.DSLContext;
import org.jooq.Records;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Warmup;

/** A thousand rows from an in-memory H2, as records. H2 reuses its result, which leaves mostly the cost of reading it. */
@Warmup(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init")
public class FetchBenchmark extends Comparison {
    private Connection connection;
    private Database database;
    private DSLContext jooq;
    private Handle jdbi;

    @Override
    protected void prepare() throws SQLException {
        connection = SalesDatabase.create(Sale.generate(1_000));
        database = Database.of(connection);
        jooq = DSL.using(connection, SQLDialect.H2);
        jdbi = Jdbi.open(connection).registerRowMapper(ConstructorMapper.factory(Sale.class));
    }

    @Baseline
    @Benchmark
    public List<Sale> jdbc() throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(SalesTable.SELECT)) {
            return SalesTable.readAll(statement);
        }
    }

    @Benchmark
    public List<Sale> exprtree() {
        return database.from(Sale.class).toList();
    }

    @Benchmark
    public List<Sale> jooq() {
        return SalesTable.select(jooq).fetch(Records.mapping(Sale::new));
    }

    @Benchmark
    public List<Sale> jdbi() {
        return jdbi.createQuery(SalesTable.SELECT).mapTo(Sale.class).list();
    }
}
