package dev.exprtree.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import org.junit.jupiter.api.Test;

class KeptThrowsTest {
    private final Parameter over = Nodes.parameter("over", boolean.class);
    private final Parameter n = Nodes.parameter("n", int.class);
    private final Node checked = Nodes.conditional(
            over, Nodes.throwing(Nodes.parameter("e", RuntimeException.class), int.class), Nodes.constant(1));

    @Test
    void aThrowInAnUnreadVariableComesBeforeTheBody() {
        Let kept = (Let) KeptThrows.keep(Nodes.let(n, checked, Nodes.constant(7)));
        Conditional guard = (Conditional) kept.body();
        assertThat(Trees.contains(guard.tests().get(0), Throw.class::isInstance))
                .isTrue();
        assertThat(guard.otherwise()).isEqualTo(Nodes.constant(7));
    }

    @Test
    void aVariableThatIsReadFirstOrCannotThrowNeedsNoGuard() {
        Node readFirst = Nodes.let(n, checked, Nodes.binary(Binary.Operator.ADD, n, n));
        Node harmless = Nodes.let(n, Nodes.constant(1), checked);
        assertThat(KeptThrows.keep(readFirst)).isSameAs(readFirst);
        assertThat(KeptThrows.keep(harmless)).isSameAs(harmless);
    }
}
