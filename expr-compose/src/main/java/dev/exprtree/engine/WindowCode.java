package dev.exprtree.engine;

import dev.exprtree.engine.run.Delay;
import dev.exprtree.engine.run.KeyValues;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.Window;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Window functions, in one pass, with each partition's state in a table. */
final class WindowCode {
    private WindowCode() {}

    static RowFlow window(Pipelines pipelines, Window window, CodeBlock state) {
        if (window.kind() != Window.Kind.LEAD) {
            return scan(pipelines, window, pipelines.flow(window.source(), state), state);
        }
        // Looking ahead is looking back from the other end.
        CodeBlock own = new CodeBlock();
        RowFlow backwards = scan(pipelines, window, reversed(pipelines.list(window.source())), own);
        return reversed(backwards.collected(own));
    }

    private static RowFlow reversed(Node list) {
        return RowFlow.over(Java.let(list, rows -> Java.then(Java.call(Collections.class, "reverse", rows), rows)));
    }

    private static RowFlow scan(Pipelines pipelines, Window window, RowFlow rows, CodeBlock state) {
        RowKey key = RowKey.of(Stream.ofNullable(window.partition()).toList());
        TableCode partitions = key.newTable();
        UnaryOperator<Node> valueOf = switch (window.kind()) {
            case INDEX -> index(partitions);
            case RANK, DENSE_RANK -> rank(pipelines, window, partitions);
            case LAG, LEAD -> lag(pipelines, window, partitions);
            case RUNNING_SUM -> runningSum(pipelines, window, partitions);
        };
        partitions.declareIn(state);
        return rows.thenWithRow((row, sink) -> {
            Node entry = partitions.findOrAdd(key.valuesOf(pipelines, row));
            return Java.let(
                    Nodes.let(partitions.entry, entry, valueOf.apply(row)),
                    value -> sink.accept(pipelines.apply(window.result(), row, value)));
        });
    }

    private static UnaryOperator<Node> index(TableCode partitions) {
        Cell count = partitions.cell(long.class);
        return row -> Java.let(count.get(), index -> Java.then(count.increment(), index));
    }

    private static UnaryOperator<Node> rank(Pipelines pipelines, Window window, TableCode partitions) {
        Cell count = partitions.cell(long.class);
        Cell rank = partitions.cell(long.class);
        Cell previous = partitions.cell(Object[].class);
        Node advance = window.kind() == Window.Kind.RANK ? rank.set(count.get()) : rank.increment();
        return row -> {
            List<Node> keys = ((Sort) window.source())
                    .keys().children().stream()
                            .map(key -> Nodes.coerce(Lowering.value(pipelines.apply((Lambda) key, row)), Object.class))
                            .toList();
            CodeBlock block = new CodeBlock();
            Parameter current = block.let(Nodes.array(Object[].class, keys));
            block.run(count.increment());
            block.run(Java.when(
                    Nodes.not(Java.call(KeyValues.class, "arePeers", previous.get(), current)),
                    Java.then(previous.set(current), advance)));
            return block.end(rank.get());
        };
    }

    private static UnaryOperator<Node> lag(Pipelines pipelines, Window window, TableCode partitions) {
        Lambda argument = Objects.requireNonNull(window.argument());
        Cell delay = partitions.cell(Delay.class);
        Node start = Java.when(
                Nodes.isNull(delay.get()),
                delay.set(Java.create(Delay.class, Objects.requireNonNull(window.offset()))));
        return row -> Java.then(start, Java.call(delay.get(), "shift", Lowering.value(pipelines.apply(argument, row))));
    }

    private static UnaryOperator<Node> runningSum(Pipelines pipelines, Window window, TableCode partitions) {
        Lambda argument = Objects.requireNonNull(window.argument());
        Aggregator sum = Aggregator.of(Reducer.SUM, PreparedScalars.typeOf(argument.body()), partitions::cell);
        return row -> Java.then(sum.step().apply(pipelines.apply(argument, row)), sum.result());
    }
}
