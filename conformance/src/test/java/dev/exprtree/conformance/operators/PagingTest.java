package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.Rows.assertValue;
import static dev.exprtree.conformance.office.Office.all;
import static dev.exprtree.conformance.office.OrderingCase.down;
import static dev.exprtree.conformance.office.OrderingCase.up;
import static dev.exprtree.conformance.paging.Walks.walk;
import static dev.exprtree.conformance.paging.Walks.walkBack;
import static java.util.Comparator.comparing;
import static java.util.Comparator.nullsFirst;
import static java.util.Comparator.reverseOrder;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.office.Office.Team;
import dev.exprtree.conformance.office.Office.Visit;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Page;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Counted;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

class PagingTest extends OfficeSuite {
    private static <T> List<T> numbered(Query<T> query, int size) {
        List<T> rows = new ArrayList<>();
        for (int number = 0; number < query.page(0, size).pageCount(); number++) {
            rows.addAll(query.page(number, size).rows());
        }
        return rows;
    }

    private static void assertPages(Query<?> query, Stream<?> expected) {
        List<?> rows = expected.toList();
        assertValue(numbered(query, 5), rows);
        assertValue(walk(query, 1), rows);
        assertValue(walk(query, 4), rows);
        assertValue(walkBack(query, 5), rows);
    }

    private static <T> void assertEveryRowOnce(Query<T> query, Stream<T> expected) {
        List<T> rows = expected.toList();
        assertThat(numbered(query, 2)).containsExactlyInAnyOrderElementsOf(rows);
        assertThat(walk(query, 1)).containsExactlyInAnyOrderElementsOf(rows);
        assertThat(walk(query, 2)).containsExactlyInAnyOrderElementsOf(rows);
        assertValue(walkBack(query, 2), walk(query, 100));
    }

    @TestTemplate
    void aPageKnowsTheTotal(Query<Person> people) {
        Query<Integer> ids = oldestFirst(people).select(Person::id);
        assertThat(ids.page(1, 5)).isEqualTo(new Page<>(List.of(5, 4, 3, 8, 11), 1, 5, 12));
        assertThat(ids.page(2, 5)).isEqualTo(new Page<>(List.of(7, 2), 2, 5, 12));
        assertThat(ids.page(Integer.MAX_VALUE, Integer.MAX_VALUE).total()).isEqualTo(12);
        assertThat(ids.limit(7).page(0, 5).total()).isEqualTo(7);
    }

    @TestTemplate
    void noRowsMakeOneEmptyPage(Query<Person> people) {
        Query<Person> nobody = people.where(p -> p.id() < 0);
        assertThat(nobody.page(0, 5)).isEqualTo(new Page<>(List.of(), 0, 5, 0));
        assertThat(nobody.pageAfter(null, 5)).isEqualTo(new CursorPage<>(List.of(), Optional.empty()));
    }

    @TestTemplate
    void unsortedRowsArePaged(Query<Person> people) {
        assertPages(people, all(Person.class));
    }

    @TestTemplate
    void tiesAndNullKeysArePaged(Query<Person> people) {
        assertPages(people.orderBy(Person::age), all(Person.class).sorted(up(Person::age)));
        assertPages(
                people.orderBy(
                        Ordering.<Person, Integer>byDescending(Person::age).nullsFirst()),
                all(Person.class).sorted(comparing(Person::age, nullsFirst(reverseOrder()))));
    }

    @TestTemplate
    void mixedDirectionsArePaged(Query<Person> people) {
        assertPages(
                people.orderByDescending(Person::active).thenBy(Person::role).thenByDescending(Person::salary),
                all(Person.class)
                        .sorted(down(Person::active)
                                .thenComparing(up(Person::role))
                                .thenComparing(down(Person::salary))));
    }

    @TestTemplate
    void textDatesAndPathsAreKeys(Query<Person> people) {
        assertPages(people.orderBy(Person::name), all(Person.class).sorted(up(Person::name)));
        assertPages(people.orderByDescending(Person::hired), all(Person.class).sorted(down(Person::hired)));
        assertPages(
                people.orderBy(p -> p.team().name()),
                all(Person.class)
                        .sorted(up(p -> p.team() == null ? null : p.team().name())));
    }

    @TestTemplate
    void aProjectionThatDropsTheKeysIsPaged(Query<Person> people) {
        assertPages(
                people.orderBy(Person::age).where(p -> p.id() != 3).select(Person::level),
                all(Person.class)
                        .sorted(up(Person::age))
                        .filter(p -> p.id() != 3)
                        .map(Person::level));
    }

    @TestTemplate
    void aSliceIsPaged(Query<Person> people) {
        assertPages(oldestFirst(people).skip(1).limit(9), oldestFirst().skip(1).limit(9));
    }

