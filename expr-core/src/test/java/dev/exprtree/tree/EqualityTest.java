package dev.exprtree.tree;

import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EqualityTest {
    private final Parameter a = Nodes.parameter("a", int.class);
    private final Parameter b = Nodes.parameter("b", int.class);

    private static Node minus(Node left, Node right) {
        return Nodes.binary(Binary.Operator.SUBTRACT, left, right);
    }

    private static Node lambda(Node body, Parameter... parameters) {
        return Nodes.lambda(Object.class, List.of(parameters), body);
    }

    @Test
    void namesAndLocationsDoNotCount() {
        Node other = lambda(minus(b, a).at(new Location("A.java", 1)), b, a);
        assertThat(lambda(minus(a, b), a, b)).isEqualTo(other).hasSameHashCodeAs(other);
    }

    @Test
    void positionsTypesAndValuesCount() {
        assertThat(lambda(minus(a, b), a, b)).isNotEqualTo(lambda(minus(b, a), a, b));
        assertThat(lambda(constant(1), a)).isNotEqualTo(lambda(constant(1), Nodes.parameter("a", long.class)));
        assertThat(constant(0.0)).isNotEqualTo(constant(-0.0));
        assertThat(Nodes.captured(List.of(1), List.class))
                .isEqualTo(Nodes.captured(List.of(1), List.class))
                .isNotEqualTo(Nodes.captured(List.of(2), List.class));
    }

    @Test
    void aFreeParameterEqualsOnlyItself() {
        assertThat(a).isNotEqualTo(Nodes.parameter("a", int.class));
        assertThat(lambda(a, a)).isNotEqualTo(lambda(a, b));
        assertThat(lambda(a, b)).isNotEqualTo(lambda(a, a));
    }

    @Test
    void aVariableIsNotInScopeInItsOwnValue() {
        Node hiding = lambda(Nodes.let(a, minus(a, constant(1)), a), a);
        Node renamed = lambda(Nodes.let(b, minus(a, constant(1)), b), a);
        assertThat(hiding).isEqualTo(renamed);
        assertThat(Nodes.let(a, a, a)).isNotEqualTo(Nodes.let(b, b, b));
    }

    @Test
    void runsOfOneOperatorAreFlat() {
        Node p = Nodes.parameter("p", boolean.class);
        assertThat(Nodes.and(Nodes.and(p, p), p)).isEqualTo(Nodes.and(p, Nodes.and(p, p)));
        assertThat(Nodes.and(Nodes.or(p, p), p).children()).hasSize(2);
        assertThat(List.of(Nodes.and(), Nodes.or(), Nodes.or(p))).containsExactly(constant(true), constant(false), p);
    }

    @Test
    void aRewriteSharesWhatItLeavesAloneAndKeepsLocations() {
        Location place = new Location("A.java", 7);
        Node untouched = minus(a, b);
        Node tree = minus(untouched, constant(1)).at(place);
        Node rewritten = new Rewriter() {
            @Override
            public Node visitConstant(Constant node) {
                return constant(2);
            }
        }.rewrite(tree);
        assertThat(rewritten).isEqualTo(minus(minus(a, b), constant(2)));
        assertThat(rewritten.children().get(0)).isSameAs(untouched);
        assertThat(rewritten.location()).isEqualTo(place);
        assertThat(new Rewriter() {}.rewrite(tree)).isSameAs(tree);
    }
}
