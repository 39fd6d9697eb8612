package dev.exprtree.conformance.chinook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.Ordering;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.conformance.chinook.Chinook.Album;
import dev.exprtree.conformance.chinook.Chinook.Artist;
import dev.exprtree.conformance.chinook.Chinook.Customer;
import dev.exprtree.conformance.chinook.Chinook.Employee;
import dev.exprtree.conformance.chinook.Chinook.Genre;
import dev.exprtree.conformance.chinook.Chinook.Invoice;
import dev.exprtree.conformance.chinook.Chinook.InvoiceLine;
import dev.exprtree.conformance.chinook.Chinook.Playlist;
import dev.exprtree.conformance.chinook.Chinook.PlaylistTrack;
import dev.exprtree.conformance.chinook.Chinook.Track;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Aggregate;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.TestTemplate;

class ChinookRelationsTest extends ChinookSuite {
    @TestTemplate
    void referencesAreLoadedWithTheirOwner(Query<Track> tracks) {
        assertSameRows(tracks, """
                SELECT t.track_id, t.name, al.album_id, al.title, ar.artist_id, ar.name, g.genre_id, g.name,
                    t.composer, t.milliseconds, t.bytes, t.unit_price
                FROM track t JOIN album al ON al.album_id = t.album_id JOIN artist ar ON ar.artist_id = al.artist_id
                JOIN genre g ON g.genre_id = t.genre_id""");
    }

    @TestTemplate
    void aFilterFollowsThreeReferences(Query<InvoiceLine> lines) {
        String artist = Chinook.IS_REAL ? "AC/DC" : InventedStore.ARTIST;
        assertSameRows(
                lines.where(l -> artist.equals(l.track().album().artist().name()))
                        .select(InvoiceLine::invoiceLineId),
                """
                SELECT invoice_line_id FROM invoice_line WHERE track_id IN (SELECT track_id FROM track WHERE album_id IN
                    (SELECT album_id FROM album WHERE artist_id = (SELECT artist_id FROM artist WHERE name = '%s')))""".formatted(artist));
    }

    @TestTemplate
    void aComposedFilterAndOrderingFollowReferences(Query<Track> tracks) {
        Expr<Predicate<Track>> filter = PredicateBuilder.of(Track.class)
                .and(Compose.on(
                        Track::genre, Expr.predicate((Genre g) -> g.name().equals("Jazz"))))
                .andIfPresent(400_000, (t, least) -> t.milliseconds() >= least)
                .or(t -> t.composer() != null && t.composer().contains("Bach"))
                .build();
        assertSameRowsInOrder(
                tracks.where(filter)
                        .orderBy(Ordering.byDescending((Track t) -> t.album().title())
                                .thenBy(Track::name))
                        .select(Track::trackId),
                """
                SELECT track_id FROM track t JOIN genre g ON g.genre_id = t.genre_id JOIN album a ON a.album_id = t.album_id
                WHERE g.name = 'Jazz' AND milliseconds >= 400000 OR composer LIKE '%Bach%' ORDER BY a.title DESC, t.name""");
    }

    @TestTemplate
    void aSelfReferenceIsFilteredSortedAndProjected(Query<Employee> employees) {
        assertSameRowsInOrder(
                employees
                        .where(e -> !"IT Manager".equals(e.reportsTo().title()))
                        .orderBy(e -> e.reportsTo().lastName())
                        .thenBy(Employee::lastName)
                        .select(e -> new Named<>(
                                e.lastName(), e.reportsTo().reportsTo().lastName())),
                """
                SELECT e.last_name, chief.last_name FROM employee e LEFT JOIN employee boss ON boss.employee_id = e.reports_to
                LEFT JOIN employee chief ON chief.employee_id = boss.reports_to
                WHERE boss.title IS DISTINCT FROM 'IT Manager' ORDER BY boss.last_name NULLS LAST, e.last_name""");
    }

