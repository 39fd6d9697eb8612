package dev.exprtree.capture.decompile;

import dev.exprtree.capture.flow.BasicBlock;
import dev.exprtree.capture.flow.Coercions;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.capture.flow.Variable;
import dev.exprtree.types.Types;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what differs between the paths into a block. */
final class FrameMerges {
    private static final List<Class<?>> NARROW_TYPES = List.of(boolean.class, char.class, byte.class, short.class);

    /** A path into a block. */
    record Entrance(BasicBlock.Edge edge, Frame frame) {}

    private FrameMerges() {}

    /** The frame at the start of the block. Gives the block its merges, and each edge their values. */
    static Frame merge(BasicBlock block, List<Entrance> entrances) {
        if (entrances.size() == 1) {
            return entrances.get(0).frame;
        }
        Frame merged = entrances.get(0).frame.copy();
        for (int slot = 0; slot < merged.slotCount(); slot++) {
            List<PendingValue> values = new ArrayList<>();
            for (Entrance entrance : entrances) {
                PendingValue value = entrance.frame.slot(slot);
                if (value != null) {
                    values.add(value);
                }
            }
            merged.setSlot(slot, values.size() < entrances.size() ? null : merge(block, entrances, values));
        }
        return merged;
    }

    /** Null for a slot that the paths use for unrelated variables. */
    private static @Nullable PendingValue merge(BasicBlock block, List<Entrance> entrances, List<PendingValue> values) {
        PendingValue first = values.get(0);
        if (values.stream().allMatch(value -> value == first) || values.stream().allMatch(Coercions::isNull)) {
            return first;
        }
        if (values.stream().anyMatch(value -> value instanceof Unfinished || kindOf(value) != kindOf(first))) {
            return null;
        }
        Variable merge = new Variable(typeOf(values));
        block.addMerge(merge);
        for (int i = 0; i < values.size(); i++) {
            entrances.get(i).edge.arguments().add(values.get(i));
        }
        return merge;
    }

    private static Class<?> kindOf(PendingValue value) {
        return Coercions.isInt(value.type()) ? int.class : value.type().isPrimitive() ? value.type() : Object.class;
    }

    private static Class<?> typeOf(List<PendingValue> values) {
        Class<?> kind = kindOf(values.get(0));
        if (kind == Object.class) {
            return values.stream()
                    .filter(value -> !Coercions.isNull(value))
                    .<Class<?>>map(PendingValue::type)
                    .reduce(FrameMerges::common)
                    .orElseThrow();
        }
        for (Class<?> type : kind == int.class ? NARROW_TYPES : List.<Class<?>>of()) {
            // Zeros and ones are taken for booleans until something uses them as numbers.
            if (values.stream().allMatch(value -> Coercions.fits(value, type))
                    && (type == boolean.class || values.stream().anyMatch(value -> value.type() == type))) {
                return type;
            }
        }
        return kind;
    }

    private static Class<?> common(Class<?> first, Class<?> second) {
        if (first != second && Object[].class.isAssignableFrom(first) && Object[].class.isAssignableFrom(second)) {
            return common(first.getComponentType(), second.getComponentType()).arrayType();
        }
        Class<?> common = Types.common(first, second);
        return Types.isPlatform(common) && !Modifier.isPublic(common.getModifiers()) ? Object.class : common;
    }
}
