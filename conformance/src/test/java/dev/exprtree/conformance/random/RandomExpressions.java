package dev.exprtree.conformance.random;

import static dev.exprtree.tree.Nodes.coerce;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.conformance.random.Operation.Kind;
import dev.exprtree.conformance.random.Shop.Maker;
import dev.exprtree.conformance.random.Shop.Tuple;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes random expressions of the types in {@link Shop#TYPES}, always boxed. */
final class RandomExpressions {
    private static final Expr<?> EQUALS = Expr.biPredicate((Object a, Object b) -> a.equals(b));
    private static final Expr<?> SAME = Expr.biPredicate((Object a, Object b) -> Objects.equals(a, b));
    private static final Expr<?> CONTAINS = Expr.biPredicate((List<?> list, Object a) -> list.contains(a));
    private static final Expr<?> OR_ELSE = Expr.biFunction((Object a, Object b) -> Objects.requireNonNullElse(a, b));
    private static final Expr<?> IS_TRUE = Expr.predicate((Boolean a) -> Boolean.TRUE.equals(a));

    /** BigDecimal's own equals heeds the scale, which a query does not. */
    private static final List<Class<?>> EQUATABLE =
            Shop.TYPES.stream().filter(type -> type != BigDecimal.class).toList();

    /** The JVM builds these anew on each request, which slows a long run. */
    private static final Map<Class<?>, RecordComponent[]> COMPONENTS = new ConcurrentHashMap<>();

    private final Dice dice;
    private final List<Node> variables;
    private final Function<Class<?>, Optional<Node>> aggregates;

    /** The function may offer an aggregate or a subquery of a type, as a further leaf. */
    RandomExpressions(Dice dice, List<? extends Node> variables, Function<Class<?>, Optional<Node>> aggregates) {
        this.dice = dice;
        this.variables = List.copyOf(variables);
        this.aggregates = aggregates;
    }

    Node condition(int depth) {
        Node condition = of(Boolean.class, depth);
        return dice.guardsNulls ? Compose.inline(IS_TRUE, condition) : coerce(condition, boolean.class);
    }

    /** Two chances to match keep most answers from being empty. */
    Node filter(int depth) {
        return dice.oneIn(3) ? condition(depth) : Nodes.or(condition(depth), condition(1));
    }

    Node tuple() {
        List<Node> components = Shop.TYPES.stream()
                .map(type -> of(type, dice.oneIn(3) ? 1 + dice.below(2) : 0))
                .toList();
        return Nodes.newObject(Tuple.class.getDeclaredConstructors()[0], components);
    }

    /** An equality between a value of this scope and one of another, as joins and correlated subqueries have. */
    Node equalityWith(RandomExpressions other) {
        List<Class<?>> shared = EQUATABLE.stream()
                .filter(type -> canRead(type) && other.canRead(type))
                .toList();
        Class<?> type = (shared.isEmpty() || dice.oneIn(2)) ? Integer.class : dice.pick(shared);
        return equality(of(type, dice.below(4) / 3), other.of(type, dice.below(4) / 3));
    }

    Node of(Class<?> type, int depth) {
        return coerce(depth == 0 ? leaf(type) : compound(type, depth - 1), type);
    }

    private Node compound(Class<?> type, int depth) {
        if (dice.oneIn(8)) {
            return Nodes.conditional(condition(depth), of(type, dice.below(depth + 1)), of(type, 0));
        } else if (type == Boolean.class && dice.oneIn(3)) {
            return test(dice.pick(EQUATABLE), depth);
        }
        boolean connects = type == Boolean.class && depth > 0 && dice.oneIn(2);
        Operation operation = dice.pick(Operation.ALL.stream()
                .filter(candidate -> candidate.result() == type)
                .filter(candidate -> !connects || candidate.operands().contains(Boolean.class))
                .filter(candidate -> candidate.kind() != Kind.ASCII_ONLY || !dice.usesUnicode)
                .filter(candidate -> candidate.kind() != Kind.RISKY || dice.takesRisks)
                .toList());
        if (operation.kind() == Kind.RISKY) {
            dice.noteRisk();
        }
        Node[] operands = operation.operands().stream()
                .map(operand -> of(operand, connects ? depth : dice.below(depth + 1)))
                .map(operand -> operation.kind() == Kind.ACCEPTS_NULL ? operand : guarded(operand))
                .toArray(Node[]::new);
        return Compose.inline(operation.lambda(), operands);
    }

    private Node test(Class<?> type, int depth) {
        Node value = of(type, depth);
        return switch (dice.below(5)) {
            case 0 -> Nodes.isNull(value);
            case 1 -> Compose.inline(CONTAINS, Nodes.captured(list(type), List.class), value);
            case 2 -> Nodes.not(equality(value, of(type, 0)));
            default -> equality(value, of(type, 0));
        };
    }

    private Node equality(Node left, Node right) {
        return dice.oneIn(2) ? Compose.inline(SAME, left, right) : Compose.inline(EQUALS, guarded(left), right);
    }

    /** Some lists are long enough to be bound as a single parameter. */
    private List<Object> list(Class<?> type) {
        List<Object> values = new ArrayList<>();
        for (int i = dice.below(5); i > 0; i--) {
            values.add(dice.oneIn(6) ? null : value(type));
        }
        for (int i = dice.oneIn(4) ? 1_100 : 0; i > 1_000 && (type == Integer.class || type == String.class); i--) {
            values.add(type == Integer.class ? (Object) i : "x" + i);
        }
        return values;
    }

    Node guarded(Node value) {
        Class<?> type = value.type();
        return dice.guardsNulls
                ? coerce(Compose.inline(OR_ELSE, value, Nodes.captured(value(type), type)), type)
                : value;
    }

    private Object value(Class<?> type) {
        return type == String.class && dice.usesUnicode && dice.oneIn(2)
                ? Shop.unicode(dice.random)
                : Shop.value(type, dice.random);
    }

    private Node leaf(Class<?> type) {
        Optional<Node> aggregate = aggregates.apply(type);
        if (aggregate.isPresent()) {
            return aggregate.get();
        }
        List<Node> reads = variables.stream()
                .flatMap(this::reads)
                .filter(read -> read.type() == type)
                .toList();
        if (!reads.isEmpty() && !dice.oneIn(5)) {
            return dice.pick(reads);
        } else if (reads.isEmpty() && type == Boolean.class && !dice.oneIn(4)) {
            return compound(type, 0);
        }
        Object value = dice.oneIn(10) ? null : value(type);
        boolean isLiteral = type != BigDecimal.class && type != LocalDate.class && dice.oneIn(2);
        return isLiteral ? Nodes.constant(value, type) : Nodes.captured(value, type);
    }

    private boolean canRead(Class<?> type) {
        return variables.stream().flatMap(this::reads).anyMatch(read -> read.type() == type);
    }

    /** The values that can be read from a variable, through its references too. */
    Stream<Node> reads(Node owner) {
        if (!owner.type().isRecord()) {
            return Stream.of(owner);
        }
        return Arrays.stream(COMPONENTS.computeIfAbsent(owner.type(), Class::getRecordComponents))
                .filter(component -> component.getType() != List.class)
                .filter(component -> dice.usesUnicode || !component.getName().equals("unicode"))
                .flatMap(component -> {
                    Node read = Nodes.call(owner, component.getAccessor());
                    Node boxed = read.type() == int.class ? coerce(read, Integer.class) : read;
                    return read.type() == Maker.class ? reads(read) : Stream.of(boxed);
                })
                .map(read -> (dice.guardsNulls && dice.mayBeNull(owner))
                        ? Nodes.conditional(Nodes.isNull(owner), Nodes.constant(null, read.type()), read)
                        : read);
    }
}
