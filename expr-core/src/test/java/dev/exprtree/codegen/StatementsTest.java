package dev.exprtree.codegen;

import static dev.exprtree.codegen.Build.add;
import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatementsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 25, 2_000})
    void aLoopUpdatesItsVariablesWhereverItsBodyIsMoved(int updates) {
        Parameter i = Nodes.parameter("i", int.class);
        Parameter total = Nodes.parameter("total", long.class);
        Node addend = Nodes.convert(i, long.class);
        List<Node> step = new ArrayList<>(List.of(Nodes.binary(Binary.Operator.LESS, i, constant(100))));
        step.addAll(Build.nodes(updates, n -> then(new Update(total, add(total, addend)), constant(true))));
        step.add(then(new Update(i, add(i, constant(1))), constant(true)));
        Node loop = new Mutable(i, constant(0), new Loop(Nodes.logical(Logical.Operator.AND, step)));
        assertThat(Build.evaluate(new Mutable(total, constant(0L), then(loop, total))))
                .isEqualTo(4_950L * updates);
    }

    private static Node then(Node statement, Node result) {
        return Nodes.let(Nodes.parameter("ignored", void.class), statement, result);
    }
}
