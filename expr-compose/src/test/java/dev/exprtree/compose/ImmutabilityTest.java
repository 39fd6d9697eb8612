package dev.exprtree.compose;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.shape.Closed;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** On the class path nothing hides a closure, so what it hands out must not be its own. */
class ImmutabilityTest {
    private static void overwrite(Closed tree) {
        assertThat(tree.closure().values()).isNotEmpty();
        Arrays.fill(tree.closure().values(), 100);
        Arrays.fill(tree.closure().valuesWithRoom(0), 100);
    }

    private static Expr<Predicate<Integer>> over(int floor) {
        return Expr.predicate(n -> n > floor);
    }

    private static Ordering<Integer> byDistanceFrom(int centre) {
        return Ordering.by(n -> Math.abs(n - centre));
    }

    @Test
    void writingToTheValuesChangesNoExpression() {
        Expr<Predicate<Integer>> expr = over(1);
        overwrite(expr);
        overwrite((Closed) expr.compile());
        assertThat(expr.compile()).accepts(2).rejects(1);
        assertThat(expr).hasToString("n -> n > 1");
    }

    @Test
    void writingToTheValuesChangesNoQueryOrOrdering() {
        Ordering<Integer> ordering = byDistanceFrom(0);
        overwrite(ordering);
        Query<Integer> query = InMemory.from(List.of(3, 1, 2)).where(over(1)).orderBy(ordering);
        overwrite(query);
        assertThat(query.toList()).containsExactly(2, 3);
    }
}
