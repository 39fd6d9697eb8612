package dev.exprtree.conformance.chinook;

import static dev.exprtree.conformance.data.ColumnType.DATE_TIME;
import static dev.exprtree.conformance.data.ColumnType.INT;
import static dev.exprtree.conformance.data.ColumnType.decimal;
import static dev.exprtree.conformance.data.ColumnType.text;
import static java.util.Arrays.asList;

import dev.exprtree.conformance.data.Table;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A small, seeded music store with the tables and columns that the suites read from Chinook, and the same traps: nulls,
 * wildcards, accents, a trailing space, ties, empty collections, and sums that overflow an int.
 */
final class InventedStore {
    static final String ARTIST = "Tin/Tack";
    static final String TRACK = "Salt on the Stairs";

    private static final List<String> ARTISTS =
            List.of(ARTIST, "Miles of Rope", "a low tide", "Åsgrind", "Lovell Street Trio", "Zinc", "Never Recorded");
    private static final List<String> ALBUMS =
            List.of(TRACK, "harbour lights", "Harbour Lights", "Éboulis", "Zero Hour", "B-Sides", "Attic", "Moth");
    private static final List<String> GENRES = List.of("Jazz", "Shanty", "Drone", "Études");
    private static final List<String> PLAYLISTS = List.of("Grunge", "Shanty", "shanty", "Shanty", "Unfilled");
    private static final List<String> TITLES = List.of(
            "Harbour Lights",
            "HARBOUR LIGHTS",
            "90% Fog",
            "Left\\Right",
            "Nobody's Ferry",
            "Mind the Step!",
            "Moth [Take 2]",
            "Five * Four",
            "Whose Kettle?",
            "Foxglove",
            "Love in a Lighthouse",
            "Laundry blues",
            "Laundry Blues",
            "Zeal",
            "zebra crossing",
            "Über den Deich");
    private static final List<String> COMPOSERS = asList(
            null, null, "Miles of Rope", "The Bachelor Choir", "Jaggery Works", "Lovell Street Trio", "zinc", "Ümit");
    private static final int TRACKS = 450;
    private static final int TRACKS_ON_SALE = 120;
    private static final int INVOICES = 60;
    private static final LocalDateTime OPENING = LocalDateTime.of(2019, 3, 4, 0, 0);

    private final Random random = new Random(1);
    private final List<BigDecimal> prices = new ArrayList<>();

    private InventedStore() {}

    static List<Table> tables() {
        InventedStore store = new InventedStore();
        Table customers = customers();
        return Stream.of(
                        List.of(names("artist", ARTISTS), albums(), names("genre", GENRES), store.tracks()),
                        List.of(employees(), customers),
                        store.sales(customers),
                        List.of(names("playlist", PLAYLISTS), playlistTracks()))
                .flatMap(List::stream)
                .toList();
    }

    private static Table.Builder numbered(String name) {
        return Table.named(name).key(name + "_id", INT);
    }

    private static Table names(String name, List<String> names) {
        Table.Builder table = numbered(name).nullable("name", text(40));
        for (int i = 0; i < names.size(); i++) {
            table.row(i + 1, names.get(i));
        }
        return table.build();
    }

    /** The last artist has none. */
    private static Table albums() {
        Table.Builder table = numbered("album")
                .required("title", text(40))
                .required("artist_id", INT)
                .references("artist");
        for (int i = 0; i < ALBUMS.size(); i++) {
            table.row(i + 1, ALBUMS.get(i), 1 + i % (ARTISTS.size() - 1));
        }
        return table.build();
    }

    private Table tracks() {
        Table.Builder table = numbered("track")
                .required("name", text(40))
                .nullable("album_id", INT)
                .references("album")
                .nullable("genre_id", INT)
                .references("genre")
                .nullable("composer", text(40))
                .required("milliseconds", INT)
                .nullable("bytes", INT)
                .required("unit_price", decimal(10, 2));
        for (int id = 1; id <= TRACKS; id++) {
            int milliseconds = 20_000 + random.nextInt(id % 15 == 0 ? 3_600_000 : 600_000);
            prices.add(new BigDecimal(id % 2 == 0 ? "0.70" : "1.99"));
            // The number keeps apart tracks that a sort by album and name would leave tied.
            String name = id <= TITLES.size() ? TITLES.get(id - 1) : pick(TITLES) + " " + id;
            table.row(
                    id,
                    id == TRACKS ? TRACK : name,
                    1 + random.nextInt(ALBUMS.size()),
                    1 + random.nextInt(GENRES.size()),
                    pick(COMPOSERS),
                    milliseconds,
                    milliseconds * (16 + random.nextInt(200)),
                    prices.get(id - 1));
        }
        return table.build();
    }

