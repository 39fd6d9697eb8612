package dev.exprtree.conformance.chinook;

import static dev.exprtree.conformance.Rows.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.chinook.Chinook.Artist;
import dev.exprtree.conformance.chinook.Chinook.Customer;
import dev.exprtree.conformance.chinook.Chinook.Genre;
import dev.exprtree.conformance.chinook.Chinook.Invoice;
import dev.exprtree.conformance.chinook.Chinook.InvoiceLine;
import dev.exprtree.conformance.chinook.Chinook.Track;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestTemplate;

/** The rules of what a query means, on a music store. */
class ChinookRulesTest extends ChinookSuite {
    @Nested
    class JavasAnswerIsTheAnswer {
        @TestTemplate
        void negatedEqualsKeepsRowsWithNull(Query<Customer> customers) {
            assertSameRows(
                    customers.where(c -> !"CA".equals(c.state())).select(Customer::customerId),
                    "SELECT customer_id FROM customer WHERE state <> 'CA' OR state IS NULL");
        }

        @TestTemplate
        void aCapturedNullComparesAsNull(Query<Track> tracks) {
            String composer = null;
            Query<Track> anonymous = tracks.where(t -> Objects.equals(t.composer(), composer));
            assertSameRows(anonymous.select(Track::trackId), "SELECT track_id FROM track WHERE composer IS NULL");
            assertSameValues("SELECT count(*) - count(composer) FROM track", anonymous.count());
            if (Chinook.IS_REAL) {
                assertThat(anonymous.count()).isEqualTo(977);
            }
        }

        @TestTemplate
        void containsFindsWildcardsEscapesAndQuotes(Query<Track> tracks) {
            for (String sign : List.of("%", "\\", "'", "!", "[", "*", "?")) {
                assertSameRows(
                        tracks.where(t -> t.name().contains(sign)).select(Track::name),
                        "SELECT name FROM track WHERE LOCATE(CHAR(" + (int) sign.charAt(0) + "), name) > 0");
            }
        }

        @TestTemplate
        void searchesKeepCase(Query<Track> tracks) {
            assertSameRows(
                    tracks.where(t -> t.name().contains("love")
                                    || t.name().endsWith("blues")
                                    || t.name().startsWith("Ze"))
                            .select(Track::name),
                    "SELECT name FROM track WHERE name LIKE '%love%' OR name LIKE '%blues' OR name LIKE 'Ze%'");
        }

        @TestTemplate
        void equalityKeepsAccents(Query<Customer> customers) {
            assertSameRows(
                    customers.where(c -> c.firstName().equals("Luis")).select(Customer::lastName),
                    "SELECT last_name FROM customer WHERE first_name = 'Luis'");
        }

        @TestTemplate
        void equalityKeepsTrailingSpaces(Query<Customer> customers) {
            assertSameValues(
                    "SELECT 0, count(*) FROM customer WHERE city = 'Edinburgh '",
                    customers.count(c -> "Edinburgh".equals(c.city())),
                    customers.count(c -> "Edinburgh".equals(c.city().trim())));
        }

        @TestTemplate
        void integerDivisionTruncates(Query<Track> tracks) {
            assertSameRows(
                    tracks.countBy(t -> t.milliseconds() / 60_000),
                    "SELECT FLOOR(milliseconds / 60000.0) m, count(*) FROM track GROUP BY m");
        }

        @TestTemplate
        void concatenationSpellsNull(Query<Customer> customers) {
            assertSameRows(
                    customers.select(c -> c.customerId() + ": " + c.city() + ", " + c.state()),
                    "SELECT customer_id || ': ' || city || ', ' || COALESCE(state, 'null') FROM customer");
        }

        @TestTemplate
        void twoNullColumnsAreEqual(Query<Customer> customers) {
            assertSameRows(
                    customers.where(c -> Objects.equals(c.company(), c.fax())).select(Customer::customerId),
                    "SELECT customer_id FROM customer WHERE company IS NULL AND fax IS NULL");
        }
    }

    @Nested
    class DereferencingNullGivesNull {
        @TestTemplate
        void aNullConditionMatchesNeitherWay(Query<Track> tracks) {
            assertSameValues(
                    "SELECT count(*) FILTER (WHERE composer LIKE '%Jagger%'), count(*) FILTER (WHERE composer NOT LIKE '%Jagger%') FROM track",
                    tracks.count(t -> t.composer().contains("Jagger")),
                    tracks.count(t -> !t.composer().contains("Jagger")));
        }

        @TestTemplate
        void nullOrTrueIsTrue(Query<Track> tracks) {
            assertSameRows(
                    tracks.where(t -> t.composer().contains("Love") || t.name().contains("Love"))
                            .select(Track::trackId),
                    "SELECT track_id FROM track WHERE composer LIKE '%Love%' OR name LIKE '%Love%'");
        }

