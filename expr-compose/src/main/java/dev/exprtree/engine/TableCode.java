package dev.exprtree.engine;

import dev.exprtree.codegen.Loop;
import dev.exprtree.codegen.Mutable;
import dev.exprtree.codegen.Update;
import dev.exprtree.engine.run.EntryTable;
import dev.exprtree.lower.Lowering;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the code that uses a {@link EntryTable}. Hashing and comparing keys is part of that code, so no key object is made,
 * primitives stay unboxed, and each call of {@code hashCode} or {@code equals} sees one class.
 */
final class TableCode {
    /**
     * One part of the key.
     *
     * @param strict whether null matches nothing, instead of null
     */
    record Key(Class<?> type, Sameness sameness, boolean strict) {}

    /** The table, which its user declares. */
    final Parameter table = Java.variable(EntryTable.class);
    /** The entry that the cells belong to. */
    final Parameter entry = Java.variable(int.class);

    private final List<Key> keys = new ArrayList<>();
    private final List<Cell> stored = new ArrayList<>();
    /** A bit for each primitive key that is null; absent if none may be. */
    private final @Nullable Cell storedNulls;

    private final int numberKeys;
    private final int objectKeys;
    private int numbers;
    private int objects;

    TableCode(List<Key> wanted) {
        for (Key key : wanted) {
            Key kept = keys.size() < Long.SIZE ? key : new Key(Types.box(key.type), key.sameness, key.strict);
            keys.add(kept);
            stored.add(cell(kept.type.isPrimitive() ? long.class : Object.class));
        }
        storedNulls = keys.stream().anyMatch(key -> key.type.isPrimitive() && !key.strict) ? cell(long.class) : null;
        numberKeys = numbers;
        objectKeys = objects;
    }

    /** Adds a column. */
    Cell cell(Class<?> type) {
        String kind = type == long.class ? "Long" : type == double.class ? "Double" : "Object";
        Node column = Nodes.constant(type.isPrimitive() ? numbers++ : objects++);
        return new Cell(
                Nodes.convert(Java.call(table, "get" + kind, entry, column), type),
                value -> Java.call(table, "set" + kind, entry, column, value));
    }

    /** Creates the table, which can take no more columns. */
    void declareIn(CodeBlock block) {
        block.let(
                table,
                Java.create(
                        EntryTable.class,
                        Nodes.constant(numberKeys),
                        Nodes.constant(objectKeys),
                        Nodes.constant(numbers),
                        Nodes.constant(objects)));
    }

    /** The entry's value for a key. */
    Node key(int position) {
        Class<?> type = keys.get(position).type;
        Node value = stored.get(position).get();
        if (!type.isPrimitive()) {
            return Nodes.convert(value, type);
        }
        Node isNull = Nodes.not(hasNone(Objects.requireNonNull(storedNulls).get(), 1L << position));
        return Java.nullIf(isNull, PreparedScalars.decode(value, type));
    }

    /** Finds or adds the entry of the prepared values. The body may use its cells, and is told whether it is new. */
    Node enter(List<Node> values, UnaryOperator<Node> body) {
        CodeBlock block = new CodeBlock();
        Parameter size = block.let(Java.call(table, "size"));
        block.let(entry, findOrAdd(values));
        return block.end(body.apply(Java.equal(entry, size)));
    }

    /** The entry of the prepared values, or -1. */
    Node find(List<Node> values) {
        return search(values, false);
    }

    /** The entry of the prepared values, which is -1 only if a strict key is null. */
    Node findOrAdd(List<Node> values) {
        return search(values, true);
    }

    /** A number that is the same for prepared values that are the same key. */
    Node hashOf(List<Node> values) {
        return onKey(values, (parts, nulls) -> hash(parts));
    }

    private Node search(List<Node> values, boolean adds) {
        return onKey(
                values,
                (parts, nulls) -> Java.let(hashOrRank(parts, nulls, adds), hash -> probe(parts, nulls, hash, adds)));
    }

    private Node hashOrRank(List<Node> parts, Node nulls, boolean adds) {
        List<Node> columns = new ArrayList<>(parts);
        if (storedNulls != null) {
            columns.add(nulls);
        }
        columns.sort(Comparator.comparing(column -> !column.type().isPrimitive()));
        columns.replaceAll(column -> Nodes.coerce(column, Object.class));
        return Java.let(
                hash(parts),
                hash -> Nodes.conditional(
                        Java.call(table, "isCrowded"),
                        Java.call(table, "rank", hash, Nodes.array(Object[].class, columns), Nodes.constant(adds)),
                        hash));
    }

    /** Evaluates the key into variables for the body, which gives an int; that is -1 if a strict part is null. */
    private Node onKey(List<Node> values, BiFunction<List<Node>, Node, Node> body) {
        Parameter nulls = Java.variable(long.class);
        CodeBlock block = new CodeBlock();
        List<Node> parts = new ArrayList<>();
        List<Node> matchable = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            Key key = keys.get(i);
            Node value = PreparedScalars.as(values.get(i), key.type);
            Node mark = new Update(nulls, Nodes.binary(Binary.Operator.OR, nulls, Nodes.constant(1L << i)));
            parts.add(block.let(
                    key.type.isPrimitive()
                            ? Lowering.unlessNull(value, PreparedScalars::encode, Java.then(mark, Nodes.constant(0L)))
                            : Nodes.convert(Lowering.value(value), key.type)));
            if (key.strict) {
                matchable.add(key.type.isPrimitive() ? hasNone(nulls, 1L << i) : Nodes.not(Nodes.isNull(parts.get(i))));
            }
        }
        Node found = body.apply(parts, nulls);
        Node result = matchable.isEmpty()
                ? found
                : Nodes.conditional(Nodes.logical(Logical.Operator.AND, matchable), found, Nodes.constant(-1));
        return new Mutable(nulls, Nodes.constant(0L), block.end(result));
    }

    private Node hash(List<Node> parts) {
        return KeyCode.combine(IntStream.range(0, parts.size())
                .mapToObj(i -> KeyCode.hash(parts.get(i), keys.get(i).sameness))
                .toList());
    }

    private Node probe(List<Node> parts, Node nulls, Node hash, boolean adds) {
        List<Node> same = new ArrayList<>();
        CodeBlock insertion = new CodeBlock();
        insertion.let(entry, Java.call(table, "add", hash));
        for (int i = 0; i < parts.size(); i++) {
            same.add(KeyCode.same(parts.get(i), stored.get(i).get(), keys.get(i).sameness));
            insertion.run(stored.get(i).set(parts.get(i)));
        }
        if (storedNulls != null) {
            same.add(Java.equal(nulls, storedNulls.get()));
            insertion.run(storedNulls.set(nulls));
        }
        Node loop = new Loop(Nodes.and(
                Nodes.not(Java.isNegative(entry)),
                Nodes.not(Nodes.logical(Logical.Operator.AND, same)),
                Java.doing(new Update(entry, Java.call(table, "next", entry)))));
        Node found = new Mutable(entry, Java.call(table, "first", hash), Java.then(loop, entry));
        return adds ? Java.let(found, at -> Nodes.conditional(Java.isNegative(at), insertion.end(entry), at)) : found;
    }

    private static Node hasNone(Node bits, long mask) {
        return Java.isZero(Nodes.binary(Binary.Operator.AND, bits, Nodes.constant(mask)));
    }
}
