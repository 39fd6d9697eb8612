package dev.exprtree.text;

import dev.exprtree.effects.ReadsOnly;
import dev.exprtree.text.CheckedOperand.Argument;
import dev.exprtree.text.CheckedOperand.Literal;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes {@code value in (...)} as {@code set.contains(value)}, so that lists of any length share one shape. */
final class TypedMembership {
    private static final Method CONTAINS = Types.method(Set.class, "contains", Object.class);

    private TypedMembership() {}

    static Node of(Typer typer, CheckedOperand value, List<CheckedOperand> items) {
        Class<?> type = typeOf(value.type());
        Node candidate = typer.as(value, type);
        List<@Nullable Object> fixed = new ArrayList<>();
        Map<Integer, Argument> arguments = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            CheckedOperand item = type == String.class ? TypedComparisons.asTyped(items.get(i)) : items.get(i);
            if (i > 0) {
                requireClearComma(items.get(i - 1), items.get(i), type);
            }
            if (item instanceof Argument argument) {
                arguments.putIfAbsent(argument.index(), argument);
            } else if (item instanceof Literal literal) {
                fixed.add(literal.isNull() ? null : typer.valueOf(literal, type));
            } else {
                throw item.span().refuse("A list may hold only values and arguments", "Compare two fields with ==.");
            }
        }
        TextLimits limits = typer.limits;
        Node set = arguments.isEmpty()
                ? typer.slots.add(setOf(fixed, type), Set.class)
                : typer.slots.addLate(
                        given -> setOf(joined(fixed, arguments.values(), given, type, limits), type), Set.class);
        return Nodes.call(set, CONTAINS, candidate);
    }

    private static Class<?> typeOf(Class<?> type) {
        if (type == Void.class) {
            return Object.class;
        }
        return TimeText.isOnTimeLine(type) ? Instant.class : type == Number.class ? Double.class : Types.box(type);
    }

    /** {@code id in (1,5)} is a list, but {@code price in (1,5)} and {@code id in (1,000)} could each be one number. */
    private static void requireClearComma(CheckedOperand before, CheckedOperand after, Class<?> type) {
        if (before.span().end() + 1 != after.span().start() || !Numbers.isNumber(type)) {
            return;
        }
        Span both = before.span().through(after.span());
        if (both.source().matches(Numbers.isWhole(type) ? "-?\\d{1,3},0\\d\\d" : "-?\\d++,\\d++")) {
            throw NumberText.ambiguousComma(both.source(), both);
        }
    }

    private static List<@Nullable Object> joined(
            List<@Nullable Object> fixed,
            Collection<Argument> arguments,
            @Nullable Object[] given,
            Class<?> type,
            TextLimits limits) {
        List<@Nullable Object> all = new ArrayList<>(fixed);
        for (Argument argument : arguments) {
            for (Object element : elementsOf(given[argument.index()])) {
                all.add(element == null ? null : Conversions.convert(element, type, argument.span(), limits));
            }
        }
        return all;
    }

    static boolean isList(@Nullable Object value) {
        return value instanceof Collection<?>
                || (value != null && value.getClass().isArray());
    }

    /** The elements of a collection or an array; anything else is its own only element. */
    static List<?> elementsOf(@Nullable Object value) {
        if (value instanceof Collection<?> collection) {
            return new ArrayList<>(collection);
        }
        return isList(value)
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> Array.get(value, i))
                        .toList()
                : Collections.singletonList(value);
    }

    private static Set<?> setOf(List<@Nullable Object> values, Class<?> type) {
        if (type == BigDecimal.class) {
            return new DecimalSet(values);
        }
        Set<@Nullable Object> set = new LinkedHashSet<>(values);
        for (List<?> zeros : List.of(List.of(0d, -0d), List.of(0f, -0f))) {
            // They are == but not equal.
            if (!Collections.disjoint(set, zeros)) {
                set.addAll(zeros);
            }
        }
        return set;
    }

    /** Finds 5.00 among 5 and 6. */
    private static final class DecimalSet extends AbstractSet<@Nullable BigDecimal> implements ReadsOnly {
        private final Set<@Nullable BigDecimal> values =
                new TreeSet<>(Comparator.nullsFirst(Comparator.<BigDecimal>naturalOrder()));

        DecimalSet(List<@Nullable Object> decimals) {
            decimals.forEach(decimal -> values.add((BigDecimal) decimal));
        }

        @Override
        public boolean contains(@Nullable Object value) {
            return (value == null || value instanceof BigDecimal) && values.contains(value);
        }

        @Override
        public Iterator<@Nullable BigDecimal> iterator() {
            return Collections.unmodifiableSet(values).iterator();
        }

        @Override
        public int size() {
            return values.size();
        }
    }
}