        @TestTemplate
        void aNullConditionMakesAConditionalNull(Query<Customer> customers) {
            assertSameRows(
                    customers.select(c -> new Named<>(c.lastName(), c.state().length() > 2 ? "long" : "short")),
                    "SELECT last_name, CASE WHEN LENGTH(state) > 2 THEN 'long' WHEN LENGTH(state) <= 2 THEN 'short' END FROM customer");
        }

        @TestTemplate
        void aNullCannotFillAPrimitive(Query<Track> tracks) {
            record Credit(int letters) {}
            assertRefused(() -> tracks.select(t -> new Credit(t.composer().length()))
                            .toList())
                    .hasMessageContaining("letters");
        }
    }

    @Nested
    class ValuesAreComparedByValue {
        @TestTemplate
        @SuppressWarnings("BoxedPrimitiveEquality") // That is the rule.
        void doubleEqualsComparesStringsAndBoxes(Query<Track> tracks) {
            String name =
                    String.copyValueOf((Chinook.IS_REAL ? "Balls to the Wall" : InventedStore.TRACK).toCharArray());
            Integer bytes = Chinook.DATA.objects(Track.class).get(0).bytes();
            assertSameRows(
                    tracks.where(t -> t.name() == name || t.bytes() == bytes).select(Track::trackId),
                    "SELECT track_id FROM track WHERE name = '" + name + "' OR bytes = " + bytes);
        }

        @TestTemplate
        @SuppressWarnings("BigDecimalEquals") // That is the rule.
        void decimalsAreEqualAtAnyScale(Query<Track> tracks) {
            BigDecimal price = new BigDecimal("1.9900");
            assertSameRows(
                    tracks.where(t -> t.unitPrice().equals(price)).select(Track::trackId),
                    "SELECT track_id FROM track WHERE unit_price = 1.99");
            assertSameRows(
                    tracks.select(t -> t.trackId() < 9 ? price : t.unitPrice()).distinct(),
                    "SELECT DISTINCT unit_price FROM track");
        }
    }

    @Nested
    class RowIndependentPartsAreParameters {
        private Query<Integer> search(Query<Track> tracks, String composer, Duration least) {
            return tracks.where(t -> (composer == null || t.composer().startsWith(composer.strip()))
                            && t.milliseconds() >= least.toMillis())
                    .select(Track::trackId);
        }

        @TestTemplate
        void oneLambdaServesPresentAndAbsentValues(Query<Track> tracks) {
            assertSameRows(
                    search(tracks, null, Duration.ofMinutes(45)),
                    "SELECT track_id FROM track WHERE milliseconds >= 2700000");
            assertSameRows(
                    search(tracks, " Miles ", Duration.ofMinutes(9)),
                    "SELECT track_id FROM track WHERE composer LIKE 'Miles%' AND milliseconds >= 540000");
        }

        @TestTemplate
        void theirValuesAreBound(JdbcStore store) {
            assertThat(store.database()
                            .sql(search(store.from(Track.class), null, Duration.ofMinutes(45)))
                            .parameters())
                    .containsExactly(2_700_000L);
        }
    }

    @Nested
    class ArithmeticGivesJavasValueOrAnError {
        @TestTemplate
        void aGuardedDivisionDoesNotFail(Query<Track> tracks) {
            assertSameRows(
                    tracks.where(t -> t.milliseconds() / 60_000 != 0
                                    && t.bytes() / (t.milliseconds() / 60_000) > 12_000_000)
                            .select(Track::trackId),
                    "SELECT track_id FROM track WHERE bytes / NULLIF(milliseconds / 60000, 0) > 12000000");
        }

        @TestTemplate
        void anUnguardedDivisionFails(Query<Track> tracks) {
            assertRefused(() -> tracks.max(t -> t.bytes() / (t.milliseconds() / 60_000)));
        }

        @TestTemplate
        void aWidenedProductIsExact(Query<Track> tracks) {
            assertSameValues(
                    "SELECT max(CAST(bytes AS BIGINT) * milliseconds / 1000000) FROM track",
                    tracks.max(t -> (long) t.bytes() * t.milliseconds() / 1_000_000));
        }

        @TestTemplate
        void decimalsAreMultiplied(Query<InvoiceLine> lines) {
            assertSameValues(
                    "SELECT sum(unit_price * quantity) FROM invoice_line",
                    lines.sum(l -> l.unitPrice().multiply(BigDecimal.valueOf(l.quantity()))));
        }
    }

    @Nested
    class AggregatesSkipNulls {
        @TestTemplate
        void overAColumnWithNulls(Query<Track> tracks) {
            assertSameValues(
                    "SELECT count(DISTINCT composer), min(composer), max(composer), sum(LENGTH(composer)), avg(CAST(LENGTH(composer) AS DOUBLE)) FROM track",
                    tracks.countDistinct(Track::composer),
                    tracks.min(Track::composer),
                    tracks.max(Track::composer),
                    tracks.sum(t -> t.composer().length()),
                    tracks.average(t -> t.composer().length()));
        }

