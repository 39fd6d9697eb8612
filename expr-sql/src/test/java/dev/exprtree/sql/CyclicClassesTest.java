package dev.exprtree.sql;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.OneToOne;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shapes of classes and of data that a cycle may have. */
class CyclicClassesTest extends OnH2 {
    record Ring(int id, Ring next) {}

    static class Bead {
        public int id;
        public Bead next;
    }

    record Folder(int id, List<Folder> children) {
        Folder {
            children = List.copyOf(children);
        }
    }

    static class Pilot {
        public int id;

        @OneToOne(mappedBy = "holder")
        public Licence licence;
    }

    record Licence(int id, Pilot holder) {}

    record Audit(String note, Account author) {}

    record Account(int id, Audit made) {}

    record Slot(int shelf, int place, Slot above, Set<Jar> jars) {}

    static class Jar {
        public String label;
        public Slot slot;
    }

    @Test
    void rowsThatFormARingAreLinkedIfTheirClassAllowsIt() {
        run(
                "CREATE TABLE ring (id INT PRIMARY KEY, next_id INT); INSERT INTO ring VALUES (1, 2), (2, 1), (3, 3), (4, 99)");
        List<Bead> beads = db.withTable(Bead.class, "ring")
                .from(Bead.class)
                .where(b -> b.id != 2)
                .orderBy(b -> b.id)
                .toList();
        assertThat(beads.get(0).next.id).isEqualTo(2);
        assertThat(beads.get(0).next.next).isSameAs(beads.get(0));
        assertThat(beads.get(1).next).isSameAs(beads.get(1));
        assertThat(beads.get(2).next).isNull();
        assertRefused(() -> db.from(Ring.class).toList(), "cycle through Ring.next");
    }

    @Test
    void aLongChainNeedsNoDeepStack() {
        run(
                "CREATE TABLE ring (id INT PRIMARY KEY, next_id INT); INSERT INTO ring SELECT x, x + 1 FROM system_range(1, 20000)");
        Ring first = db.from(Ring.class).orderBy(Ring::id).toList().get(0);
        assertThat(Stream.iterate(first, Objects::nonNull, Ring::next).count()).isEqualTo(20_000);
    }

    @Test
    void aConstructorThatCopiesItsCollectionIsRefused() {
        run(
                "CREATE TABLE folder (id INT PRIMARY KEY, parent INT REFERENCES folder); INSERT INTO folder VALUES (1, NULL)");
        assertRefused(
                () -> db.from(Folder.class).include(Folder::children).toList(), "Folder.children", "without copying");
    }

    @Test
    void aOneToOneIsLoadedFromEitherSide() {
        run("""
                CREATE TABLE pilot (id INT PRIMARY KEY);
                CREATE TABLE licence (id INT PRIMARY KEY, holder_id INT UNIQUE REFERENCES pilot);
                INSERT INTO pilot VALUES (1), (2);
                INSERT INTO licence VALUES (7, 1)""");
        List<Pilot> pilots = db.from(Pilot.class).orderBy(p -> p.id).toList();
        assertThat(pilots.get(0).licence).isEqualTo(new Licence(7, pilots.get(0)));
        assertThat(pilots.get(1).licence).isNull();
        Licence licence = db.from(Licence.class).single().orElseThrow();
        assertThat(licence.holder().licence).isSameAs(licence);
    }

    @Test
    void aCycleMayPassThroughAnEmbeddedValue() {
        run("""
                CREATE TABLE account (id INT PRIMARY KEY, made_note VARCHAR, made_author_id INT REFERENCES account);
                INSERT INTO account VALUES (1, NULL, NULL), (2, 'a', 1), (3, 'b', 2)""");
        Audit expected = new Audit("b", new Account(2, new Audit("a", new Account(1, null))));
        assertThat(db.from(Account.class).where(a -> a.id() == 3).toList()).containsExactly(new Account(3, expected));
        assertThat(db.from(Account.class)
                        .where(a -> a.id() == 3)
                        .select(Account::made)
                        .toList())
                .containsExactly(expected);
    }

    @Test
    void aKeyMayHaveSeveralColumnsAndElementsNoKey() {
        run("""
                CREATE TABLE slot (shelf INT, place INT, above_shelf INT, above_place INT, PRIMARY KEY (shelf, place),
                    FOREIGN KEY (above_shelf, above_place) REFERENCES slot);
                CREATE TABLE jar (label VARCHAR, slot_shelf INT, slot_place INT, FOREIGN KEY (slot_shelf, slot_place) REFERENCES slot);
                INSERT INTO slot VALUES (1, 1, NULL, NULL), (1, 2, NULL, NULL), (2, 1, 1, 2), (2, 2, 1, 1);
                INSERT INTO jar VALUES ('jam', 2, 1), ('jam', 2, 1), ('tea', 1, 2)""");
        Slot slot = db.from(Slot.class)
                .include(Slot::jars)
                .include(s -> s.above().jars())
                .where(s -> s.shelf() == 2)
                .first()
                .orElseThrow();
        assertThat(slot.jars()).hasSize(2).allMatch(jar -> jar.label.equals("jam") && jar.slot == slot);
        assertThat(slot.above().jars()).extracting(jar -> jar.label).containsExactly("tea");
    }

    @Test
    void aTableWithNoKeyIsToldApartByTheColumnThatReferencesMatch() {
        run("CREATE TABLE bead (id INT UNIQUE, next_id INT REFERENCES bead (id));"
                + "INSERT INTO bead VALUES (1, NULL), (2, 1); UPDATE bead SET next_id = 2 WHERE id = 1");
        Bead bead = db.from(Bead.class).where(b -> b.id == 1).single().orElseThrow();
        assertThat(bead.next.next).isSameAs(bead);
    }

    @Test
    void aCycleFromTwoMappingsIsRefused() {
        run("CREATE TABLE bead (id INT PRIMARY KEY, next_id INT)");
        assertRefused(
                () -> db.from(Bead.class)
                        .concat(db.withTable(Bead.class, "bead").from(Bead.class))
                        .toList(),
                "one Database");
    }
}
