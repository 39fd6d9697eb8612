package dev.exprtree.conformance.random;

import dev.exprtree.Expr;
import dev.exprtree.conformance.Rows;
import dev.exprtree.conformance.random.Relation.Combination;
import dev.exprtree.conformance.random.Relation.SortKey;
import dev.exprtree.conformance.random.Shop.Item;
import dev.exprtree.conformance.random.Shop.Maker;
import dev.exprtree.conformance.random.Shop.Sale;
import dev.exprtree.conformance.random.Shop.Tuple;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A chain of random operators. The same seed gives the same query over any tables. */
final class RandomQuery {
    private static final List<Class<?>> TABLES = List.of(Item.class, Item.class, Sale.class, Maker.class);
    private static final int MOST_JOINS = 2;

    private final Dice dice;
    private final Function<Class<?>, Relation> tables;
    private final RandomAggregates aggregates;
    private final StringBuilder text = new StringBuilder();
    private Relation rows;
    private Class<?> rowType;

    /** Whether the rules fix the order of the rows. */
    private boolean isOrdered;

    private int joins;

    RandomQuery(long seed, Function<Class<?>, Relation> tables) {
        this(new Dice(seed), tables, 4);
    }

    private RandomQuery(Dice dice, Function<Class<?>, Relation> tables, int mostSteps) {
        this.dice = dice;
        this.tables = tables;
        this.aggregates = new RandomAggregates(dice);
        rowType = dice.pick(TABLES);
        rows = tables.apply(rowType);
        text.append(rowType.getSimpleName());
        boolean isPart = mostSteps == 1;
        for (int i = isPart ? dice.below(2) : 1 + dice.below(mostSteps); i > 0; i--) {
            step(dice.below(isPart ? 7 : 11), isPart);
        }
    }

    /** Runs the query, and returns its rows in a form that is equal whenever the answers are. */
    List<Object> answer() {
        UnaryOperator<Object> form = dice.choosesAmongEquals() ? Rows::asKey : Rows::plain;
        Stream<Object> answer = rows.toList().stream()
                .map(row -> row instanceof Item item ? withSortedSales(item) : row)
                .map(form);
        return (isOrdered ? answer : answer.sorted(Comparator.comparing(String::valueOf))).toList();
    }

    boolean mayFail() {
        return dice.mayFail();
    }

    Relation relation() {
        return rows;
    }

    private static List<Object> withSortedSales(Item item) {
        List<Object> components = Rows.components(item);
        components.set(
                components.size() - 1,
                item.sales().stream().sorted(Comparator.comparing(Sale::id)).toList());
        return components;
    }

    private void step(int choice, boolean isPart) {
        Parameter row = dice.parameter(rowType);
        RandomExpressions scope = scope(isPart, row);
        switch (choice) {
            case 0, 1, 2 -> rows = rows.where(note("where", Predicate.class, scope.filter(1 + dice.below(3)), row));
            case 3 -> project(isPart);
            case 4 -> sort(row, scope);
            case 5 -> distinct(row, scope);
            case 6, 7 -> group(row, scope);
            case 8, 9 -> join(row);
            default -> combine();
        }
    }

    private void project(boolean isPart) {
        Parameter row = dice.parameter(rowType);
        rows = rows.select(note("select", Function.class, scope(isPart, row).tuple(), row));
        rowType = Tuple.class;
    }

    /** Ties are settled by further keys, or by the primary key, which a slice must add by itself. */
    private void sort(Parameter row, RandomExpressions scope) {
        boolean slices = !dice.oneIn(3);
        List<Node> keys = new ArrayList<>();
        for (int i = dice.below(2); i >= 0; i--) {
            keys.add(scope.of(dice.pick(Shop.TYPES), dice.below(2)));
        }
        if (rowType == Tuple.class || !slices || isOrdered) {
            scope.reads(row)
                    .limit(rowType == Tuple.class ? Shop.TYPES.size() : 1)
                    .forEach(keys::add);
        }
        dice.noteChoiceAmong(rowType);
        List<SortKey> order = new ArrayList<>();
        for (Node key : keys) {
            boolean descending = dice.oneIn(3);
            boolean nullsFirst = dice.oneIn(4);
            String name = (order.isEmpty() ? "orderBy" : "thenBy")
                    + (descending ? "Descending" : "")
                    + (nullsFirst ? "NullsFirst" : "");
            order.add(new SortKey(note(name, Function.class, key, row), descending, nullsFirst));
        }
        rows = rows.orderBy(order);
        isOrdered = true;
        if (slices) {
            int skip = dice.oneIn(2) ? 0 : 1 + dice.below(2);
            int limit = 1 + dice.below(10);
            text.append("\n  .skip(")
                    .append(skip)
                    .append(").limit(")
                    .append(limit)
                    .append(')');
            rows = rows.slice(skip, limit);
        }
    }

