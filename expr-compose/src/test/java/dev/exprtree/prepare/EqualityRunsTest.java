package dev.exprtree.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.backend.Bindings;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.relation.In;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Unary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class EqualityRunsTest {
    private final Parameter x = Nodes.parameter("x", int.class);
    private final Parameter y = Nodes.parameter("y", int.class);
    private final List<Object> computed = new ArrayList<>();

    private final KnownValues known = new KnownValues(
            new Bindings() {
                @Override
                public Slot compute(Class<?> type, Function<Object[], Object> computation) {
                    computed.add(computation.apply(computed.toArray()));
                    return new Slot(computed.size() - 1, type);
                }

                @Override
                public <K> K decide(Slot slot, Function<Object, K> question) {
                    return question.apply(computed.get(slot.index()));
                }

                @Override
                public int spread(Slot closure) {
                    throw new AssertionError("No function is captured");
                }
            },
            values -> {
                throw new AssertionError("Nothing is evaluated");
            });

    private static Node is(Node subject, Object value) {
        return Nodes.binary(Binary.Operator.EQUAL, subject, Nodes.constant(value, subject.type()));
    }

    private List<Object> valuesOf(Node in) {
        return ((ValueSet) computed.get(((In) in).set().index())).values();
    }

    @Test
    void theComparisonsOfOneSubjectGatherAtTheFirst() {
        Node merged = EqualityRuns.inSql(known)
                .apply(Nodes.logical(Logical.Operator.OR, List.of(is(x, 1), is(y, 5), is(x, 2))));
        assertThat(valuesOf(merged.children().get(0))).containsExactly(1, 2);
        assertThat(merged.children()).hasSize(2).endsWith(is(y, 5));
    }

    @Test
    void aRunOfInequalitiesIsNegated() {
        Node merged = EqualityRuns.inSql(known)
                .apply(Nodes.and(
                        Nodes.binary(Binary.Operator.NOT_EQUAL, x, Nodes.constant(1)),
                        Nodes.binary(Binary.Operator.NOT_EQUAL, x, Nodes.constant(2))));
        assertThat(valuesOf(((Unary) merged).operand())).containsExactly(1, 2);
    }

    @Test
    void conjunctionsFloatingPointAndShortRunsInMemoryStay() {
        Parameter d = Nodes.parameter("d", double.class);
        Node both = Nodes.and(is(x, 1), is(x, 2));
        Node floating = Nodes.or(is(d, 0.0), is(d, 1.0));
        Node two = Nodes.or(is(x, 1), is(x, 2));
        assertThat(EqualityRuns.inSql(known).apply(both)).isSameAs(both);
        assertThat(EqualityRuns.inSql(known).apply(floating)).isSameAs(floating);
        assertThat(EqualityRuns.inMemory(known).apply(two)).isSameAs(two);
    }
}
