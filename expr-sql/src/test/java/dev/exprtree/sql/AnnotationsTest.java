package dev.exprtree.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.query.Query;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.Transient;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AnnotationsTest extends OnH2 {
    enum Level {
        LOW,
        HIGH
    }

    static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean value) {
            return value ? "Y" : "N";
        }

        @Override
        public Boolean convertToEntityAttribute(String text) {
            return text.equals("Y");
        }
    }

    @Embeddable
    record Place(String city, String street) {}

    @Entity
    @Table(name = "members", schema = "club")
    static class Player {
        @Id
        @Column(name = "no")
        public int id;

        @Enumerated(EnumType.STRING)
        public Level level;

        @Convert(converter = YesNo.class)
        public boolean active;

        @AttributeOverride(name = "street", column = @Column(name = "road"))
        public Place home;

        @Transient
        public String note = "unsaved";
    }

    @Entity(name = "squads")
    static class Squad {
        @Id
        public int id;

        @OneToMany(mappedBy = "squad")
        public Set<Seat> seats;
    }

    static class Seat {
        public int id;

        @ManyToOne
        @JoinColumn(name = "of_squad")
        public Squad squad;

        @ManyToOne
        @JoinColumn(name = "taken_by")
        public Player player;
    }

    @BeforeEach
    void createTables() {
        run("""
                CREATE SCHEMA club;
                CREATE TABLE club.members (no INT NOT NULL, level VARCHAR, active VARCHAR, city VARCHAR, road VARCHAR);
                CREATE TABLE squads (id INT PRIMARY KEY);
                CREATE TABLE seat (id INT PRIMARY KEY, of_squad INT, taken_by INT);
                INSERT INTO club.members VALUES (1, 'HIGH', 'Y', 'Oslo', 'Main'), (2, 'LOW', 'N', NULL, NULL);
                INSERT INTO squads VALUES (7), (8);
                INSERT INTO seat VALUES (1, 7, 1), (2, 8, 2)""");
    }

    @Test
    void anEntityIsLoadedAsItsAnnotationsSay() {
        Player first = db.from(Player.class).first().orElseThrow();
        assertThat(List.of(first.id, first.level, first.active, first.home, first.note))
                .isEqualTo(List.of(1, Level.HIGH, true, new Place("Oslo", "Main"), "unsaved"));
    }

    @Test
    void aConvertedBooleanIsAConditionAndAnEnumSortsByOrdinal() {
        Query<Player> players = db.from(Player.class);
        assertThat(players.where(p -> !p.active).select(p -> p.id).toList()).containsExactly(2);
        assertThat(players.orderBy(p -> p.level).select(p -> p.id).toList()).containsExactly(2, 1);
    }

    @Test
    void aConverterInCodeWinsOverAnnotations() {
        Player first = db.withConverter(
                        Level.class,
                        String.class,
                        level -> level == Level.LOW ? "HIGH" : "LOW",
                        text -> text.equals("HIGH") ? Level.LOW : Level.HIGH)
                .withConverter(Boolean.class, String.class, truth -> truth ? "N" : "Y", "N"::equals)
                .from(Player.class)
                .first()
                .orElseThrow();
        assertThat(List.of(first.id, first.level, first.active)).isEqualTo(List.of(1, Level.LOW, false));
    }

    @Test
    void relationsAreFollowedInBothDirections() {
        assertThat(db.from(Squad.class)
                        .where(s -> s.seats.stream().anyMatch(seat -> seat.player.active))
                        .select(s -> s.id)
                        .toList())
                .containsExactly(7);
    }

    @Test
    void bothDirectionsAreLoaded() {
        Squad squad = db.from(Squad.class).include(s -> s.seats).first().orElseThrow();
        assertThat(squad.seats).singleElement().matches(seat -> seat.squad == squad && seat.player.id == 1);
    }

    @Test
    void aTransientPropertyCannotBeQueried() {
        assertRefused(
                () -> db.from(Player.class).count(p -> p.note == null),
                "AnnotationsTest.java:",
                "Player.note is transient");
    }
}