    @TestTemplate
    void datesAreComparedAcrossASelfReference(Query<Employee> employees) {
        assertSameRows(
                employees
                        .where(e -> e.hireDate().isBefore(e.reportsTo().hireDate()))
                        .select(Employee::lastName),
                "SELECT e.last_name FROM employee e JOIN employee b ON b.employee_id = e.reports_to WHERE e.hire_date < b.hire_date");
    }

    @TestTemplate
    void aCycleIsLoadedWhole(JdbcStore store) {
        assertThat(store.from(Employee.class).toList().stream()
                        .filter(e -> e.reportsTo() != null)
                        .map(e -> List.<Object>of(e.lastName(), e.reportsTo().lastName()))
                        .toList())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        store.rows(
                                "SELECT e.last_name, b.last_name FROM employee e JOIN employee b ON b.employee_id = e.reports_to"));
    }

    @TestTemplate
    void rowsOfACycleAreGroupKeys(Query<Invoice> invoices) {
        assertSameRows(
                invoices.groupBy(Invoice::customer).select((c, g) -> new Named<>(c.lastName(), g.sum(Invoice::total))),
                "SELECT last_name, (SELECT sum(total) FROM invoice i WHERE i.customer_id = c.customer_id) FROM customer c");
    }

    @TestTemplate
    void rowsOfACycleAreDistinct(Query<Invoice> invoices) {
        assertSameRows(
                invoices.where(i -> i.total().compareTo(BigDecimal.TEN) > 0)
                        .select(Invoice::customer)
                        .distinct()
                        .select(Customer::country),
                "SELECT country FROM customer WHERE customer_id IN (SELECT customer_id FROM invoice WHERE total > 10)");
    }

    @TestTemplate
    void aToManyTestNeverDuplicatesTheParent(Query<Customer> customers) {
        assertSameRows(
                customers
                        .where(c -> c.invoices().stream()
                                .anyMatch(i -> i.lines().stream()
                                        .anyMatch(l -> l.track().genre().name().equals("Jazz"))))
                        .select(Customer::customerId),
                """
                SELECT DISTINCT customer_id FROM invoice i JOIN invoice_line l ON l.invoice_id = i.invoice_id
                JOIN track t ON t.track_id = l.track_id JOIN genre g ON g.genre_id = t.genre_id WHERE g.name = 'Jazz'""");
    }

    @TestTemplate
    void allMatchFailsOnANullComposer(Query<Invoice> invoices) {
        assertSameRows(
                invoices.where(i -> i.lines().stream()
                                .allMatch(l -> l.track().composer().length() > 5))
                        .select(Invoice::invoiceId),
                "SELECT invoice_id FROM invoice_line l JOIN track t ON t.track_id = l.track_id GROUP BY invoice_id HAVING min(COALESCE(LENGTH(composer), 0)) > 5");
    }

    @TestTemplate
    void sizesIncludeEmptyCollections(Query<Playlist> playlists) {
        assertSameRowsInOrder(
                playlists
                        .orderByDescending(p -> p.entries().size())
                        .thenBy(Playlist::playlistId)
                        .select(p -> new Named<>(p.name(), p.entries().size())),
                "SELECT name, count(track_id) n FROM playlist p LEFT JOIN playlist_track e ON e.playlist_id = p.playlist_id GROUP BY p.playlist_id ORDER BY n DESC, p.playlist_id");
    }

    @TestTemplate
    void aCollectionWithATwoColumnKeyIsLoaded(Query<Playlist> playlists) {
        List<PlaylistTrack> entries = playlists
                .where(p -> "Grunge".equals(p.name()))
                .single()
                .orElseThrow()
                .entries();
        assertSameValues(
                "SELECT count(*), sum(track_id) FROM playlist NATURAL JOIN playlist_track WHERE name = 'Grunge'",
                entries.size(),
                entries.stream().mapToInt(PlaylistTrack::trackId).sum());
    }

    @TestTemplate
    void selectManyWalksDownTwoLevels(Query<Customer> customers) {
        assertSameRows(
                customers
                        .where(c -> "Norway".equals(c.country()))
                        .selectMany(Customer::invoices)
                        .selectMany(
                                Invoice::lines, (i, l) -> new Named<>(l.track().name(), i.invoiceDate())),
                """
                SELECT t.name, i.invoice_date FROM customer c JOIN invoice i ON i.customer_id = c.customer_id
                JOIN invoice_line l ON l.invoice_id = i.invoice_id JOIN track t ON t.track_id = l.track_id WHERE c.country = 'Norway'""");
    }

    @TestTemplate
    void revenueIsGroupedFilteredAndSorted(Query<Invoice> invoices) {
        record Revenue(String country, long invoices, BigDecimal total) {}
        assertSameRowsInOrder(
                invoices.groupBy(i -> i.customer().country())
                        .having((country, g) -> g.count() > 7)
                        .select((country, g) -> new Revenue(country, g.count(), g.sum(Invoice::total)))
                        .orderByDescending(Revenue::total)
                        .thenBy(Revenue::country),
                "SELECT country, count(*), sum(total) s FROM invoice i JOIN customer c ON c.customer_id = i.customer_id GROUP BY country HAVING count(*) > 7 ORDER BY s DESC, country");
    }

    @TestTemplate
    void aKeyHoldsAYearAndANullableState(Query<Invoice> invoices) {
        assertSameRows(
                invoices.countBy(
                        i -> new Named<>(i.billingState(), i.invoiceDate().getYear())),
                "SELECT billing_state, YEAR(invoice_date) y, count(*) FROM invoice GROUP BY billing_state, y");
    }

    @TestTemplate
    void projectedRowsCollapse(Query<InvoiceLine> lines) {
        record Sold(String genre, String composer, BigDecimal amount, int units) {}
        assertSameRows(
                lines.select(l -> new Sold(l.track().genre().name(), l.track().composer(), l.unitPrice(), l.quantity()))
                        .collapse(Aggregate.sum(Sold::amount), Aggregate.sum(Sold::units)),
                "SELECT g.name, composer, sum(l.unit_price), sum(quantity) FROM invoice_line l JOIN track t ON t.track_id = l.track_id JOIN genre g ON g.genre_id = t.genre_id GROUP BY g.name, composer");
    }

    @TestTemplate
    void aJoinOnTextKeepsCase(Query<Album> albums, Query<Track> tracks) {
        assertSameRows(
                albums.join(
                        tracks, (a, t) -> a.title().equals(t.name()), (a, t) -> new Named<>(a.title(), t.trackId())),
                "SELECT title, track_id FROM album JOIN track ON title = name");
    }

    @TestTemplate
    void aLeftJoinKeepsArtistsWithNoAlbum(Query<Artist> artists, Query<Album> albums) {
        assertSameRows(
                artists.leftJoin(
                        albums,
                        (ar, al) -> ar.artistId() == al.artist().artistId(),
                        (ar, al) -> new Named<>(ar.name(), al.title())),
                "SELECT name, title FROM artist ar LEFT JOIN album al ON al.artist_id = ar.artist_id");
    }

    @TestTemplate
    void aFullJoinKeepsBothSides(Query<Genre> genres, Query<Playlist> playlists) {
        assertSameRows(
                genres.fullJoin(
                        playlists,
                        (g, p) -> g.name().equals(p.name()),
                        (g, p) -> new Named<>(g.name(), p.playlistId())),
                "SELECT g.name, playlist_id FROM genre g LEFT JOIN playlist p ON p.name = g.name UNION ALL SELECT NULL, playlist_id FROM playlist WHERE name NOT IN (SELECT name FROM genre)");
    }

    @TestTemplate
    void aSubqueryFindsTracksThatNeverSold(Query<Track> tracks, Query<InvoiceLine> lines) {
        assertSameRows(
                tracks.where(t -> !lines.any(l -> l.track().trackId() == t.trackId()))
                        .select(Track::trackId),
                "SELECT track_id FROM track EXCEPT SELECT track_id FROM invoice_line");
    }

    @TestTemplate
    void aCorrelatedAverageIsComparedWith(Query<Track> tracks) {
        assertSameRows(
                tracks.where(t -> t.milliseconds()
                                > 2
                                        * tracks.where(other -> other.album().albumId()
                                                        == t.album().albumId())
                                                .average(Track::milliseconds))
                        .select(Track::trackId),
                "SELECT track_id FROM (SELECT track_id, milliseconds, avg(milliseconds) OVER (PARTITION BY album_id) mean FROM track) WHERE milliseconds > 2 * mean");
    }

    @TestTemplate
    void setOperatorsCompareComposersWithArtists(Query<Track> tracks, Query<Artist> artists) {
        Query<String> composers = tracks.select(Track::composer);
        Query<String> names = artists.select(Artist::name);
        assertSameRows(composers.union(names), "SELECT composer FROM track UNION SELECT name FROM artist");
        assertSameRows(composers.intersect(names), "SELECT composer FROM track INTERSECT SELECT name FROM artist");
        assertSameRows(composers.except(names), "SELECT composer FROM track EXCEPT SELECT name FROM artist");
    }

    @TestTemplate
    void distinctByFindsEachCustomersLatestInvoice(Query<Invoice> invoices) {
        assertSameRows(
                invoices.orderByDescending(Invoice::invoiceDate)
                        .distinctBy(i -> i.customer().customerId())
                        .select(Invoice::invoiceId),
                "SELECT invoice_id FROM invoice i WHERE invoice_date = (SELECT max(invoice_date) FROM invoice other WHERE other.customer_id = i.customer_id)");
    }

    @TestTemplate
    void theLongestThreeOfEachGenre(Query<Track> tracks) {
        assertSameRows(
                tracks.orderByDescending(Track::milliseconds)
                        .partitionBy(Track::genre)
                        .top(3)
                        .select(Track::trackId),
                "SELECT track_id FROM track QUALIFY ROW_NUMBER() OVER (PARTITION BY genre_id ORDER BY milliseconds DESC, track_id) <= 3");
    }

    @TestTemplate
    void aRunningTotalOfEachCountry(Query<Invoice> invoices) {
        assertSameRows(
                invoices.orderBy(Invoice::invoiceDate)
                        .partitionBy(Invoice::billingCountry)
                        .runningSum(Invoice::total, (i, sum) -> new Named<>(i.billingCountry(), sum)),
                "SELECT billing_country, sum(total) OVER (PARTITION BY billing_country ORDER BY invoice_date, invoice_id) FROM invoice");
    }

    @TestTemplate
    void countriesAreRankedByTheirCustomers(Query<Customer> customers) {
        assertSameRows(
                customers.countBy(Customer::country).rankBy(c -> -c.count(), (c, rank) -> new Named<>(c.key(), rank)),
                "SELECT country, RANK() OVER (ORDER BY count(*) DESC) FROM customer GROUP BY country");
    }

    @TestTemplate
    void cursorsWalkThroughTiesAndNulls(Query<Track> tracks) {
        Query<Integer> ids = tracks.orderByDescending(Track::unitPrice)
                .thenBy(Track::composer)
                .select(Track::trackId);
        CursorPage<Integer> page = ids.pageAfter(null, 400);
        List<Integer> walked = new ArrayList<>(page.rows());
        while (page.next().isPresent() && walked.size() < 4000) {
            page = ids.pageAfter(page.next().get(), 400);
            walked.addAll(page.rows());
        }
        assertSameValues(
                "SELECT LISTAGG(track_id, ', ') WITHIN GROUP (ORDER BY unit_price DESC, composer NULLS LAST, track_id) FROM track",
                walked.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }
}
