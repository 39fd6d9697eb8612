package dev.exprtree.conformance.graphs;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Invented entities that guard their collections as hand-written ones do. The tables are made from the objects. */
final class Stables {
    private Stables() {}

    @MappedSuperclass
    static class Numbered {
        @Id
        private Integer id;

        public Integer getId() {
            return id;
        }

        public void setId(Integer id) {
            this.id = id;
        }

        public boolean isUnsaved() {
            return id == null;
        }
    }

    @MappedSuperclass
    static class Titled extends Numbered {
        @Column(name = "title")
        private String name;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity
    static class Rider extends Titled {
        @OneToMany
        @JoinColumn(name = "ridden_by")
        @OrderBy("name")
        private final List<Horse> horses = new ArrayList<>();

        public List<Horse> getHorses() {
            return Collections.unmodifiableList(horses);
        }

        public List<Horse> copyOfHorses() {
            return List.copyOf(horses);
        }

        public List<Horse> allButAsh() {
            List<Horse> rest = new ArrayList<>(horses);
            rest.removeIf(horse -> horse.getName().equals("Ash"));
            return rest;
        }

        public List<Horse> newestFirst() {
            List<Horse> sorted = new ArrayList<>(horses);
            sorted.sort(Comparator.comparing(Horse::getId).reversed());
            return Collections.unmodifiableList(sorted);
        }
    }

    @Entity
    static class Horse extends Titled {
        @ManyToOne
        @JoinColumn(name = "breed_id")
        private Breed breed;

        @OneToMany
        @JoinColumn(name = "horse_id")
        @OrderBy("done_on DESC, price")
        private final Set<Shoeing> shoeings = new LinkedHashSet<>();

        public Breed getBreed() {
            return breed;
        }

        public Collection<Shoeing> getShoeings() {
            return shoeings;
        }

        public List<Shoeing> history() {
            return new ArrayList<>(shoeings);
        }
    }

    @Entity
    static class Breed extends Titled {}

    @Entity
    static class Shoeing extends Numbered {
        @Column(name = "done_on")
        public LocalDate day;

        public int price;
    }

    @Entity
    static class Farrier extends Titled {
        @ManyToMany
        @JoinTable(
                name = "knows",
                joinColumns = @JoinColumn(name = "who"),
                inverseJoinColumns = @JoinColumn(name = "what"))
        private Set<Breed> breeds;

        protected Set<Breed> known() {
            if (breeds == null) {
                breeds = new HashSet<>();
            }
            return breeds;
        }

        public List<Breed> getBreeds() {
            return known().stream()
                    .sorted(Comparator.comparing(Titled::getName))
                    .collect(Collectors.toList());
        }

        public int getBreedCount() {
            return known().size();
        }
    }

    enum Ground {
        SAND,
        GRASS
    }

    @Embeddable
    record Fence(String colour, int height) {}

    /** Its tables and columns have JPA's default names, where no annotation says otherwise. */
    @Entity
    static class Contest extends Titled {
        @ManyToMany
        @OrderBy("name desc")
        public List<Judge> judges = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        public List<String> rounds = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "held_on", joinColumns = @JoinColumn(name = "event"))
        @Column(name = "kind")
        @OrderBy("desc")
        public Set<Ground> grounds = new LinkedHashSet<>();

        @ElementCollection
        @AttributeOverride(name = "height", column = @Column(name = "cm"))
        @OrderBy("height")
        public List<Fence> fences = new ArrayList<>();
    }

    @Entity
    static class Judge extends Titled {
        @ManyToMany(mappedBy = "judges")
        public Set<Contest> contests = new LinkedHashSet<>();
    }

    static final List<Breed> BREEDS = titled(Breed::new, "shire", "arab", "pony");
    static final List<Rider> RIDERS = titled(Rider::new, "Ida", "Bo", "Cy", "Al");
    static final List<Horse> HORSES = titled(Horse::new, "Zed", "Moss", "Ash", "Kit", "Elm", "Fog", "Dot");
    static final List<Farrier> FARRIERS = titled(Farrier::new, "Nan", "Oz", "Pia", "Quy");
    static final List<Contest> CONTESTS = titled(Contest::new, "spring", "summer", "autumn", "winter");
    static final List<Judge> JUDGES = titled(Judge::new, "Uma", "Wes", "Vic", "Tam");

    private static final List<Table> TABLES = Stream.of(horses(), farriers(), contests())
            .flatMap(List::stream)
            .map(Table.Builder::build)
            .toList();
    static final DataSet DATA = new DataSet("stables", () -> TABLES);

