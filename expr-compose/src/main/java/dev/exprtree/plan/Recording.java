package dev.exprtree.plan;

import dev.exprtree.backend.Bindings;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of the execution that is being planned, and the steps that planning takes with them. */
final class Recording implements Bindings {
    private static final int BYTES_OF_A_STEP = 100;

    private final List<Step> steps = new ArrayList<>();
    private final int replayed;
    private @Nullable Object[] values;
    private int count;
    private Scope scope;
    private long weight;

    /** @param replayed how many of the values a replay has filled in; they are not computed a second time */
    Recording(Shape shape, @Nullable Object[] values, int replayed) {
        this.values = values;
        this.replayed = replayed;
        this.count = shape.slotCount();
        this.scope = shape.scope();
    }

    /** The values, in an array with room for that many. */
    static @Nullable Object[] withRoom(@Nullable Object[] values, int needed) {
        return needed <= values.length ? values : Arrays.copyOf(values, needed + spareRoom(needed));
    }

    /** How many places to leave free after that many values, for those that steps will add. */
    static int spareRoom(int count) {
        return count / 2 + 4;
    }

    @Override
    public Slot compute(Class<?> type, Function<@Nullable Object[], @Nullable Object> computation) {
        steps.add(new Step(Step.Kind.COMPUTE, 0, computation, null));
        if (count >= replayed) {
            values = withRoom(values, count + 1);
            values[count] = computation.apply(values);
        }
        return new Slot(count++, type);
    }

    @Override
    public <K> K decide(Slot slot, Function<@Nullable Object, K> question) {
        K answer = question.apply(values[slot.index()]);
        steps.add(new Step(Step.Kind.DECIDE, slot.index(), question, answer));
        Object named = answer instanceof Optional<?> optional ? optional.orElse(null) : answer;
        if (named instanceof Shape shape) {
            scope = scope.merge(shape.scope());
        } else if (named != null) {
            scope = scope.merge(Scope.of(named instanceof Class<?> type ? type : named.getClass()));
        }
        return answer;
    }

    @Override
    public int spread(Slot slot) {
        steps.add(new Step(Step.Kind.SPREAD, slot.index(), slot, null));
        @Nullable Object[] added = ((Closure) Objects.requireNonNull(values[slot.index()])).values();
        values = withRoom(values, count + added.length);
        if (added.length > 0) {
            System.arraycopy(added, 0, values, count, added.length);
        }
        count += added.length;
        return count - added.length;
    }

    @Nullable
    Object[] values() {
        return values;
    }

    @Override
    public void weigh(long bytes) {
        weight += bytes;
    }

    /** About how many bytes the steps and the plan keep. */
    long weight() {
        return weight + (long) BYTES_OF_A_STEP * steps.size();
    }

    /** The scope of the shape and of all the answers. */
    Scope scope() {
        return scope;
    }

    /** Links the steps, ending in the plan, and returns the first. */
    Step finish(Object plan) {
        steps.add(new Step(Step.Kind.PLAN, 0, plan, null));
        for (int i = 1; i < steps.size(); i++) {
            steps.get(i - 1).next = steps.get(i);
        }
        return steps.get(0);
    }
}
