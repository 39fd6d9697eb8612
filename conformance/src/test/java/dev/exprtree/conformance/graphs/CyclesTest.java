package dev.exprtree.conformance.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.graphs.Firm.Clerk;
import dev.exprtree.conformance.graphs.Firm.Client;
import dev.exprtree.conformance.graphs.Firm.Deal;
import dev.exprtree.conformance.graphs.Firm.Line;
import dev.exprtree.conformance.graphs.Firm.Memo;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Loaded graphs are written out as text, and compared with the harness's own objects. */
class CyclesTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Firm.DATA);

    record Both(Client client, List<Deal> deals) {}

    private static <T> Stream<T> all(Class<T> type) {
        return Firm.DATA.objects(type).stream();
    }

    private static <T> void assertSame(List<T> loaded, Stream<T> expected, Function<T, Object> view) {
        assertThat(loaded.stream().map(view).toList())
                .isNotEmpty()
                .isEqualTo(expected.map(view).toList());
    }

    private static String text(Clerk clerk) {
        return clerk == null ? "-" : clerk.name() + " < " + text(clerk.boss());
    }

    private static String text(Client client) {
        return client == null ? "-" : client.code + " of " + text(client.clerk);
    }

    private static String text(Deal deal) {
        return deal == null ? "-" : deal.id + " for " + deal.total + " with " + text(deal.client);
    }

    private static String text(Line line) {
        return line.id() + " x " + line.units() + " in " + text(line.deal());
    }

    private static List<String> deals(Client client) {
        return client == null
                ? null
                : client.getDeals().stream().map(CyclesTest::text).toList();
    }

    private static Object lines(Client client) {
        return client.getDeals().stream()
                .map(d -> d.lines.stream().map(CyclesTest::text).toList())
                .toList();
    }

    @TestTemplate
    void javaInTheLastSelectSeesTheLoadedGraph(Query<Client> clients, Query<Line> lines) {
        assertThat(lines.orderBy(Line::id).select(l -> text(l)).toList())
                .isEqualTo(all(Line.class).map(CyclesTest::text).toList());
        assertThat(clients.orderBy(c -> c.code).select(c -> deals(c)).toList())
                .isEqualTo(all(Client.class).map(CyclesTest::deals).toList());
    }

    @TestTemplate
    void referencesAreLoadedToTheirEnd(
            Query<Clerk> clerks, Query<Client> clients, Query<Line> lines, Query<Memo> memos) {
        assertSame(
                clerks.where(c -> c.id() > 7).orderBy(Clerk::id).toList(),
                all(Clerk.class).filter(c -> c.id() > 7),
                CyclesTest::text);
        assertSame(
                clients.where(c -> c.getDeals().size() > 1).orderBy(c -> c.code).toList(),
                all(Client.class).filter(c -> c.getDeals().size() > 1),
                CyclesTest::text);
        assertSame(lines.orderBy(Line::id).toList(), all(Line.class), CyclesTest::text);
        assertSame(memos.orderBy(Memo::id).toList(), all(Memo.class), m -> text(m.deal()));
    }

    @TestTemplate
    void aResultHasOneObjectForEachKey(Query<Clerk> clerks, Query<Client> clients, Query<Memo> memos) {
        List<Clerk> staff = clerks.orderBy(Clerk::id).toList();
        assertThat(staff.get(8).boss() == staff.get(3) && staff.get(3).boss() == staff.get(1))
                .isTrue();
        List<Memo> notes = memos.orderBy(Memo::id).toList();
        assertThat(notes.get(0).deal()).isNotNull().isSameAs(notes.get(2).deal());
        Client client = clients.include(Client::getDeals).maxBy(c -> c.code).orElseThrow();
        assertThat(client.getDeals()).hasSize(3).allMatch(deal -> deal.client == client);
    }

    @TestTemplate
    void rowsAreLoadedAfterAnyOperator(Query<Deal> deals, Query<Client> clients) {
        assertSame(
                deals.orderBy(d -> d.id)
                        .skip(2)
                        .limit(6)
                        .where(d -> d.total > 2)
                        .toList(),
                all(Deal.class).skip(2).limit(6).filter(d -> d.total > 2),
                CyclesTest::text);
        assertSame(
                deals.orderBy(d -> d.id).select(d -> d.client).toList(),
                all(Deal.class).map(d -> d.client),
                CyclesTest::text);
        assertSame(
                deals.where(d -> d.id > 0)
                        .select(d -> d.client)
                        .distinct()
                        .orderBy(c -> c.code)
                        .include(Client::getDeals)
                        .toList(),
                all(Client.class).filter(c -> !c.getDeals().isEmpty()),
                CyclesTest::deals);
        assertSame(
                deals.where(d -> d.id > 0)
                        .groupBy(d -> d.client)
                        .select((c, g) -> c)
                        .orderBy(c -> c.code)
                        .toList(),
                all(Client.class).filter(c -> !c.getDeals().isEmpty()),
                CyclesTest::text);
        assertSame(
                deals.where(d -> d.id < 3)
                        .union(deals.where(d -> d.id > 1))
                        .orderBy(d -> d.id)
                        .toList(),
                all(Deal.class),
                CyclesTest::text);
        assertSame(
                clients.selectMany(Client::getDeals).orderBy(d -> d.id).toList(),
                all(Deal.class).skip(1),
                CyclesTest::text);
        assertSame(
                clients.orderBy(c -> c.code)
                        .select(c ->
                                deals.where(d -> d.client == c).maxBy(d -> d.id).orElse(null))
                        .toList(),
                all(Client.class)
                        .map(c -> c.getDeals().stream().reduce((a, b) -> b).orElse(null)),
                CyclesTest::text);
    }

    @TestTemplate
    void includesNest(Query<Client> clients, Query<Clerk> clerks) {
        assertSame(
                clients.include(Client::getDeals, deals -> deals.include(d -> d.lines))
                        .orderBy(c -> c.code)
                        .toList(),
                all(Client.class),
                CyclesTest::lines);
        assertSame(
                clerks.include(Clerk::reports, reports -> reports.include(Clerk::reports))
                        .where(c -> c.id() < 3)
                        .orderBy(Clerk::id)
                        .toList(),
                all(Clerk.class).limit(2),
                c -> c.reports().stream()
                        .map(r -> r.reports().stream().map(CyclesTest::text).toList())
                        .toList());
    }

    @TestTemplate
    void anIncludeFollowsReferences(Query<Memo> memos) {
        assertSame(
                memos.orderBy(Memo::id)
                        .include(m -> m.deal().client.getDeals())
                        .include(m -> m.deal().lines)
                        .toList(),
                all(Memo.class),
                m -> m.deal() == null
                        ? "-"
                        : deals(m.deal().client) + " " + m.deal().lines.size());
    }

    @TestTemplate
    void anIncludeHoldsForPagesStreamsAndResultsThatHoldTheRow(Query<Client> clients) {
        Query<Client> query = clients.include(Client::getDeals).orderBy(c -> c.code);
        assertSame(query.page(1, 4).rows(), all(Client.class).skip(4).limit(4), CyclesTest::deals);
        assertSame(query.pageAfter(null, 4).rows(), all(Client.class).limit(4), CyclesTest::deals);
        assertSame(query.seq().toList(), all(Client.class), CyclesTest::deals);
        assertSame(
                query.select(c -> new Both(c, null)).toList(),
                all(Client.class).map(c -> new Both(c, null)),
                both -> deals(both.client()));
        assertThat(query.count()).isEqualTo(all(Client.class).count());
    }

    @TestTemplate
    void javaInTheLastSelectSeesWhatIsIncluded(Query<Client> clients) {
        assertSame(
                clients.include(Client::getDeals)
                        .orderBy(c -> c.code)
                        .select(c -> largest(c))
                        .toList(),
                all(Client.class).map(CyclesTest::largest),
                total -> total);
    }

    private static int largest(Client client) {
        int largest = -1;
        for (Deal deal : client.getDeals()) {
            largest = Math.max(largest, deal.total);
        }
        return largest;
    }

    @TestTemplate
    void aSelectedCollectionNeedsNoInclude(Query<Client> clients) {
        assertSame(
                clients.orderBy(c -> c.code).select(Client::getDeals).toList(),
                all(Client.class).map(Client::getDeals),
                deals -> deals.stream().map(CyclesTest::text).toList());
    }

    @TestTemplate
    void aCursorOpensWithOrWithoutIncludes(Query<Deal> deals) {
        Query<Deal> plain = deals.orderBy(d -> d.total).thenBy(d -> d.id);
        Query<Deal> including = deals.include(d -> d.lines)
                .orderBy(d -> d.total)
                .include(d -> d.client.getDeals())
                .thenBy(d -> d.id)
                .include(d -> d.lines, lines -> lines.orderBy(Line::units));
        List<Deal> expected = all(Deal.class)
                .sorted(Comparator.comparing(d -> d.total))
                .skip(3)
                .limit(3)
                .toList();
        assertSame(
                including
                        .pageAfter(plain.pageAfter(null, 3).next().orElseThrow(), 3)
                        .rows(),
                expected.stream(),
                d -> d.id + " " + d.lines.size());
        assertSame(
                plain.pageAfter(including.pageAfter(null, 3).next().orElseThrow(), 3)
                        .rows(),
                expected.stream(),
                d -> d.id);
    }

    @TestTemplate
    void anIncludeFiltersAndSortsByEachExecutionsValues(JdbcStore store) {
        for (int least : new int[] {2, 6}) {
            List<Both> loaded = store.from(Client.class)
                    .include(
                            Client::getDeals,
                            deals -> deals.where(d -> d.total > least)
                                    .orderByDescending(d -> d.total)
                                    .include(d -> d.lines, lines -> lines.where(l -> l.units() != least)))
                    .where(c -> c.getDeals().size() > 1)
                    .orderBy(c -> c.code)
                    .select(c -> new Both(c, c.getDeals()))
                    .toList();
            List<Client> expected =
                    all(Client.class).filter(c -> c.getDeals().size() > 1).toList();
            assertThat(loaded.stream().map(both -> lines(both.client())).toList())
                    .isEqualTo(expected.stream()
                            .map(c -> c.getDeals().stream()
                                    .filter(d -> d.total > least)
                                    .sorted(Comparator.comparing(d -> -d.total))
                                    .map(d -> d.lines.stream()
                                            .filter(l -> l.units() != least)
                                            .map(CyclesTest::text)
                                            .toList())
                                    .toList())
                            .toList());
            assertThat(loaded.stream().map(both -> both.deals().size()).toList())
                    .isEqualTo(expected.stream().map(c -> c.getDeals().size()).toList());
        }
    }

    @TestTemplate
    void hiddenRowsStayHiddenAtEveryLevel(JdbcStore store) {
        AtomicInteger hidden = new AtomicInteger();
        Database db = store.database()
                .withFilter(Clerk.class, c -> c.id() != hidden.get())
                .withFilter(Deal.class, d -> d.id != hidden.get())
                .withFilter(Line.class, l -> l.units() != hidden.get());
        for (int id : new int[] {2, 4}) {
            hidden.set(id);
            Clerk last = db.from(Clerk.class).maxBy(Clerk::id).orElseThrow();
            assertThat(Stream.iterate(last, Objects::nonNull, Clerk::boss).map(Clerk::id))
                    .containsExactlyElementsOf(
                            Stream.of(9, 4, 2, 1).takeWhile(own -> own != id).toList());
            assertSame(
                    db.from(Line.class).orderBy(Line::id).toList().stream()
                            .filter(l -> l.deal() != null)
                            .toList(),
                    all(Line.class).filter(l -> l.units() != id && l.deal().id != id),
                    Line::id);
            List<Client> clients = db.from(Client.class)
                    .include(Client::getDeals, deals -> deals.include(d -> d.lines))
                    .orderBy(c -> c.code)
                    .toList();
            List<Deal> deals =
                    clients.stream().flatMap(c -> c.getDeals().stream()).toList();
            assertSame(deals, all(Deal.class).skip(1).filter(d -> d.id != id), d -> d.id);
            assertSame(
                    deals.stream().flatMap(d -> d.lines.stream()).toList(),
                    all(Line.class).filter(l -> l.units() != id && l.deal().id != id),
                    Line::id);
        }
    }

    @Test
    void inMemoryAnIncludeChangesNothing() {
        List<Client> clients = Firm.DATA.objects(Client.class);
        List<Client> found = InMemory.from(clients)
                .include(Client::getDeals, deals -> deals.where(d -> d.total < 0))
                .toList();
        assertThat(found).isEqualTo(clients);
        assertThat(found.get(3).getDeals()).hasSize(3);
    }

    @TestTemplate
    void aCollectionThatIsNotIncludedThrowsAndNamesTheCall(JdbcStore store) {
        Client client = store.from(Client.class)
                .include(Client::getDeals)
                .maxBy(c -> c.code)
                .orElseThrow();
        assertThatThrownBy(() -> client.clerk.reports().isEmpty())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("include(Clerk::reports)");
        assertThatThrownBy(() -> client.getDeals().get(0).lines.stream().count())
                .hasMessageContaining("include(x -> x.lines)");
        assertThatThrownBy(() -> store.from(Client.class)
                        .first()
                        .orElseThrow()
                        .getDeals()
                        .forEach(deal -> {}))
                .hasMessageContaining("include(Client::getDeals)");
        assertThat(client.clerk.toString()).contains("<not loaded>");
    }

    @TestTemplate
    void whatCannotBeIncludedIsRefused(JdbcStore store) {
        Query<Client> clients = store.from(Client.class);
        assertThatThrownBy(() -> clients.include(c -> c.code.length()).toList())
                .hasMessageContaining("include takes a property");
        assertThatThrownBy(() -> clients.include(Client::getDeals, deals -> deals.limit(1)))
                .hasMessageContaining("only where, orderBy");
        assertThatThrownBy(() -> clients.include(Client::getDeals, deals -> store.from(Deal.class)))
                .hasMessageContaining("the query that the function is given");
        assertThatThrownBy(() -> clients.include(Client::getDeals, deals -> deals.limit(deals.count())))
                .hasMessageContaining("only where, orderBy");
        assertThatThrownBy(() -> clients.include(Client::getDeals, deals -> deals.where(d -> d.total > 1))
                        .include(Client::getDeals, deals -> deals.where(d -> d.total > 2))
                        .toList())
                .hasMessageContaining("more than one include");
    }
}
