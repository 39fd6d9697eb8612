package dev.exprtree.conformance.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.graphs.Firm.Client;
import dev.exprtree.conformance.graphs.Firm.Line;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** {@code -Dexprtree.owners=N} sets the size of the larger load, which is ten times the smaller. */
class StatementCountTest {
    private static final int OWNERS = Integer.getInteger("exprtree.owners", 10_000);

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Firm.of("large_firm", OWNERS));

    private record Cost(int statements, long bytes, long milliseconds) {}

    @TestTemplate
    void twoIncludedLevelsTakeAStatementEachAndLinearMemory(JdbcStore store, JdbcEngine engine) {
        AtomicInteger statements = new AtomicInteger();
        Connection counting = (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    if (method.getName().endsWith("Statement")) {
                        statements.incrementAndGet();
                    }
                    return method.invoke(store.connection(), arguments);
                });
        Query<Client> clients = Database.of(counting)
                .from(Client.class)
                .include(Client::getDeals, deals -> deals.include(d -> d.lines))
                .orderBy(c -> c.code);
        load(clients, 10, statements, store);

        Cost small = load(clients, OWNERS / 10, statements, store);
        Cost large = load(clients, OWNERS, statements, store);

        // The clients with their clerks, two levels of bosses, the deals and the lines. H2 takes 65,536 keys at a time.
        int batches = engine.is("h2") ? OWNERS / 65_536 + OWNERS * 3 / 2 / 65_536 : 0;
        assertThat(large.statements).as("%s after %s", large, small).isEqualTo(5 + batches);
        assertThat(small.statements).isEqualTo(5);
        assertThat(large.bytes).isLessThan(15 * small.bytes);
        if (System.getProperty("exprtree.owners") != null) {
            System.out.println(engine + ": " + small + ", then " + large);
        }
    }

    private static Cost load(Query<Client> clients, int count, AtomicInteger statements, JdbcStore store) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        statements.set(0);
        long bytes = thread.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        List<Client> loaded = clients.limit(count).toList();
        Cost cost = new Cost(
                statements.get(),
                thread.getCurrentThreadAllocatedBytes() - bytes,
                (System.nanoTime() - start) / 1_000_000);

        long units = loaded.stream()
                .flatMap(c -> c.getDeals().stream())
                .flatMap(d -> d.lines.stream())
                .mapToLong(Line::units)
                .sum();
        Object expected = store.rows(
                        "SELECT sum(units) FROM line JOIN deal ON deal.id = deal_id WHERE client_id < 'c%06d'"
                                .formatted(count))
                .get(0)
                .get(0);
        assertThat(loaded).hasSize(count);
        assertThat(units).isEqualTo(((Number) expected).longValue());
        return cost;
    }
}