    private static Table employees() {
        return numbered("employee")
                .required("last_name", text(20))
                .nullable("title", text(30))
                .nullable("reports_to", INT)
                .references("employee")
                .nullable("hire_date", DATE_TIME)
                .row(1, "Quill", "Owner", null, OPENING)
                .row(2, "Marsh", "IT Manager", 1, OPENING.plusDays(40))
                .row(3, "de Wit", "Shop Manager", 1, OPENING.plusDays(90))
                .row(4, "Okoro", "Clerk", 3, OPENING.plusDays(10))
                .row(5, "Åberg", "Clerk", 3, OPENING.plusDays(200))
                .row(6, "Finch", null, 2, null)
                .build();
    }

    private static Table customers() {
        return numbered("customer")
                .required("first_name", text(20))
                .required("last_name", text(20))
                .nullable("company", text(30))
                .nullable("city", text(20))
                .nullable("state", text(20))
                .nullable("country", text(20))
                .nullable("fax", text(20))
                .nullable("support_rep_id", INT)
                .references("employee")
                .row(1, "Luis", "Arroyo", null, "Córdoba", null, "Spain", null, 4)
                .row(2, "Luís", "Brito", "Cork & Twine", "Évora", "Alentejo", "Portugal", "555 0101", 5)
                .row(3, "luis", "Crane", null, "Fresno", "CA", "USA", "555 0102", 4)
                .row(4, "Dot", "Dunn", "Kite Repairs", "Salem", "OR", "USA", null, 5)
                .row(5, "Eir", "Eide", null, "Tromsø", null, "Norway", null, null)
                .row(6, "Fay", "Firth", null, "Edinburgh ", null, "Scotland", null, 4)
                .row(7, "Gus", "Gale", "attic sound", "Eureka", "CA", "USA", null, 4)
                .row(8, "Hal", "Holm", "Bell Buoy", "Bodø", "ca", "Norway", "555 0103", 5)
                .build();
    }

    /** An invoice's total is the sum of its lines, and each customer has invoices, on different days. */
    private List<Table> sales(Table customers) {
        Table.Builder invoices = numbered("invoice")
                .required("customer_id", INT)
                .references("customer")
                .required("invoice_date", DATE_TIME)
                .nullable("billing_state", text(20))
                .nullable("billing_country", text(20))
                .required("total", decimal(10, 2));
        Table.Builder lines = numbered("invoice_line")
                .required("invoice_id", INT)
                .references("invoice")
                .required("track_id", INT)
                .references("track")
                .required("unit_price", decimal(10, 2))
                .required("quantity", INT);
        int line = 0;
        for (int id = 1; id <= INVOICES; id++) {
            BigDecimal total = BigDecimal.ZERO;
            for (int left = random.nextInt(9); left >= 0; left--) {
                int track = random.nextInt(TRACKS_ON_SALE);
                lines.row(++line, id, track + 1, prices.get(track), 1 + random.nextInt(3));
                total = total.add(prices.get(track));
            }
            Object[] customer = customers.rows().get(id % customers.rows().size());
            invoices.row(
                    id,
                    customer[0],
                    OPENING.plusDays(id * 17L),
                    customer[customers.indexOf("state")],
                    customer[customers.indexOf("country")],
                    total);
        }
        return List.of(invoices.build(), lines.build());
    }

    /** The last playlist has none. */
    private static Table playlistTracks() {
        Table.Builder table = Table.named("playlist_track")
                .key("playlist_id", INT)
                .references("playlist")
                .key("track_id", INT)
                .references("track");
        for (int playlist = 1; playlist < PLAYLISTS.size(); playlist++) {
            for (int track = playlist; track <= TRACKS; track += 20 * playlist) {
                table.row(playlist, track);
            }
        }
        return table.build();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