    private static <T extends Titled> List<T> titled(Supplier<T> maker, String... names) {
        List<T> all = new ArrayList<>();
        for (String name : names) {
            T made = maker.get();
            made.setId(all.size() + 1);
            made.setName(name);
            all.add(made);
        }
        return all;
    }

    private static Table.Builder table(String name, List<? extends Titled> rows) {
        Table.Builder table = Table.named(name).key("id", ColumnType.INT).required("title", ColumnType.text(20));
        rows.forEach(row -> table.row(row.getId(), row.getName()));
        return table;
    }

    private static List<Table.Builder> horses() {
        Table.Builder horses = table("horse", List.of())
                .nullable("breed_id", ColumnType.INT)
                .references("breed")
                .nullable("ridden_by", ColumnType.INT);
        Table.Builder shoeings = Table.named("shoeing")
                .key("id", ColumnType.INT)
                .required("horse_id", ColumnType.INT)
                .references("horse")
                .required("done_on", ColumnType.DATE)
                .required("price", ColumnType.INT);
        int count = 0;
        for (Horse horse : HORSES) {
            int id = horse.getId();
            Rider rider = RIDERS.get(id % 3);
            horse.breed = BREEDS.get(id / 3);
            rider.horses.add(horse);
            rider.horses.sort(Comparator.comparing(Horse::getName));
            horses.row(id, horse.getName(), horse.breed.getId(), rider.getId());
            List<Shoeing> own = new ArrayList<>();
            for (int i = 0; i < id % 4; i++) {
                Shoeing shoeing = new Shoeing();
                shoeing.setId(++count);
                shoeing.day = LocalDate.of(2024, 1, 1 + i % 2);
                shoeing.price = 90 - 7 * count;
                own.add(shoeing);
                shoeings.row(count, id, shoeing.day, shoeing.price);
            }
            own.sort(Comparator.comparing((Shoeing s) -> s.day).reversed().thenComparing(s -> s.price));
            horse.shoeings.addAll(own);
        }
        return List.of(table("breed", BREEDS), table("rider", RIDERS), horses, shoeings);
    }

    private static List<Table.Builder> farriers() {
        Table.Builder knows =
                Table.named("knows").required("who", ColumnType.INT).required("what", ColumnType.INT);
        for (Farrier farrier : FARRIERS) {
            for (Breed breed : BREEDS.subList(0, farrier.getId() - 1)) {
                farrier.known().add(breed);
                knows.row(farrier.getId(), breed.getId());
            }
        }
        return List.of(table("farrier", FARRIERS), knows.row(1, 99));
    }

    private static List<Table.Builder> contests() {
        Table.Builder judging = Table.named("contest_judge")
                .key("contests_id", ColumnType.INT)
                .references("contest")
                .key("judges_id", ColumnType.INT)
                .references("judge");
        Table.Builder rounds = Table.named("contest_rounds")
                .required("contest_id", ColumnType.INT)
                .required("rounds", ColumnType.text(9))
                .required("rounds_order", ColumnType.INT);
        Table.Builder grounds =
                Table.named("held_on").required("event", ColumnType.INT).required("kind", ColumnType.text(9));
        Table.Builder fences = Table.named("contest_fences")
                .required("contest_id", ColumnType.INT)
                .nullable("colour", ColumnType.text(9))
                .required("cm", ColumnType.INT);
        for (Contest contest : CONTESTS) {
            int id = contest.getId();
            for (int i = 0; i < id - 1; i++) {
                Judge judge = JUDGES.get(i);
                contest.judges.add(judge);
                judge.contests.add(contest);
                judging.row(id, judge.getId());
                contest.rounds.add(i % 2 == 0 ? "jump" : "dress");
                rounds.row(id, contest.rounds.get(i), i);
                contest.fences.add(new Fence(i == 1 ? null : "red" + (9 - i), 100 + id * i));
                fences.row(
                        id,
                        contest.fences.get(i).colour(),
                        contest.fences.get(i).height());
            }
            contest.judges.sort(Comparator.comparing(Judge::getName).reversed());
            for (Ground ground : List.of(Ground.GRASS, Ground.SAND).subList(0, id % 3)) {
                contest.grounds.add(ground);
                grounds.row(id, ground);
            }
        }
        return List.of(table("contest", CONTESTS), table("judge", JUDGES), judging, rounds, grounds, fences);
    }
}