    private void distinct(Parameter row, RandomExpressions scope) {
        if (isOrdered ? dice.oneIn(2) : rowType != Tuple.class && dice.oneIn(2)) {
            rows = rows.distinctBy(
                    note("distinctBy", Function.class, scope.of(dice.pick(Shop.TYPES), dice.below(2)), row));
            return;
        }
        if (rowType != Tuple.class) {
            project(true);
        }
        dice.noteChoiceAmong(rowType);
        text.append("\n  .distinct()");
        rows = rows.distinct();
    }

    private void group(Parameter row, RandomExpressions scope) {
        Node keyValue = dice.oneIn(6) ? scope.tuple() : scope.of(dice.pick(Shop.TYPES), dice.below(2));
        dice.noteChoiceAmong(keyValue.type());
        Parameter key = dice.parameter(keyValue.type());
        Parameter group = dice.parameter(rows.groupClass());
        Class<?> memberType = rowType;
        RandomExpressions summary = new RandomExpressions(
                dice,
                List.of(key),
                type -> dice.oneIn(2)
                        ? Optional.of(aggregates.of(type, group, memberType, List.of(key)))
                        : Optional.empty());
        rows = rows.groupBy(
                note("groupBy", Function.class, keyValue, row),
                note("having", BiPredicate.class, dice.oneIn(3) ? summary.filter(1) : Nodes.constant(true), key, group),
                note("select", BiFunction.class, summary.tuple(), key, group));
        rowType = Tuple.class;
        isOrdered = false;
    }

    private void join(Parameter left) {
        if (joins++ >= MOST_JOINS) {
            return;
        }
        RandomQuery other = part();
        Parameter right = dice.parameter(other.rowType);
        RandomExpressions both = scope(true, left, right);
        Node equality = scope(true, left).equalityWith(scope(true, right));
        Node condition =
                dice.oneIn(2) ? equality : dice.oneIn(4) ? both.condition(1) : Nodes.and(equality, both.filter(1));
        boolean isOuter = dice.oneIn(2);
        if (isOuter) {
            dice.noteOptional(right);
        }
        text.append(isOuter ? "\n  .leftJoin " : "\n  .join ").append(other.nested());
        rows = rows.join(
                other.rows,
                isOuter,
                note("on", BiPredicate.class, condition, left, right),
                note("select", BiFunction.class, scope(false, left, right).tuple(), left, right));
        rowType = Tuple.class;
        isOrdered = false;
    }

    private void combine() {
        RandomQuery other = part();
        if (other.rowType != rowType || rowType == Item.class) {
            other.project(true);
            project(true);
        }
        Combination combination = dice.pick(List.of(Combination.values()));
        text.append("\n  .").append(combination).append(' ').append(other.nested());
        if (combination != Combination.CONCAT) {
            dice.noteChoiceAmong(rowType);
        }
        rows = rows.combine(combination, other.rows);
        if (rowType != Tuple.class) {
            project(true);
        }
        isOrdered = false;
    }

    private RandomQuery part() {
        return new RandomQuery(dice, tables, 1);
    }

    private RandomExpressions scope(boolean isPlain, Parameter... variables) {
        List<Parameter> outer = List.of(variables);
        return new RandomExpressions(dice, outer, type -> {
            if (isPlain || !dice.oneIn(14)) {
                return Optional.empty();
            }
            Parameter owner = dice.pick(outer);
            if (owner.type() == Item.class && (type == Long.class || type == Boolean.class) && dice.oneIn(2)) {
                return Optional.of(aggregates.overSales(type, owner));
            }
            RandomQuery other = part();
            text.append("\n  // subquery: ").append(other.nested());
            return Optional.of(aggregates.subquery(type, other.rows.subquery(), other.rowType, outer));
        });
    }

    private <F> Expr<F> note(String operator, Class<?> kind, Node body, Parameter... parameters) {
        Lambda lambda = Nodes.lambda(kind, List.of(parameters), body);
        text.append("\n  .").append(operator).append('(').append(lambda).append(')');
        return Expr.of(lambda);
    }

    private String nested() {
        return "[" + toString().replace("\n", "\n    ") + "]";
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
