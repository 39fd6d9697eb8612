package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.Rows.assertRows;
import static dev.exprtree.conformance.office.Office.all;

import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.conformance.operators.ToManyTest.Person;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

/** Method references whose receiver is computed inside the lambda. */
class BoundReferenceTest extends OfficeSuite {
    private final List<String> words = List.of("av", "ob", "mile");

    /** Java throws for a null receiver, so such a row does not match. */
    private static void assertFinds(Query<Person> people, Pred<Person> condition) {
        assertRows(
                people.where(condition).orderBy(Person::id).select(Person::id),
                all(Person.class)
                        .filter(p -> p.name() != null)
                        .filter(condition)
                        .map(Person::id));
    }

    @TestTemplate
    void theReceiverIsAPropertyOfTheRow(Query<Person> people) {
        List<String> local = words;
        assertFinds(people, p -> local.stream().anyMatch(p.name()::contains));
        assertFinds(people, p -> local.stream().noneMatch(p.name()::contains));
        assertFinds(people, p -> p.id() > 1 && Stream.of("D", "Z").anyMatch(p.name()::startsWith));
    }

    @TestTemplate
    void theReceiverIsComputed(Query<Person> people) {
        assertFinds(
                people, p -> words.stream().map(String::trim).anyMatch(p.name().trim()::endsWith));
        assertFinds(people, p -> words.stream().anyMatch(p.name().concat("ob").substring(1)::endsWith));
    }

    @TestTemplate
    void theReferenceIsInTheMiddleOfAChain(Query<Person> people) {
        assertFinds(
                people,
                p -> p.tasks().stream()
                                .map(Task::title)
                                .filter(p.name().replace("Dave", "plan")::equals)
                                .count()
                        == 1);
        assertFinds(people, p -> Optional.of("Bob").filter(p.name()::startsWith).isPresent());
    }

    @TestTemplate
    void theReceiverIsCaptured(Query<Person> people) {
        Set<Integer> ids = Set.of(1, 9);
        assertFinds(people, p -> p.tasks().stream().map(Task::id).anyMatch(ids::contains));
        assertFinds(
                people,
                p -> p.name() != null
                        && p.tasks().stream()
                                .map(Task::title)
                                .filter(Objects::nonNull)
                                .anyMatch("planned"::startsWith));
    }
}
