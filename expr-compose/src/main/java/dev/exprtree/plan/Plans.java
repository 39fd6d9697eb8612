package dev.exprtree.plan;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Planner;
import dev.exprtree.prepare.LastSelect;
import dev.exprtree.prepare.Preparer;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.tree.Node;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plan for a query. Planning depends on values only through recorded steps, so a later execution of the same
 * shape replays them, and reuses the plan if every decision comes out the same.
 */
public final class Plans {
    /** A shape that needs more starts again, so that its plans stay bounded. */
    private static final int MOST_PLANS_OF_A_SHAPE = 128;

    /** A plan may keep its tree, and code that is generated from it. */
    private static final int BYTES_OF_A_NODE = 200;

    private static final int BYTES_OF_ANY_PLAN = 1_000;

    private final Step first;
    private final PlanBudget.Share share;
    /** Whether these plans run their last select in Java. The two kinds take different steps, so they do not mix. */
    private final boolean inJava;

    private int count = 1;

    private Plans(Step first, boolean inJava, Shape shape) {
        this.first = first;
        this.inJava = inJava;
        this.share = new PlanBudget.Share(shape);
    }

    /** The cached plan that fits the closure's values, or a new one. The closure is a query's, or any other tree. */
    @SuppressWarnings("unchecked")
    public static <P> Planned<P> resolve(Closure closure, Planner<P> planner) {
        int count = closure.valueCount();
        @Nullable Object[] values = closure.valuesWithRoom(Recording.spareRoom(count));
        Plans known = (Plans) closure.shape().plans();
        Step step = known == null ? null : known.use();
        while (step != null) {
            if (step.kind == Step.Kind.PLAN) {
                return new Planned<>((P) step.work, values);
            } else if (step.kind == Step.Kind.DECIDE) {
                step = step.withAnswer(step.apply(values[step.slot]));
            } else if (step.kind == Step.Kind.COMPUTE) {
                values = Recording.withRoom(values, count + 1);
                values[count++] = step.apply(values);
            } else {
                Closure spread = (Closure) Objects.requireNonNull(values[step.slot]);
                values = Recording.withRoom(values, count + spread.valueCount());
                for (int i = 0; i < spread.valueCount(); i++) {
                    values[count++] = spread.value(i);
                }
            }
            step = step == null ? null : step.next;
        }
        return planEitherWay(
                closure, new Recording(closure.shape(), values, count), known != null && known.inJava, planner);
    }

    /** A query that is refused as a whole may still run with its last select in Java. */
    private static <P> Planned<P> planEitherWay(
            Closure closure, Recording recording, boolean inJava, Planner<P> planner) {
        Shape shape = closure.shape();
        try {
            return plan(shape, recording, inJava, planner);
        } catch (ExprException failure) {
            boolean isRefusal = failure.getClass() == ExprException.class && failure.getCause() == null;
            if (!isRefusal || !planner.finishesInJava() || !LastSelect.isIn(shape.template())) {
                throw failure;
            }
            int count = closure.valueCount();
            return plan(
                    shape,
                    new Recording(shape, closure.valuesWithRoom(Recording.spareRoom(count)), count),
                    !inJava,
                    planner);
        }
    }

    private static <P> Planned<P> plan(Shape shape, Recording recording, boolean inJava, Planner<P> planner) {
        Preparer preparer = new Preparer(planner, recording, shape.template());
        Node prepared = inJava ? preparer.prepareWithResultsInJava() : preparer.prepareRoot();
        P plan = planner.plan(prepared, preparer.inclusions(), recording);
        long weight = BYTES_OF_ANY_PLAN + (long) BYTES_OF_A_NODE * prepared.size() + recording.weight();
        // An answer from a younger class loader must not be kept by an older shape.
        if (recording.scope() == shape.scope() && PlanBudget.fits(weight)) {
            keep(shape, recording.finish(plan), inJava, weight);
        }
        return new Planned<>(plan, recording.values());
    }

    private Step use() {
        share.markUsed();
        return first;
    }

    private static void keep(Shape shape, Step recorded, boolean inJava, long weight) {
        synchronized (PlanBudget.SHARED) {
            Plans known = (Plans) shape.plans();
            if (known == null
                    || known.inJava != inJava
                    || known.count >= MOST_PLANS_OF_A_SHAPE
                    || !PlanBudget.fits(known.share.weight() + weight)
                    || !known.graft(recorded)) {
                if (known != null) {
                    PlanBudget.SHARED.release(known.share);
                }
                known = new Plans(recorded, inJava, shape);
                shape.keepPlans(known);
            }
            PlanBudget.SHARED.charge(known.share, weight);
        }
    }

    /** Adds the steps from their first new answer on. False if they do not follow the known ones until then. */
    private boolean graft(Step recorded) {
        Step known = first;
        Step step = recorded;
        while (known != null && step != null && known.kind == step.kind && known.slot == step.slot) {
            Step same = known.withAnswer(step.answer);
            if (same == null) {
                step.alternative = known.alternative;
                known.alternative = step;
                count++;
                return true;
            }
            known = same.next;
            step = step.next;
        }
        return known == null && step == null;
    }
}
