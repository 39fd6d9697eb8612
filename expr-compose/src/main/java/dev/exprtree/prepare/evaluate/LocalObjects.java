package dev.exprtree.prepare.evaluate;

import dev.exprtree.ExprException;
import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The objects that a lambda makes without reading the row, for a back end that can make each only once. Calls on them
 * run in the order written. One that a branch may have changed has no single state after it, and is refused there:
 * {@code var l = defaults(); if (i.vip()) l.add("gold"); return l.contains(i.name());}.
 */
public final class LocalObjects {
    /** Objects that may hold or view each other. */
    private static final class Family {
        int depth;

        @Nullable
        Node changedBy;

        int changedAtDepth;
        boolean isUnsettled;
    }

    private final @Nullable Evaluator evaluator;
    private final Map<Integer, Family> bySlot = new HashMap<>();
    private final Map<Node, Slot> byPath = new HashMap<>();
    private int depth;
    private int depthOfLoop;

    private LocalObjects(@Nullable Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    static LocalObjects none() {
        return new LocalObjects(null);
    }

    static LocalObjects watchedBy(Evaluator evaluator) {
        LocalObjects objects = new LocalObjects(evaluator);
        evaluator.known.reportTo(objects::evaluated);
        return objects;
    }

    /** Follows an object from outside that the function writes, as if the function had made it. */
    void watch(Node path, Slot object) {
        Slot first = byPath.computeIfAbsent(path, unused -> object);
        Family family = bySlot.computeIfAbsent(first.index(), unused -> {
            Family own = new Family();
            own.depth = depthOfLoop;
            return own;
        });
        bySlot.put(object.index(), family);
    }

    /** Starts code that only some rows reach. */
    public void enterBranch() {
        depth++;
    }

    public void leaveBranch() {
        for (Family family : bySlot.values()) {
            family.isUnsettled |= family.changedBy != null && family.changedAtDepth >= depth;
        }
        depth--;
    }

    /** Evaluates the body of a function, which may run any number of times. */
    Node inLoop(Supplier<Node> body) {
        int outer = depthOfLoop;
        enterBranch();
        depthOfLoop = depth;
        Node result = body.get();
        leaveBranch();
        depthOfLoop = outer;
        return result;
    }

    /** Whether a known operation must be evaluated now, as it may see or change the state of a local object. */
    boolean isUrgent(Node known) {
        return !familiesIn(known).isEmpty() && (Immutables.includes(known.type()) || writes(known));
    }

    boolean mayBeChangedBy(Node operation) {
        return !familiesIn(operation).isEmpty() && writes(operation);
    }

    /** Notes that a known operation was evaluated to a value. */
    private void evaluated(Node known, Node value) {
        requireSettled(known);
        List<Family> operands = familiesIn(known);
        boolean isChangeable = value instanceof Slot && !Immutables.includes(value.type());
        boolean changes = !operands.isEmpty() && writes(known);
        if (changes || (isChangeable && (!operands.isEmpty() || Effects.has(known, Effect.CREATES)))) {
            Family family = merged(operands);
            if (isChangeable) {
                bySlot.put(((Slot) value).index(), family);
            }
            if (changes && family.depth < depthOfLoop) {
                throw refusal(known);
            } else if (changes && family.depth < depth) {
                family.changedBy = known;
                family.changedAtDepth = depth;
            }
        }
    }

    /** Refuses the use of an object whose state depends on the row. */
    void requireSettled(Node value) {
        if (evaluator != null && !bySlot.isEmpty() && evaluator.known.isKnown(value)) {
            for (Family family : familiesIn(value)) {
                if (family.isUnsettled) {
                    throw refusal(Objects.requireNonNull(family.changedBy));
                }
            }
        }
    }

    private Family merged(List<Family> families) {
        Family all = new Family();
        all.depth = depth;
        for (Family family : families) {
            all.depth = Math.min(all.depth, family.depth);
            if (family.changedBy != null && family.changedAtDepth >= all.changedAtDepth) {
                all.changedBy = family.changedBy;
                all.changedAtDepth = family.changedAtDepth;
            }
        }
        bySlot.replaceAll((slot, family) -> families.contains(family) ? all : family);
        return all;
    }

    private List<Family> familiesIn(Node tree) {
        List<Family> families = new ArrayList<>();
        if (!bySlot.isEmpty()) {
            Trees.forEach(tree, node -> {
                if (node instanceof Slot slot && bySlot.containsKey(slot.index())) {
                    families.add(bySlot.get(slot.index()));
                } else if (node instanceof Deferred function) {
                    function.capturedValues().forEach(value -> families.addAll(familiesIn(value)));
                }
            });
        }
        return families;
    }

    /** The receiver is at hand, so the method that it really runs is the one judged. */
    private boolean writes(Node tree) {
        return Trees.contains(tree, node -> {
            boolean writes = Effects.ofOperation(node).contains(Effect.WRITES);
            if (writes
                    && node instanceof Call call
                    && Dispatch.isVirtual(call)
                    && call.target() instanceof Slot receiver) {
                Class<?> type = Objects.requireNonNull(evaluator).known.decide(receiver, Object::getClass);
                return Effects.ofCall(call, Dispatch.implementation(type, call.method()))
                        .contains(Effect.WRITES);
            }
            return writes;
        });
    }

    private ExprException refusal(Node change) {
        Node culprit = Objects.requireNonNullElse(
                Trees.find(
                        change,
                        node -> node instanceof Call
                                && Effects.ofOperation(node).contains(Effect.WRITES)),
                change);
        Node template = Objects.requireNonNull(evaluator).template;
        Node written = Trees.find(template, node -> isSameCall(node, culprit));
        Node around =
                Trees.find(template, node -> node instanceof Lambda && Trees.contains(node, part -> part == written));
        return Refusals.refuse(
                Objects.requireNonNullElse(written, culprit),
                Objects.requireNonNullElse(around, culprit),
                (culprit instanceof Call call ? Refusals.nameOf(call.method()) : "This")
                        + " may change an object for some rows and not for others, which a database cannot do",
                "Compute what the object is for before the query, or fetch the rows first and apply it in memory.");
    }

    /** By now the operands are values, which have no names. */
    private static boolean isSameCall(Node written, Node evaluated) {
        return written instanceof Call call
                && evaluated instanceof Call other
                && call.method().equals(other.method())
                && Objects.equals(call.location(), other.location())
                && IntStream.range(0, call.children().size())
                        .allMatch(i -> !(call.children().get(i) instanceof Constant constant)
                                || constant.value() == null
                                || constant.equals(other.children().get(i)));
    }
}
