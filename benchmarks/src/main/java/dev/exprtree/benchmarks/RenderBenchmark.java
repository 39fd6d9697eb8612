package dev.exprtree.benchmarks;

import dev.exprtree.Expr;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.sql.Database;
import dev.exprtree.sql.Sql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Predicate;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.openjdk.jmh.annotations.Benchmark;

/** Builds and renders three conditions, two sort keys and a limit, anew each call. */
@SuppressWarnings("NullAway.Init")
public class RenderBenchmark extends Comparison {
    private final DSLContext jooq = DSL.using(SQLDialect.H2);
    private Connection connection;
    private Database database;
    private int least;
    private double most;
    private String country;

    public record Rendered(String text, List<?> parameters) {}

    @Override
    protected void prepare() throws SQLException {
        connection = SalesDatabase.create(Sale.generate(1_000));
        database = Database.of(connection);
        least = 20;
        most = 5000;
        country = "DE";
    }

    /** The statements differ, so their rows are compared. */
    @Override
    protected boolean agrees(Object baseline, Object result) {
        List<Sale> expected = run((Rendered) baseline);
        return !expected.isEmpty() && expected.equals(run((Rendered) result));
    }

    private List<Sale> run(Rendered sql) {
        try (PreparedStatement statement = connection.prepareStatement(sql.text)) {
            for (int i = 0; i < sql.parameters.size(); i++) {
                statement.setObject(i + 1, sql.parameters.get(i));
            }
            return SalesTable.readAll(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(sql.text, e);
        }
    }

    @Baseline
    @Benchmark
    public Rendered jooq() {
        var query = SalesTable.select(jooq)
                .where(SalesTable.QUANTITY.gt(least))
                .and(SalesTable.TOTAL.lt(most))
                .and(SalesTable.COUNTRY.eq(country))
                .orderBy(SalesTable.TOTAL.desc(), SalesTable.PRODUCT)
                .limit(10);
        return new Rendered(query.getSQL(), query.getBindValues());
    }

    @Benchmark
    public Rendered exprtree() {
        int min = least;
        double max = most;
        String place = country;
        Expr<Predicate<Sale>> filter = PredicateBuilder.of(Sale.class)
                .and(s -> s.quantity() > min)
                .and(s -> s.total() < max)
                .and(s -> s.country().equals(place))
                .build();
        Sql sql = database.sql(database.from(Sale.class)
                .where(filter)
                .orderByDescending(Sale::total)
                .thenBy(Sale::product)
                .limit(10));
        return new Rendered(sql.text(), sql.parameters());
    }
}
