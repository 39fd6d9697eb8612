package dev.exprtree.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetargetTest {
    record AddressView(String city, String zip) {}

    record LineView(int count) {}

    record View(
            long id,
            String name,
            Integer age,
            String label,
            String code,
            AddressView address,
            List<LineView> lines,
            List<String> tags) {}

    record Address(String city, String postcode) {}

    record Line(Integer count) {}

    static final class Entity {
        public int id;
        public int age;
        public int code;
        public Address address;
        public Set<Line> lines;
        public Set<String> tags = Set.of("red");
        private final String name;

        Entity(int id, String name, Address address, int count) {
            this.id = id;
            this.age = 10 * id;
            this.code = id;
            this.name = name;
            this.address = address;
            this.lines = Set.of(new Line(count));
        }

        String getName() {
            return name;
        }
    }

    private static final Entity ANKE = new Entity(1, "Anke", new Address("Ulm", "89073"), 5);
    private static final Entity BO = new Entity(2, "Bo", null, 1);

    private final Retargeting<View, Entity> move = Compose.retarget(View.class, Entity.class);

    @Test
    void propertiesAreMatchedByNameAcrossAccessorsBoxesAndWidths() {
        long most = 1;
        assertThat(move.predicate(v -> v.name().startsWith("A") && v.id() <= most && v.age() == 10)
                        .compile())
                .accepts(ANKE)
                .rejects(BO);
        assertThat(move.selector(View::id).compile().apply(BO)).isEqualTo(2L);
    }

    @Test
    void nestedPathsMoveStepByStep() {
        assertThat(move.predicate(v -> v.address() != null && v.address().city().equals("Ulm"))
                        .compile())
                .accepts(ANKE)
                .rejects(BO);
        Expr<Predicate<Entity>> throughLocal = move.predicate(v -> {
            AddressView address = v.address();
            return address == null || address.city().isEmpty();
        });
        assertThat(throughLocal.compile()).accepts(BO).rejects(ANKE);
    }

    @Test
    void lambdasOverAListMoveToItsElements() {
        assertThat(move.predicate(v -> !v.lines().isEmpty()
                                && v.lines().stream().filter(l -> l.count() > 0).anyMatch(l -> l.count() > v.id()))
                        .compile())
                .accepts(ANKE)
                .rejects(BO);
        assertThat(move.selector(v ->
                                v.lines().stream().mapToInt(LineView::count).sum())
                        .compile()
                        .apply(ANKE))
                .isEqualTo(5);
        assertThat(move.predicate(v -> v.tags().contains(v.id() == 1 ? "red" : "blue"))
                        .compile())
                .accepts(ANKE)
                .rejects(BO);
    }

    @Test
    void overridesReplaceAPropertyOrAPath() {
        String prefix = "#";
        Retargeting<View, Entity> overridden = move.with(View::label, e -> prefix + e.getName())
                .with(v -> v.address().zip(), e -> e.address.postcode());
        String separator = "/";
        assertThat(overridden
                        .selector(v -> v.label()
                                + separator
                                + v.address().zip()
                                + v.address().city())
                        .compile()
                        .apply(ANKE))
                .isEqualTo("#Anke/89073Ulm");
    }

    @Test
    void anOverrideAlsoAppliesThroughALocalVariable() {
        Expr<Function<Entity, String>> twice = move.with(v -> v.address().city(), e -> e.address.postcode())
                .selector(v -> {
                    AddressView address = v.address();
                    return address.city() + address.city();
                });
        assertThat(twice.compile().apply(ANKE)).isEqualTo("8907389073");
    }

    @Test
    void anOrderingKeepsItsDirectionsAndNulls() {
        Ordering<View> byCity = Ordering.byDescending((View v) -> v.address().city())
                .ignoreCase()
                .nullsFirst()
                .thenBy(View::id);
        assertThat(Stream.of(ANKE, BO).sorted(move.ordering(byCity).comparator()))
                .containsExactly(BO, ANKE);
    }

    @Test
    void aMissingOrIllTypedPropertyIsNamed() {
        assertThatThrownBy(() -> move.selector(v -> v.label()))
                .isInstanceOf(ExprException.class)
                .hasMessageContainingAll("RetargetTest.java:", "Entity has no property 'label'");
        assertThatThrownBy(() -> move.selector(v -> v.address().zip()))
                .hasMessageContaining("Address has no property 'zip'");
        assertThatThrownBy(() -> move.selector(View::code)).hasMessageContaining("Entity.code is int, not String");
    }

    @Test
    void aValueOfAnotherTypeCannotBePassedOn() {
        AddressView home = new AddressView("Ulm", "1");
        assertThatThrownBy(() -> move.selector(View::address)).hasMessageContaining("used as a whole");
        assertThatThrownBy(() -> move.predicate(v -> v.address().equals(home))).hasMessageContaining("used as a whole");
        assertThatThrownBy(() -> move.predicate(v -> v.lines().contains(new LineView(5))))
                .hasMessageContaining("used as a whole");
        assertThatThrownBy(() -> move.selector(v -> "" + v)).hasMessageContaining("used as a whole");
    }

    @Test
    void anOverrideMustNameAProperty() {
        assertThatThrownBy(() -> move.with(v -> v.id() + 1, e -> 1L)).hasMessageContaining("must name a property");
    }
}
