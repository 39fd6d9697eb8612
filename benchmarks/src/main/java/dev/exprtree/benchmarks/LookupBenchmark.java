package dev.exprtree.benchmarks;

import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.hibernate.StatelessSession;
import org.hibernate.cfg.Configuration;
import org.jooq.DSLContext;
import org.jooq.Records;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Warmup;

/** One row by its primary key from an in-memory H2, with the query built anew each call. */
@Warmup(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init")
public class LookupBenchmark extends Comparison {
    private static final int ROWS = 1_000;

    private final List<Sale> sales = Sale.generate(ROWS);
    private Connection connection;
    private Database database;
    private DSLContext jooq;
    private @Nullable StatelessSession hibernate;
    private int lastId;

    @Override
    protected void prepare() throws SQLException {
        connection = SalesDatabase.create(sales);
        database = Database.of(connection);
        jooq = DSL.using(connection, SQLDialect.H2);
    }

    /** Each call asks for another row, so that H2 cannot reuse its last result. */
    private int nextId() {
        lastId = (lastId + 1) % ROWS;
        return lastId;
    }

    @Override
    protected boolean agrees(Object baseline, Object result) {
        return result.equals(sales.get(lastId));
    }

    @Baseline
    @Benchmark
    public Sale jdbc() throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(SalesTable.SELECT + " WHERE id = ?")) {
            statement.setInt(1, nextId());
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                return SalesTable.read(row);
            }
        }
    }

    @Benchmark
    public Sale exprtree() {
        int id = nextId();
        return database.from(Sale.class).where(s -> s.id() == id).first().orElseThrow();
    }

    @Benchmark
    public Sale jooq() {
        return SalesTable.select(jooq).where(SalesTable.ID.eq(nextId())).fetchSingle(Records.mapping(Sale::new));
    }

    @Benchmark
    public Sale hibernate() throws SQLException {
        if (hibernate == null) {
            hibernate = new Configuration()
                    .addAnnotatedClass(SaleEntity.class)
                    .setProperty(
                            "hibernate.connection.url", connection.getMetaData().getURL())
                    .buildSessionFactory()
                    .openStatelessSession(connection);
        }
        return hibernate
                .createSelectionQuery("from SaleEntity where id = :id", SaleEntity.class)
                .setParameter("id", nextId())
                .getSingleResult()
                .toSale();
    }
}