    @TestTemplate
    void groupsArePaged(Query<Person> people) {
        Query<Counted<Integer>> ages = people.countBy(Person::age).orderByDescending(Counted::count);
        assertEveryRowOnce(ages, perGroup(all(Person.class), Person::age, (age, g) -> new Counted<>(age, g.size())));
        assertThat(walk(ages, 2)).isSortedAccordingTo(down(Counted::count));
    }

    @TestTemplate
    void joinsArePaged(Query<Person> people, Query<Task> tasks) {
        assertEveryRowOnce(
                people.join(tasks, (p, t) -> p.id() == t.personId(), (p, t) -> p.level())
                        .orderBy(level -> level),
                all(Person.class).flatMap(p -> tasksOf(p).map(t -> p.level())));
    }

    @TestTemplate
    void distinctRowsArePaged(Query<Visit> visits) {
        assertEveryRowOnce(
                visits.distinct().orderBy(Visit::seconds), all(Visit.class).distinct());
    }

    @TestTemplate
    void equalRowsOfATableWithNoKeyArePaged(Query<Visit> visits) {
        assertEveryRowOnce(visits, all(Visit.class));
        assertEveryRowOnce(visits.orderByDescending(Visit::seconds), all(Visit.class));
    }

    @TestTemplate
    void aConcatenationIsPaged(Query<Team> teams) {
        assertEveryRowOnce(
                teams.select(Team::name).concat(teams.select(Team::name)),
                Stream.concat(all(Team.class), all(Team.class)).map(Team::name));
    }

    @TestTemplate
    void aCursorIsSafeInAUrlAndServesAnySizeAndAnEqualQuery(Query<Person> people) {
        String cursor = oldestFirst(people).pageAfter(null, 2).next().orElseThrow();
        assertThat(cursor).matches("[A-Za-z0-9_.~-]+");
        assertThat(oldestFirst(people).pageAfter(cursor, 3).rows())
                .map(Person::id)
                .containsExactly(9, 1, 10);
    }

    @TestTemplate
    void anEmptyCursorIsTheFirstPageOrTheLast(Query<Person> people) {
        Query<Integer> ids = oldestFirst(people).select(Person::id);
        assertThat(ids.pageAfter("", 2).rows()).containsExactly(12, 6);
        assertThat(ids.pageBefore("", 2).rows()).containsExactly(7, 2);
        assertThat(ids.where(id -> id < 0).pageBefore(null, 2))
                .isEqualTo(new CursorPage<>(List.of(), Optional.empty()));
    }

    @TestTemplate
    void aCursorServesBothDirections(Query<Person> people, Query<Visit> visits) {
        for (Query<?> query : List.of(people.orderBy(Person::level), visits.orderBy(Visit::seconds))) {
            List<?> all = walk(query, 20);
            for (int place = 1; place < all.size(); place += 3) {
                for (CursorPage<?> page :
                        List.of(query.pageAfter(null, place), query.pageBefore(null, all.size() - place))) {
                    String cursor = page.next().orElseThrow();
                    assertValue(query.pageBefore(cursor, 2).rows(), all.subList(Math.max(0, place - 2), place));
                    assertValue(query.pageAfter(cursor, 2).rows(), all.subList(place, Math.min(all.size(), place + 2)));
                }
            }
        }
    }

    @TestTemplate
    void aDamagedCursorIsRefused(Query<Person> people) {
        Query<Person> query = people.orderBy(Person::name);
        String cursor = query.pageAfter(null, 3).next().orElseThrow();
        List<String> damaged = new ArrayList<>(List.of(" ", "not a cursor", cursor + "AAAA"));
        for (int i = 1; i < cursor.length(); i++) {
            damaged.add(cursor.substring(0, i));
            damaged.add(cursor.substring(0, i - 1) + (cursor.charAt(i - 1) == 'A' ? 'B' : 'A') + cursor.substring(i));
        }
        for (String text : damaged) {
            assertRefused(() -> query.pageAfter(text, 3)).hasMessageContaining("cursor");
        }
    }

    @TestTemplate
    void theCursorOfAnotherQueryIsRefused(Query<Person> people, Query<Task> tasks) {
        String cursor = people.orderBy(Person::name).pageAfter(null, 3).next().orElseThrow();
        for (Query<?> other : List.of(
                people,
                people.orderBy(Person::nick),
                people.orderByDescending(Person::name),
                tasks.orderBy(Task::title))) {
            assertRefused(() -> other.pageAfter(cursor, 3)).hasMessageContaining("cursor");
        }
    }

    @TestTemplate
    void badSizesAndNumbersAreRefused(Query<Person> people) {
        assertRefused(() -> people.page(-1, 5)).hasMessageContaining("number");
        assertRefused(() -> people.page(0, 0)).hasMessageContaining("size");
        assertRefused(() -> people.pageAfter(null, 0)).hasMessageContaining("size");
        assertThat(people.pageAfter(null, Integer.MAX_VALUE).rows()).hasSize(12);
    }
}
