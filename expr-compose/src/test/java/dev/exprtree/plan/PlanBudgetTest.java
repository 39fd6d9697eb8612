package dev.exprtree.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Node;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The budget is at most 64 MB, and at least 8 MB in a heap of 128 MB. */
class PlanBudgetTest {
    private static final long MEGABYTE = 1 << 20;

    /** Makes a new plan of a stated weight for each value. */
    private record Weighing(long bytes) implements Planner<Object> {
        @Override
        public Object plan(Node prepared, Bindings bindings) {
            bindings.decide(new Slot(0, Integer.class), value -> value);
            bindings.weigh(bytes);
            return new Object();
        }

        @Override
        public boolean runsJava() {
            return true;
        }

        @Override
        public boolean mayOverride(Class<?> rowType, Method method) {
            return true;
        }

        Object planOf(Shape shape, int value) {
            return Plans.resolve(new Closure(shape, new Object[] {value}), this).plan();
        }
    }

    private static Shape newShape() {
        return new Shape(new Slot(0, Integer.class), 1, Scope.LIBRARY);
    }

    @Test
    void heavyPlansGoEvenIfTheirShapesAreHeldAndAPlanInUseStays() {
        Weighing light = new Weighing(0);
        Shape inUse = newShape();
        Object kept = light.planOf(inUse, 1);
        List<Shape> held = Stream.generate(PlanBudgetTest::newShape).limit(200).toList();
        for (Shape shape : held) {
            assertThat(light.planOf(inUse, 1)).isSameAs(kept);
            new Weighing(2 * MEGABYTE).planOf(shape, 1);
        }
        assertThat(held.stream().filter(shape -> shape.plans() != null).count()).isBetween(1L, 32L);
        assertThat(held.get(199).plans()).isNotNull();
    }

    @Test
    void thePlansOfOneShapeAreWeighedTogether() {
        Weighing heavy = new Weighing(2 * MEGABYTE);
        Shape shape = newShape();
        List<Object> plans = IntStream.range(0, 40)
                .mapToObj(value -> heavy.planOf(shape, value))
                .toList();
        assertThat(heavy.planOf(shape, 39)).isSameAs(plans.get(39));
        assertThat(heavy.planOf(shape, 0)).isNotSameAs(plans.get(0));
    }

    @Test
    void aPlanAboveTheBudgetRunsAndIsNotKept() {
        Shape shape = newShape();
        assertThat(new Weighing(100 * MEGABYTE).planOf(shape, 1)).isNotNull();
        assertThat(shape.plans()).isNull();
    }
}