        @TestTemplate
        void overNoRows(Query<Invoice> invoices) {
            Query<Invoice> none = invoices.where(i -> "Atlantis".equals(i.billingCountry()));
            assertSameValues(
                    "SELECT COALESCE(sum(total), 0), max(total), avg(total) FROM invoice WHERE billing_country = 'Atlantis'",
                    none.sum(Invoice::total),
                    none.max(Invoice::total),
                    none.average(Invoice::total));
        }

        @TestTemplate
        void aSumMustFitItsType(Query<Track> tracks) {
            assertRefused(() -> tracks.sum(Track::bytes));
            assertSameValues("SELECT sum(bytes) FROM track", tracks.sum(t -> (long) t.bytes()));
        }
    }

    @Nested
    class OrderIsCompareToOrder {
        @TestTemplate
        void capitalsAndAccentsSortByCode(Query<Track> tracks) {
            assertSameRowsInOrder(
                    tracks.orderBy(Track::name).select(Track::name), "SELECT name FROM track ORDER BY name");
        }

        @TestTemplate
        void nullsAreLastInBothDirections(Query<Customer> customers) {
            assertSameRowsInOrder(
                    customers
                            .orderByDescending(Customer::state)
                            .thenBy(Customer::company)
                            .thenBy(Customer::customerId)
                            .select(Customer::customerId),
                    "SELECT customer_id FROM customer ORDER BY state DESC NULLS LAST, company NULLS LAST, customer_id");
        }

        @TestTemplate
        void aSecondOrderReplacesTheFirstAndSlicesBreakTiesByKey(Query<Track> tracks) {
            assertSameRowsInOrder(
                    tracks.orderBy(Track::name)
                            .orderByDescending(Track::unitPrice)
                            .skip(200)
                            .limit(30)
                            .select(Track::trackId),
                    "SELECT track_id FROM track ORDER BY unit_price DESC, track_id LIMIT 30 OFFSET 200");
        }

        @TestTemplate
        void oneSettingHandsTextToTheColumnsCollation(JdbcStore store) {
            Query<String> names = store.database()
                    .withColumnCollation()
                    .from(Artist.class)
                    .orderBy(Artist::name)
                    .select(Artist::name)
                    .limit(40);
            assertThat(names.toList())
                    .isEqualTo(store.rows("SELECT name FROM artist ORDER BY name, artist_id LIMIT 40").stream()
                            .map(row -> row.get(0))
                            .toList());
        }
    }

    @Nested
    class OperatorsApplyInTheOrderWritten {
        @TestTemplate
        void aWhereAfterALimitFiltersTheLimitedRows(Query<Track> tracks) {
            assertSameRowsInOrder(
                    tracks.orderByDescending(Track::milliseconds)
                            .limit(200)
                            .where(t -> t.composer() != null)
                            .select(Track::name),
                    "SELECT name FROM (SELECT * FROM track ORDER BY milliseconds DESC, track_id LIMIT 200) WHERE composer IS NOT NULL ORDER BY milliseconds DESC");
        }

        @TestTemplate
        void anOrderSurvivesAProjectionThatDropsItsKey(Query<Invoice> invoices) {
            assertSameRowsInOrder(
                    invoices.orderByDescending(Invoice::total)
                            .select(Invoice::billingCountry)
                            .where(country -> !country.equals("USA"))
                            .skip(3)
                            .limit(20),
                    "SELECT billing_country FROM invoice WHERE billing_country <> 'USA' ORDER BY total DESC, invoice_id LIMIT 20 OFFSET 3");
        }
    }

    @Nested
    class NothingFallsBackToMemory {
        @TestTemplate
        void anUntranslatableCallIsRefusedByADatabaseAndRunOnAList(Query<Genre> genres, Engine engine) {
            Query<String> query =
                    genres.where(g -> g.name().hashCode() == "Jazz".hashCode()).select(Genre::name);
            if (engine == Engines.MEMORY) {
                assertSameRows(query, "SELECT name FROM genre WHERE name = 'Jazz'");
            } else {
                assertRefused(query::toList)
                        .hasMessageContaining("hashCode")
                        .hasMessageContaining("ChinookRulesTest.java:");
            }
        }
    }

    @Nested
    class WhatAnEngineCannotDoIsPinned {
        @TestTemplate
        void sqliteMapsTheCaseOfAsciiLettersAlone(Query<Customer> customers, Engine engine) {
            String upper = engine.is("sqlite")
                    ? "TRANSLATE(city, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ')"
                    : "UPPER(city)";
            assertSameRows(
                    customers.select(c -> c.city().toUpperCase(Locale.ROOT)), "SELECT " + upper + " FROM customer");
        }

        @TestTemplate
        void sumsOfPricesAreExactEvenWhereDecimalsAreDoubles(Query<Invoice> invoices) {
            assertSameRows(
                    invoices.where(i -> i.lines().stream()
                                            .map(InvoiceLine::unitPrice)
                                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                                            .compareTo(i.total())
                                    == 0)
                            .select(Invoice::invoiceId),
                    "SELECT invoice_id FROM invoice i WHERE total = (SELECT sum(unit_price) FROM invoice_line l WHERE l.invoice_id = i.invoice_id)");
        }
    }
}
