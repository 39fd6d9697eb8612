package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.office.Office.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.conformance.office.Office.Task;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

/** A refusal names the call that caused it, in the user's terms. */
class RefusalWordingTest extends OfficeSuite {
    private static String refusalOf(Runnable query) {
        return assertThrows(ExprException.class, query::run).getMessage();
    }

    @TestTemplate
    void theFirstUnknownLinkOfAChainIsBlamed(Query<Person> people, Query<Task> tasks, Engine engine) {
        Pred<Person> byReduce = p -> tasks.where(t -> Objects.equals(t.personId(), p.id())).stream()
                        .map(Task::id)
                        .reduce(Math::max)
                        .orElse(0)
                > 0;
        Pred<Person> byTakeWhile = p -> Stream.of(p.id(), p.level())
                        .takeWhile(n -> n > 0)
                        .filter(n -> n > 3)
                        .count()
                > 2;
        if (engine.is("memory")) {
            assertThat(people.count(byReduce))
                    .isEqualTo(all(Person.class)
                            .filter(p -> tasksOf(p).findAny().isPresent())
                            .count());
        } else {
            assertThat(refusalOf(() -> people.count(byReduce)))
                    .contains("no translation for Stream.reduce(BinaryOperator)");
            assertThat(refusalOf(() -> people.count(byTakeWhile)))
                    .contains("no translation for Stream.takeWhile(Predicate)");
        }
    }

    @TestTemplate
    void aRefusalShowsJavaAndNoInternalNode(Query<Person> people, Query<Task> tasks, Engine engine) {
        Pred<Person> condition = p ->
                p.nick() != null && tasks.any(t -> t.id() == p.id()) && p.nick().hashCode() > 0;
        if (engine.is("memory")) {
            assertThat(people.count(condition))
                    .isEqualTo(all(Person.class).filter(condition).count());
        } else {
            assertThat(refusalOf(() -> people.count(condition)))
                    .contains(
                            "p -> !(p.nick() == null) && from(Task.class).where(t -> t.id() == p.id()).any() && p.nick().hashCode() > 0");
        }
    }

    @TestTemplate
    void theLambdaThatReturnsTheGroupIsShown(Query<Person> people) {
        assertThat(refusalOf(() -> people.groupBy(Person::level)
                        .having((level, g) -> g.count() > 1)
                        .select((level, g) -> g)
                        .toList()))
                .contains("A group can only be asked for its aggregates", "(level, g) -> g\n")
                .doesNotContain("g.count()");
    }

    @TestTemplate
    void aQueryThatReadsNoOuterRowIsPartOfTheStatement(Query<Person> people, Query<Task> tasks) {
        assertThat(people.where(p -> p.id() < 3).selectMany(p -> tasks.toList()).count())
                .isEqualTo(2 * all(Task.class).count());
    }

    @TestTemplate
    void aChangeForSomeRowsIsShownAsItWasWritten(Query<Person> people, Engine engine) {
        Pred<Person> condition = p -> {
            List<Integer> ids = Stream.of(1).collect(Collectors.toCollection(ArrayList::new));
            if (p.active()) {
                ids.add(7);
            }
            return ids.contains(p.id());
        };
        if (engine.is("memory")) {
            assertThat(people.count(condition))
                    .isEqualTo(all(Person.class).filter(condition).count());
        } else {
            assertThat(refusalOf(() -> people.count(condition)))
                    .contains("p.active()", ".add(7)")
                    .doesNotContain("?.add");
        }
    }
}
