package dev.exprtree.sql.translate;

import dev.exprtree.Expr;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.model.Likeness;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.plan.ResultAccess;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a reader asks for, which become the statement's. Where more statements must follow, the reader
 * finds them in a buffer that was filled from the cursor.
 */
final class ResultColumns {
    private final Select select;
    private final ResultAccess access;
    private final boolean isBuffered;
    private final Parameter cursor;
    private final Parameter buffer = Nodes.parameter("buffer", Object[].class);
    private final Parameter values = Nodes.parameter("values", Object[].class);
    private final Map<Term, Integer> positions = new HashMap<>();
    private final Map<Read, Integer> places = new LinkedHashMap<>();

    private int bufferSize;

    private record Read(Term term, Class<?> type) {}

    ResultColumns(Select select, ResultAccess access, boolean isBuffered) {
        this.select = select;
        this.access = access;
        this.isBuffered = isBuffered;
        this.cursor = Nodes.parameter("cursor", access.cursorType());
    }

    /** The value of a slot. */
    Node value(Slot slot) {
        return Nodes.index(values, Nodes.constant(slot.index()));
    }

    Node buffered(int place) {
        return Nodes.index(buffer, Nodes.constant(place));
    }

    /** A place in the buffer for what is made later. */
    int reserve() {
        return bufferSize++;
    }

    /** Where the buffer has a column as the given class. */
    private int place(Term term, Class<?> type) {
        position(term);
        return places.computeIfAbsent(new Read(term, type), read -> reserve());
    }

    private int position(Term term) {
        return positions.computeIfAbsent(term, key -> {
            select.columns().add(access.fetched(StoredColumns.orStored(term, Likeness::isFetched)));
            return select.columns().size() - 1;
        });
    }

    /**
     * Reads a column once, as the class or its primitive.
     *
     * @param ifNull the result for NULL, of the type that {@code use} gives; null if that cannot come or needs no care
     */
    Node read(Term term, Class<?> type, UnaryOperator<Node> use, @Nullable Node ifNull) {
        return !isBuffered
                ? fromCursor(term, type, use, ifNull)
                : unlessNull(Nodes.convert(buffered(place(term, type)), type), use, ifNull);
    }

    private Node fromCursor(Term term, Class<?> type, UnaryOperator<Node> use, @Nullable Node ifNull) {
        int position = position(term);
        Node read = access.read(cursor, position, term.type(), type);
        if (ifNull == null || !read.type().isPrimitive()) {
            return unlessNull(read, use, ifNull);
        }
        Parameter value = Nodes.parameter("value", read.type());
        // Most values cannot stand for NULL, which saves asking the driver.
        Node isNull = Nodes.and(mayStandForNull(value), access.wasNull(cursor, position));
        return Nodes.let(value, read, choose(isNull, ifNull, use.apply(value)));
    }

    private static Node mayStandForNull(Node value) {
        if (value.type() == boolean.class) {
            return Nodes.not(value);
        }
        Node number =
                value.type() == byte.class || value.type() == short.class ? Nodes.convert(value, int.class) : value;
        Node isZero =
                Nodes.binary(Binary.Operator.EQUAL, number, Nodes.constant(Types.zero(number.type()), number.type()));
        return number.type() == float.class || number.type() == double.class
                ? Nodes.or(isZero, Nodes.binary(Binary.Operator.NOT_EQUAL, number, number))
                : isZero;
    }

    private static Node unlessNull(Node read, UnaryOperator<Node> use, @Nullable Node ifNull) {
        if (ifNull == null) {
            return use.apply(read);
        }
        Parameter value = Nodes.parameter("value", read.type());
        Node result = use.apply(value);
        return result == value && ifNull instanceof Constant
                ? read
                : Nodes.let(value, read, choose(Nodes.isNull(value), ifNull, result));
    }

    private static Node choose(Node isNull, Node ifNull, Node result) {
        return Nodes.conditional(ifNull.type(), List.of(isNull), List.of(ifNull), result);
    }

    BiFunction<Object, @Nullable Object[], @Nullable Object> compile(Node tree) {
        return compile(isBuffered ? buffer : cursor, tree);
    }

    /** The reader that copies the cursor's row into a buffer. */
    BiFunction<Object, @Nullable Object[], @Nullable Object> compileBuffering() {
        Node none = Nodes.constant(null, Object.class);
        List<Node> cells = new ArrayList<>(Collections.nCopies(bufferSize, none));
        // A key is read even where its owner is missing, so any column may be NULL here.
        places.forEach((read, place) ->
                cells.set(place, fromCursor(read.term, read.type, value -> Nodes.coerce(value, Object.class), none)));
        return compile(cursor, Nodes.array(Object[].class, cells));
    }

    private BiFunction<Object, @Nullable Object[], @Nullable Object> compile(Parameter source, Node tree) {
        return Expr.<BiFunction<Object, @Nullable Object[], @Nullable Object>>of(
                        Nodes.lambda(BiFunction.class, List.of(source, values), tree))
                .compile();
    }
}
