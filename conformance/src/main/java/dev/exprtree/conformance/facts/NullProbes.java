package dev.exprtree.conformance.facts;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.effects.MethodFacts;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Offers a back end every public method of the column types and of Math, with each operand in turn read from a column.
 * Whatever it translates must be pure by the table of facts, and must give null for a null exactly where that says so.
 *
 * @param <T> the one row, which has for each kind a property with a value and one with null: someText and noText
 */
public final class NullProbes<T> {
    /** A class of column, the name that its properties have, and its value. */
    public record Kind(String name, Object value, ColumnType column) {}

    public static final List<Kind> KINDS = List.of(
            new Kind("Text", "12", ColumnType.text(10)),
            new Kind("Flag", true, ColumnType.BOOLEAN),
            new Kind("Int", 1, ColumnType.INT),
            new Kind("Long", 1L, ColumnType.LONG),
            new Kind("Double", 1.5, ColumnType.DOUBLE),
            new Kind("Decimal", new BigDecimal("2.00"), ColumnType.decimal(10, 2)),
            new Kind("Date", LocalDate.of(2024, 2, 3), ColumnType.DATE),
            new Kind("Time", LocalTime.of(4, 5), ColumnType.TIME),
            new Kind("Stamp", LocalDateTime.of(2024, 2, 3, 4, 5), ColumnType.DATE_TIME),
            new Kind("Instant", Instant.parse("2024-02-03T04:05:00Z"), ColumnType.INSTANT));

    public static final DataSet DATA = new DataSet("operands", () -> List.of(table()));

    /** Arguments that no column holds. */
    private static final List<Object> SETTINGS = List.of(RoundingMode.HALF_UP, ChronoUnit.DAYS, Locale.ROOT, '1');

    private final Class<T> type;
    private final Predicate<Expr<Predicate<T>>> backEnd;
    private final Set<String> translated = new TreeSet<>();
    private final List<String> faults = new ArrayList<>();

    /** The back end tells whether the row meets a condition. */
    public NullProbes(Class<T> type, Predicate<Expr<Predicate<T>>> backEnd) {
        this.type = type;
        this.backEnd = backEnd;
        Stream.concat(KINDS.stream().map(kind -> kind.value().getClass()), Stream.of(Math.class))
                .forEach(owner -> Arrays.stream(owner.getMethods())
                        .filter(method -> !method.isBridge() && method.getDeclaringClass() != Object.class)
                        .filter(method -> method.getReturnType() != void.class)
                        .forEach(method -> probe(owner, method)));
    }

    private static Table table() {
        Table.Builder table = Table.named("operands").key("id", ColumnType.INT);
        List<@Nullable Object> row = new ArrayList<>(List.of(1));
        for (Kind kind : KINDS) {
            String name = kind.name().toLowerCase(Locale.ROOT);
            table.nullable("some_" + name, kind.column()).nullable("no_" + name, kind.column());
            row.add(kind.value());
            row.add(null);
        }
        return table.row(row.toArray()).build();
    }

    /** The methods that the back end took. */
    public Set<String> translated() {
        return translated;
    }

    /** Where the back end and the table disagree. */
    public List<String> faults() {
        return faults;
    }

    private void probe(Class<?> owner, Method method) {
        int receivers = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
        List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
        types.addAll(0, List.<Class<?>>of(owner).subList(0, receivers));
        List<Object> values = new ArrayList<>();
        for (Class<?> operand : types) {
            Stream.concat(KINDS.stream().map(Kind::value), SETTINGS.stream())
                    .filter(Types.box(operand.isAssignableFrom(owner) ? owner : operand)::isInstance)
                    .findFirst()
                    .ifPresent(values::add);
        }
        for (int position = 0; values.size() == types.size() && position < values.size(); position++) {
            if (!SETTINGS.contains(values.get(position))) {
                boolean isStrict = position < receivers || MethodFacts.isStrictIn(method, position - receivers);
                probe(method, types, values, position, isStrict);
            }
        }
    }

    private void probe(Method method, List<Class<?>> types, List<Object> values, int position, boolean isStrict) {
        String name = Refusals.nameOf(method);
        try {
            if (backEnd.test(isNull(method, types, values, position, "some"))) {
                faults.add(name + " is null though no operand is");
            }
        } catch (ExprException refused) {
            return;
        }
        translated.add(name);
        if (!MethodFacts.of(method).isPure()) {
            faults.add(name + " is translated, but not known to be pure");
        }
        if (backEnd.test(isNull(method, types, values, position, "no")) != isStrict) {
            faults.add(name + (isStrict ? " is not null" : " is null") + " when operand " + position + " is");
        }
    }

    /** The operand at the position is a column with that prefix, the first is a column too, and the others are known. */
    private Expr<Predicate<T>> isNull(
            Method method, List<Class<?>> types, List<Object> values, int position, String prefix) {
        Parameter row = Nodes.parameter("row", type);
        List<Node> operands = new ArrayList<>();
        for (Object value : values) {
            int i = operands.size();
            Node operand = i == position || (i == 0 && !SETTINGS.contains(value))
                    ? column(row, i == position ? prefix : "some", value)
                    : Nodes.captured(value, Types.classOf(value));
            operands.add(Nodes.coerce(operand, types.get(i)));
        }
        Node call = Modifier.isStatic(method.getModifiers())
                ? Nodes.call(null, method, operands)
                : Nodes.call(operands.get(0), method, operands.subList(1, operands.size()));
        Node boxed = Nodes.coerce(call, Types.box(call.type()));
        return Expr.of(Nodes.lambda(Predicate.class, List.of(row), Nodes.isNull(boxed)));
    }

    private Node column(Parameter row, String prefix, Object value) {
        Kind kind = KINDS.stream()
                .filter(each -> each.value().equals(value))
                .findFirst()
                .orElseThrow();
        return ClassStructure.of(type)
                .property(prefix + kind.name())
                .orElseThrow()
                .read(row);
    }
}
