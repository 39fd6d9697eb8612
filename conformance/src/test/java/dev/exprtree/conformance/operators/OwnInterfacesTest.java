package dev.exprtree.conformance.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A function of the application's own interface means what its test or apply does, not what its lambda says. */
class OwnInterfacesTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Office.DATA);

    private static final List<Person> PEOPLE = Office.DATA.objects(Person.class);

    interface Ban<T> extends Pred<T> {
        boolean forbids(T value);

        @Override
        default boolean test(T value) {
            return !forbids(value);
        }
    }

    interface Doubled<T> extends Fn<T, Integer> {
        int half(T value);

        @Override
        default Integer apply(T value) {
            return 2 * half(value);
        }
    }

    record Rules(Ban<Person> ban, Predicate<Person> plain) {}

    private static void assertSameAsJava(Store store, Pred<Person> condition) {
        assertThat(store.from(Person.class).where(condition).select(Person::id).toList())
                .as("%s", Expr.predicate(condition))
                .isNotEmpty()
                .hasSizeLessThan(PEOPLE.size())
                .containsExactlyInAnyOrderElementsOf(
                        PEOPLE.stream().filter(condition).map(Person::id).toList());
    }

    @TestTemplate
    void anOperatorCallsTheJdksMethod(Store store) {
        Ban<Person> late = p -> p.id() > 3;
        Doubled<Person> twice = Person::id;

        assertSameAsJava(store, late);
        assertSameAsJava(store, late.negate());
        assertSameAsJava(store, p -> late.test(p) || (late.forbids(p) && twice.apply(p) == 10));
        assertThat(store.from(Person.class)
                        .where(PredicateBuilder.allOf(Person.class, late).build())
                        .select(twice)
                        .toList())
                .containsExactlyInAnyOrder(2, 4, 6);
    }

    @TestTemplate
    void aFunctionThatIsReadFromAnObjectIsCalledByEitherMethod(Store store) {
        Ban<Person> late = p -> p.id() > 3;
        Rules rules = new Rules(late, late);

        assertSameAsJava(store, p -> rules.plain().test(p));
        assertSameAsJava(store, p -> rules.ban().test(p));
        assertSameAsJava(store, p -> rules.ban().forbids(p));
        assertSameAsJava(store, p -> rules.ban().negate().test(p));
    }

    @TestTemplate
    void streamsOptionalsAndSubqueriesCallTheJdksMethod(Store store) {
        Ban<Person> late = p -> p.id() > 3;
        Ban<Integer> large = n -> n > 3;
        Query<Person> people = store.from(Person.class);

        assertSameAsJava(store, p -> Stream.of(p.id(), p.id() + 1).anyMatch(large));
        assertSameAsJava(store, p -> Optional.of(p.id()).filter(large).isPresent());
        assertThat(people.count(p -> p.id() <= people.where(late).count())).isEqualTo(3);
    }

    @TestTemplate
    void aNestedLambdaIsCalledByTheJdksMethod(Store store) {
        assertSameAsJava(store, p -> Stream.of(2, 3).anyMatch((Ban<Integer>) n -> n < p.id()));
        assertSameAsJava(store, p -> ((Predicate<Integer>) (Ban<Integer>) n -> n < p.id()).test(3));
        assertSameAsJava(store, p -> ((Ban<Integer>) n -> n < p.id()).forbids(3));
        assertSameAsJava(
                store, p -> Optional.of(p).map((Doubled<Person>) Person::id).orElse(0) > 6);
    }
}
