package dev.exprtree.conformance.graphs;

import static dev.exprtree.conformance.graphs.Stables.CONTESTS;
import static dev.exprtree.conformance.graphs.Stables.FARRIERS;
import static dev.exprtree.conformance.graphs.Stables.HORSES;
import static dev.exprtree.conformance.graphs.Stables.JUDGES;
import static dev.exprtree.conformance.graphs.Stables.RIDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.graphs.Stables.Contest;
import dev.exprtree.conformance.graphs.Stables.Farrier;
import dev.exprtree.conformance.graphs.Stables.Fence;
import dev.exprtree.conformance.graphs.Stables.Ground;
import dev.exprtree.conformance.graphs.Stables.Horse;
import dev.exprtree.conformance.graphs.Stables.Judge;
import dev.exprtree.conformance.graphs.Stables.Rider;
import dev.exprtree.conformance.graphs.Stables.Titled;
import dev.exprtree.function.Pred;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each answer, of the database and of memory, is compared with the lambda on the objects that the tables came from. */
class EntityCollectionsTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Stables.DATA);

    private static <T extends Titled> void assertLoads(Query<T> query, List<T> objects, Function<T, Object> view) {
        assertThat(query.orderBy(Titled::getId).toList().stream()
                        .map(view)
                        .toList()
                        .toString())
                .isEqualTo(objects.stream().map(view).toList().toString());
    }

    @SuppressWarnings("unchecked")
    private static <T extends Titled> void assertFinds(JdbcStore store, List<T> objects, Pred<T> test) {
        List<String> expected =
                objects.stream().filter(test).map(Titled::getName).toList();
        assertThat(expected).isNotEmpty().hasSizeLessThan(objects.size());
        for (Query<T> rows : List.of(store.from((Class<T>) objects.get(0).getClass()), InMemory.from(objects))) {
            assertThat(rows.where(test)
                            .orderBy(Titled::getId)
                            .select(Titled::getName)
                            .toList())
                    .isEqualTo(expected);
        }
    }

    @TestTemplate
    void finalCollectionsAreLoadedInTheirMappedOrder(JdbcStore store) {
        assertLoads(
                store.from(Rider.class),
                RIDERS,
                r -> r.getHorses().stream()
                        .map(h -> List.of(
                                h,
                                h.getBreed(),
                                h.getShoeings().stream()
                                        .map(s -> s.day + " " + s.price)
                                        .toList()))
                        .toList());
    }

    @TestTemplate
    void theMappedOrderIsThatOfStreamsAndBreaksAnIncludesTies(JdbcStore store) {
        assertFinds(
                store,
                RIDERS,
                r -> r.getHorses().stream()
                        .limit(1)
                        .anyMatch(h -> h.getName().equals("Ash") || h.getName().equals("Dot")));
        assertLoads(
                store.from(Rider.class)
                        .include(
                                Rider::getHorses,
                                horses -> horses.where(h -> h.getId() > 1).orderBy(h -> h.getId() > 4)),
                RIDERS,
                r -> RIDERS.contains(r)
                        ? r.getHorses().stream()
                                .filter(h -> h.getId() > 1)
                                .sorted(Comparator.comparing(h -> h.getId() > 4))
                                .toList()
                        : r.getHorses());
    }

    @TestTemplate
    void gettersThatWrapOrCopyAreSeenThrough(JdbcStore store) {
        assertFinds(store, RIDERS, r -> r.getHorses().isEmpty());
        assertFinds(store, RIDERS, r -> r.copyOfHorses().size() > 2);
        assertFinds(
                store,
                RIDERS,
                r -> r.getHorses().stream()
                        .anyMatch(h -> h.getShoeings().size() == 3
                                && h.getBreed().getName().equals("arab")));
        assertFinds(store, HORSES, h -> h.history().stream().anyMatch(s -> s.price < 40));
        assertFinds(
                store,
                HORSES,
                h -> !h.history().isEmpty() && h.history().get(0).day.getDayOfMonth() == 2);
        assertThat(store.from(Rider.class)
                        .selectMany(Rider::getHorses)
                        .select(Horse::getName)
                        .toList())
                .containsExactlyInAnyOrderElementsOf(
                        HORSES.stream().map(Horse::getName).toList());
        assertThat(store.from(Horse.class).selectMany(Horse::history).count())
                .isEqualTo(HORSES.stream().mapToInt(h -> h.history().size()).sum());
    }

    @TestTemplate
    void aGuardedCollectionCanBeSelected(JdbcStore store) {
        assertThat(store.from(Rider.class)
                        .orderBy(Rider::getId)
                        .select(Rider::getHorses)
                        .toList())
                .hasToString(RIDERS.stream().map(Rider::getHorses).toList().toString());
        assertThat(store.from(Farrier.class)
                        .orderBy(Farrier::getId)
                        .select(Farrier::getBreeds)
                        .toList())
                .hasToString(FARRIERS.stream().map(Farrier::getBreeds).toList().toString());
        assertThat(store.from(Rider.class)
                        .orderBy(Rider::getId)
                        .select(Rider::newestFirst)
                        .toList())
                .hasToString(RIDERS.stream().map(Rider::newestFirst).toList().toString());
    }

    @TestTemplate
    void aCopyThatIsChangedIsNotTakenForTheCollection(JdbcStore store) {
        assertThatThrownBy(
                        () -> store.from(Rider.class).count(r -> r.allButAsh().size() == 2))
                .isInstanceOf(ExprException.class);
    }

    @TestTemplate
    void hiddenRowsAreNoElementsOfAManyToMany(JdbcStore store) {
        Query<Contest> contests =
                store.database().withFilter(Judge.class, j -> j.getId() != 2).from(Contest.class);
        assertThat(contests.include(c -> c.judges).orderBy(Contest::getId).toList().stream()
                        .map(c -> c.judges.size())
                        .toList())
                .isEqualTo(contests.orderBy(Contest::getId)
                        .select(c -> c.judges.size())
                        .toList())
                .isEqualTo(CONTESTS.stream()
                        .map(c -> (int)
                                c.judges.stream().filter(j -> j.getId() != 2).count())
                        .toList());
    }

    @TestTemplate
    void gettersThatSortOrCreateAreSeenThrough(JdbcStore store) {
        assertFinds(store, RIDERS, r -> r.newestFirst().stream().limit(1).anyMatch(h -> h.getId() > 5));
        assertFinds(store, FARRIERS, f -> f.getBreedCount() > 1);
        assertFinds(store, FARRIERS, f -> f.getBreeds().isEmpty());
        assertFinds(
                store,
                FARRIERS,
                f -> f.getBreeds().stream().limit(1).anyMatch(b -> b.getName().equals("arab")));
        assertLoads(store.from(Farrier.class).include(Farrier::getBreeds), FARRIERS, Farrier::getBreeds);
    }

    @TestTemplate
    void aManyToManyWorksFromBothSides(JdbcStore store) {
        assertLoads(store.from(Farrier.class), FARRIERS, Farrier::getBreeds);
        assertLoads(
                store.from(Contest.class).include(c -> c.judges, judges -> judges.include(j -> j.contests)),
                CONTESTS,
                c -> c.judges.stream()
                        .map(j -> List.of(j, j.contests, j.contests.contains(c)))
                        .toList());
        assertLoads(store.from(Judge.class).include(j -> j.contests), JUDGES, j -> j.contests);
        assertFinds(store, CONTESTS, c -> c.judges.stream().anyMatch(j -> j.contests.size() == 2));
        assertFinds(
                store,
                JUDGES,
                j -> j.contests.stream().allMatch(c -> c.getName().equals("winter")));
        assertThat(store.from(Contest.class)
                        .selectMany(c -> c.judges)
                        .distinct()
                        .select(Judge::getName)
                        .toList())
                .containsExactlyInAnyOrderElementsOf(CONTESTS.stream()
                        .flatMap(c -> c.judges.stream())
                        .distinct()
                        .map(Judge::getName)
                        .toList());
    }

    @TestTemplate
    void elementCollectionsHoldValuesAndEmbeddedOnes(JdbcStore store) {
        Fence tall = new Fence("red7", 108);
        assertLoads(store.from(Contest.class), CONTESTS, c -> List.of(c.rounds, c.grounds, c.fences));
        assertFinds(store, CONTESTS, c -> c.rounds.contains("dress"));
        assertFinds(store, CONTESTS, c -> c.rounds.stream().skip(2).anyMatch(round -> round.startsWith("j")));
        assertFinds(store, CONTESTS, c -> c.grounds.contains(Ground.SAND));
        assertFinds(store, CONTESTS, c -> c.fences.contains(tall));
        assertFinds(
                store, CONTESTS, c -> c.fences.stream().mapToInt(Fence::height).sum() > 150);
        assertThat(store.from(Contest.class)
                        .selectMany(c -> c.fences)
                        .distinct()
                        .toList())
                .containsExactlyInAnyOrderElementsOf(CONTESTS.stream()
                        .flatMap(c -> c.fences.stream())
                        .distinct()
                        .toList());
    }
}
