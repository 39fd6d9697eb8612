package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.office.Office.all;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Pair;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.TestTemplate;

/** Captured maps, and lists and entries used as tuples. */
class JdkContainerTest extends OfficeSuite {
    private static <R> void assertSameAsJava(Query<Person> people, Fn<Person, R> value) {
        assertThat(people.orderBy(Person::id).select(value).toList())
                .isEqualTo(all(Person.class).map(value).toList());
    }

    @TestTemplate
    void aCapturedMapIsLookedUp(Query<Person> people) {
        Map<Integer, String> grades = new HashMap<>(Map.of(1, "junior", 3, "Senior"));
        grades.put(2, null);
        assertSameAsJava(people, p -> grades.containsKey(p.level()));
        assertSameAsJava(people, p -> grades.containsValue(p.nick()));
        assertSameAsJava(people, p -> grades.get(p.level()));
        assertSameAsJava(people, p -> grades.getOrDefault(p.age(), p.name()));
        assertSameAsJava(people, p -> "Senior".equals(grades.get(p.level())));
        Map<Boolean, Integer> bonus = Map.of(true, 10, false, 1);
        assertSameAsJava(people, p -> p.id() * bonus.get(p.active()));
    }

    @TestTemplate
    void optionalsAreChained(Query<Person> people) {
        assertSameAsJava(
                people,
                p -> Optional.ofNullable(p.nick())
                        .flatMap(nick -> Optional.ofNullable(p.age()))
                        .orElse(-1));
        assertSameAsJava(
                people,
                p -> Optional.ofNullable(p.team())
                        .flatMap(team -> Optional.of(team.id()))
                        .isPresent());
        assertSameAsJava(
                people,
                p -> Optional.ofNullable(p.nick())
                        .or(() -> Optional.ofNullable(p.name()))
                        .orElse("-"));
        assertSameAsJava(
                people,
                p -> Optional.ofNullable(p.age()).or(() -> Optional.of(7)).orElse(0));
        assertSameAsJava(people, p -> Objects.requireNonNullElseGet(p.age(), () -> p.id() + 1));
        assertSameAsJava(people, p -> Objects.requireNonNullElseGet(p.nick(), () -> "none"));
    }

    @TestTemplate
    void listsAndEntriesAreSelected(Query<Person> people) {
        assertSameAsJava(people, p -> List.of(p.id(), p.level()));
        assertSameAsJava(people, p -> Arrays.asList(p.name(), p.nick()));
        assertSameAsJava(people, p -> Map.entry(p.id(), p.active()));
        assertThat(people.select(p -> Map.entry(p.id(), p.level())).count(entry -> entry.getValue() > 1))
                .isEqualTo(all(Person.class).filter(p -> p.level() > 1).count());
    }

    @TestTemplate
    void aListIsAGroupKey(Query<Person> people) {
        assertThat(people.groupBy(p -> Arrays.asList(p.level(), p.age()))
                        .select((key, g) -> new Pair<>(key.get(1), g.count()))
                        .toList())
                .containsExactlyInAnyOrderElementsOf(perGroup(
                                all(Person.class),
                                p -> Arrays.asList(p.level(), p.age()),
                                (key, rows) -> new Pair<>(key.get(1), (long) rows.size()))
                        .toList());
    }
}
