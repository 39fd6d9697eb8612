package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Location;
import dev.exprtree.tree.Parameter;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.time.DayOfWeek;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

class LambdasTest {
    interface HasId {
        long id();
    }

    record Person(long id, String name, int a, int b) implements HasId {}

    abstract static class Entity<K> {
        abstract K key();

        public String label() {
            return "entity";
        }
    }

    public static final class Tag extends Entity<String> {
        @Override
        String key() {
            return "key";
        }
    }

    enum Rule {
        LONG(Expr.predicate(day -> switch (day) {
            case SATURDAY, SUNDAY -> true;
            default -> false;
        })),
        SHORT(Expr.predicate(day -> Rule.valueOf("LONG") == Rule.LONG));

        private final String text;

        Rule(Expr<Predicate<DayOfWeek>> condition) {
            text = condition.toString();
        }

        int hours() {
            return switch (this) {
                case LONG -> 8;
                case SHORT -> 4;
            };
        }
    }

    enum Early {
        FIRST,
        SECOND;

        static final Expr<Function<Early, Integer>> NUMBER = Expr.function(early -> switch (early) {
            case FIRST -> 1;
            case SECOND -> early == Early.SECOND ? 2 : 0;
        });
    }

    private static final Person ANN = new Person(1, "A", 0, 0);
    private static final Person NAMELESS = new Person(2, null, Integer.MIN_VALUE, 1);

    private String wanted = "A";

    private static Pred<Person> named(String name) {
        return p -> Objects.equals(p.name(), name);
    }

    private static <T extends HasId> Pred<T> withId(long id) {
        return row -> row.id() == id;
    }

    private static Method calledBy(Expr<?> expr) {
        return ((Call) Trees.find(expr.tree(), Call.class::isInstance)).method();
    }

    @Test
    void twoInstancesOfOneLambdaKeepTheirOwnValues() {
        assertThat(Expr.predicate(named("A").and(named("B"))))
                .hasToString("p -> Objects.equals(p.name(), \"A\") && Objects.equals(p.name(), \"B\")");
        assertThat(Expr.predicate(named("A").and(named("B"))).compile()).rejects(ANN);
        assertThat(Expr.predicate(named("B").or(named("A"))).compile()).accepts(ANN);
    }

    @Test
    void instancesOfOneLambdaShareAShape() {
        assertThat(Lambdas.captureBody(named("A")).shape())
                .isSameAs(Lambdas.captureBody(named("B")).shape());
        assertThat(Lambdas.captureBody(named("A").negate()).shape())
                .isSameAs(Lambdas.captureBody(named("B").negate()).shape());
    }

    @Test
    void aCapturedNullMatchesNull() {
        assertThat(Expr.predicate(named(null)).compile()).accepts(NAMELESS).rejects(ANN);
    }

    @Test
    void subtractionOverflowsAsInJava() {
        assertThat(Expr.predicate((Person p) -> p.a() - p.b() > 0).compile())
                .accepts(NAMELESS)
                .rejects(ANN);
    }

    @Test
    void aFieldOfThisIsReadAtEachCall() {
        Predicate<Person> compiled =
                Expr.predicate((Person p) -> p.name().equals(this.wanted)).compile();
        assertThat(compiled).accepts(ANN);

        wanted = "B";

        assertThat(compiled).rejects(ANN);
    }

    @Test
    void aGenericHelperKnowsOnlyItsBound() {
        Expr<Predicate<Person>> first = Expr.predicate(withId(1));

        assertThat(first.tree().parameters().get(0).type()).isEqualTo(HasId.class);
        assertThat(first.compile()).accepts(ANN).rejects(NAMELESS);
    }

    @Test
    void theTreeHasTheJdksInterfaceAndTheRealParameterTypes() {
        Lambda tree =
                Expr.biFunction((Person p, Integer years) -> p.a() + years).tree();

        assertThat(tree.type()).isEqualTo(BiFunction.class);
        assertThat(tree.parameters())
                .<Class<?>>extracting(Parameter::type)
                .containsExactly(Person.class, Integer.class);
        assertThat(Expr.supplier(() -> 1).tree().type()).isEqualTo(Supplier.class);
        assertThat(Expr.<String, String>biPredicate(String::startsWith).tree().type())
                .isEqualTo(BiPredicate.class);
    }

    @Test
    void anotherSerializableInterfaceIsKept() {
        ToIntFunction<String> length = (ToIntFunction<String> & Serializable) String::length;

        assertThat(Lambdas.captureBody(length).tree().type()).isEqualTo(ToIntFunction.class);
    }

    @Test
    void aCallNamesNoBridge() {
        assertThat(calledBy(Expr.function((Tag tag) -> tag.key())).getReturnType())
                .isEqualTo(String.class);
        assertThat(calledBy(Expr.function((Tag tag) -> tag.label())).getDeclaringClass())
                .isEqualTo(Entity.class);
        assertThat(calledBy(Expr.function(Tag::label)).getDeclaringClass()).isEqualTo(Entity.class);
    }

    @Test
    void aReferenceToAGenericMethodHasTheTypeOfItsResult() {
        Fn<Entity<String>, String> key = Entity::key;

        assertThat(Expr.function(key).tree().body().type()).isEqualTo(String.class);
    }

    @Test
    void nodesKnowTheirLine() {
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Expr<Function<Person, String>> lambda = Expr.function(p -> p.name());
        Expr<Function<Person, Integer>> reference = Expr.function(Person::b);

        assertThat(lambda.tree().body().location()).isEqualTo(new Location("LambdasTest.java", line + 1));
        assertThat(reference.tree().location()).isEqualTo(new Location("LambdasTest.java", line + 2));
    }

    @Test
    void eachOfSeveralReferencesToOneMethodKnowsItsLine() {
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Expr<Function<Person, Integer>> first = Expr.function(Person::a);
        Expr<Function<Person, Integer>> second = Expr.function(Person::a);

        assertThat(first).hasToString("p -> p.a()");
        assertThat(first.tree().location().line()).isEqualTo(line + 1);
        assertThat(second.tree().location().line()).isEqualTo(line + 2);
    }

    @Test
    void aCompiledFunctionGivesItsTreeBack() {
        Expr<Predicate<Person>> ann = Expr.predicate(named("A"));

        assertThat(Lambdas.captureBody(ann.compile()).tree()).isEqualTo(ann.tree());
    }

    @Test
    void anEnumCanCaptureWhileItIsInitialised() {
        assertThat(Rule.LONG.text).contains("day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY");
        assertThat(Rule.SHORT.hours()).isEqualTo(4);
        assertThat(Early.NUMBER.compile().apply(Early.SECOND)).isEqualTo(2);
    }
}
