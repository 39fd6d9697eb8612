package dev.exprtree.engine;

import dev.exprtree.engine.run.KeyValues;
import dev.exprtree.engine.run.LongSums;
import dev.exprtree.relation.Reducer;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The code of one aggregate, over cells.
 *
 * @param step writes the statement that takes a prepared value
 * @param result a plain tree
 */
record Aggregator(UnaryOperator<Node> step, Node result) {
    /** Any reducer of values but {@code COUNT_DISTINCT}; their type is primitive if they have one. */
    static Aggregator of(Reducer reducer, Class<?> type, Function<Class<?>, Cell> cells) {
        Aggregator ofPresent = switch (reducer) {
            case COUNT -> count(cells);
            case SUM -> sum(type, cells, false);
            case AVERAGE -> average(type, cells);
            case MIN, MAX -> extreme(reducer == Reducer.MIN, type, cells);
            default -> throw new IllegalArgumentException(reducer.name());
        };
        return new Aggregator(value -> PreparedScalars.ifPresent(value, type, ofPresent.step), ofPresent.result);
    }

    /** Counts rows, without evaluating them. */
    static Aggregator count(Function<Class<?>, Cell> cells) {
        Cell count = cells.apply(long.class);
        return new Aggregator(row -> count.increment(), count.get());
    }

    /** Keeps the pairs of group and value that it has seen in one table. */
    static Aggregator countDistinct(Class<?> type, Node group, Function<Class<?>, Cell> cells, CodeBlock state) {
        Cell count = cells.apply(long.class);
        TableCode seen = new TableCode(List.of(
                new TableCode.Key(type, Sameness.VALUE, true), new TableCode.Key(int.class, Sameness.VALUE, true)));
        seen.declareIn(state);
        return new Aggregator(
                value -> seen.enter(List.of(value, group), isNew -> Java.when(isNew, count.increment())), count.get());
    }

    private static Aggregator sum(Class<?> type, Function<Class<?>, Cell> cells, boolean asDouble) {
        if (PreparedScalars.isFloating(type)) {
            Cell total = cells.apply(double.class);
            return new Aggregator(total::increase, asDouble ? total.get() : Nodes.convert(total.get(), type));
        } else if (type == long.class) {
            Cell wrapped = cells.apply(long.class);
            Cell upper = cells.apply(long.class);
            return new Aggregator(
                    value -> Java.then(
                            wrapped.increase(value),
                            upper.increase(Nodes.binary(Binary.Operator.SHIFT_RIGHT, value, Nodes.constant(32)))),
                    Java.call(LongSums.class, asDouble ? "toDouble" : "toLong", wrapped.get(), upper.get()));
        } else if (Types.isNumeric(type)) {
            Cell total = cells.apply(long.class);
            Node narrowed = Nodes.convert(total.get(), type);
            Node checked = Java.then(Java.call(LongSums.class, "requireFit", total.get(), narrowed), narrowed);
            return new Aggregator(total::increase, asDouble ? Nodes.convert(total.get(), double.class) : checked);
        }
        Cell total = cells.apply(type);
        Node isEmpty = Nodes.isNull(total.get());
        Node zero = Java.embed(type == BigDecimal.class ? BigDecimal.ZERO : BigInteger.ZERO, type);
        Node result = Nodes.conditional(isEmpty, zero, total.get());
        Method add = Types.method(type, "add", type);
        return new Aggregator(
                value -> total.set(Nodes.conditional(isEmpty, value, Nodes.call(total.get(), add, value))),
                asDouble ? Java.call(result, "doubleValue") : result);
    }

    private static Aggregator average(Class<?> type, Function<Class<?>, Cell> cells) {
        Aggregator sum = sum(type, cells, true);
        Cell count = cells.apply(long.class);
        Node mean = Nodes.binary(Binary.Operator.DIVIDE, sum.result, Nodes.convert(count.get(), double.class));
        return new Aggregator(
                value -> Java.then(count.increment(), sum.step.apply(value)),
                Java.nullIf(Java.isZero(count.get()), mean));
    }

    /** Of equal values the first is kept. */
    private static Aggregator extreme(boolean least, Class<?> type, Function<Class<?>, Cell> cells) {
        Binary.Operator better = least ? Binary.Operator.LESS : Binary.Operator.GREATER;
        if (!type.isPrimitive()) {
            Cell best = cells.apply(type);
            return new Aggregator(
                    value -> {
                        Node order = Java.call(KeyValues.class, "compare", value, best.get());
                        Node wins = Nodes.binary(better, order, Nodes.constant(0));
                        return Java.when(Nodes.or(Nodes.isNull(best.get()), wins), best.set(value));
                    },
                    best.get());
        }
        Cell best = cells.apply(long.class);
        Cell seen = cells.apply(long.class);
        Node isEmpty = Java.isZero(seen.get());
        return new Aggregator(
                value -> Java.let(
                        PreparedScalars.encode(value),
                        code -> Java.when(
                                Nodes.or(Nodes.binary(better, code, best.get()), isEmpty),
                                Java.then(seen.set(Nodes.constant(1L)), best.set(code)))),
                Java.nullIf(isEmpty, PreparedScalars.decode(best.get(), type)));
    }
}
