package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Hibernate chooses the tables and writes the rows, and {@code Database} must read the objects that were written. */
class WrittenCollectionsTest {
    @Entity(name = "Band")
    static class Band {
        @Id
        int id;

        @OneToMany(mappedBy = "band")
        @OrderBy("name desc")
        final List<Player> players = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL)
        @OrderColumn
        final List<Song> songs = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        final List<Gig> gigs = new ArrayList<>();

        @ElementCollection
        @OrderBy
        final Set<DayOfWeek> rehearsals = new LinkedHashSet<>();

        @ElementCollection
        @OrderColumn
        @Convert(converter = Backwards.class)
        final List<String> aliases = new ArrayList<>();

        @Override
        public String toString() {
            return List.of(id, players, songs, gigs, rehearsals, aliases).toString();
        }
    }

    @Entity(name = "Player")
    static class Player {
        @Id
        String name;

        @ManyToOne
        Band band;

        @ManyToMany
        @OrderBy
        final Set<Player> idols = new LinkedHashSet<>();

        @ManyToMany(mappedBy = "idols")
        @OrderBy
        final Set<Player> fans = new LinkedHashSet<>();

        @Override
        public String toString() {
            return name
                    + band.id
                    + idols.stream().map(p -> p.name).toList()
                    + fans.stream().map(p -> p.name).toList();
        }
    }

    @Entity(name = "Song")
    static class Song {
        @Id
        int id;

        /** Not the key by which a band finds its songs. */
        @ManyToOne
        Band coveredBy;

        @Override
        public String toString() {
            return id + " by " + coveredBy.id;
        }
    }

    @Embeddable
    record Gig(String town, int seats) {}

    static class Backwards implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : new StringBuilder(text).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return convertToDatabaseColumn(text);
        }
    }

    private static List<Band> bands() {
        List<Band> bands = List.of(new Band(), new Band(), new Band());
        List<Player> players = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            Band band = bands.get(i % 2);
            bands.get(i % 3).id = i % 3;
            Player player = new Player();
            player.name = "p" + i;
            player.band = band;
            band.players.add(0, player);
            for (Player idol : players.subList(i / 2, i)) {
                player.idols.add(idol);
                idol.fans.add(player);
            }
            players.add(player);
            Song song = new Song();
            song.id = 9 - i;
            song.coveredBy = bands.get(0);
            band.songs.add(song);
            band.gigs.add(new Gig(i == 2 ? "Bergen" : "Oslo", 50));
            band.rehearsals.add(DayOfWeek.of(i + 1));
            band.aliases.add("alias " + (7 - i));
        }
        return bands;
    }

    @ParameterizedTest
    @EnumSource
    void whatHibernateWritesIsLoadedAndFound(Unit.Db engine) throws SQLException {
        String url = engine.url(new DataSet("bands", List::of));
        try (EntityManagerFactory hibernate =
                        new Unit(url, List.of(Band.class, Player.class, Song.class), "create").factory;
                Connection connection = DriverManager.getConnection(url)) {
            hibernate.runInTransaction(manager -> {
                List<Band> bands = bands();
                bands.forEach(manager::persist);
                bands.forEach(band -> band.players.forEach(manager::persist));
            });
            Query<Band> bands = Database.of(connection).from(Band.class).orderBy(b -> b.id);

            assertThat(bands.include(
                                    b -> b.players,
                                    players -> players.include(p -> p.idols).include(p -> p.fans))
                            .include(b -> b.songs)
                            .toList())
                    .hasToString(bands().toString());
            assertThat(bands.selectMany(b -> b.gigs).distinct().toList())
                    .containsExactlyInAnyOrderElementsOf(bands().stream()
                            .flatMap(b -> b.gigs.stream())
                            .distinct()
                            .toList());
            for (Pred<Band> test : List.<Pred<Band>>of(
                    b -> b.aliases.contains("alias 6"),
                    b -> b.rehearsals.contains(DayOfWeek.FRIDAY),
                    b -> b.gigs.stream().distinct().count() == 1,
                    b -> b.songs.stream().skip(1).limit(1).anyMatch(s -> s.id == 6),
                    b -> b.players.stream().anyMatch(p -> p.fans.isEmpty()))) {
                assertThat(bands.where(test).select(b -> b.id).toList())
                        .isNotEmpty()
                        .isEqualTo(bands().stream().filter(test).map(b -> b.id).toList());
            }
        }
    }
}
