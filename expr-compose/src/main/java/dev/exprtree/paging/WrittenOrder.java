package dev.exprtree.paging;

import dev.exprtree.paging.WrittenTerm.Scope;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fingerprint of a query's order, which is part of the cursor format. It is taken from the operators as the user
 * wrote them, because the prepared form differs between back ends and between releases. Filters and includes are no part of it, nor
 * is a projection, except where a key reads it.
 */
final class WrittenOrder {
    private static final Set<Operator> DROPPING_ROWS = EnumSet.of(
            Operator.WHERE,
            Operator.HAVING,
            Operator.SKIP,
            Operator.LIMIT,
            Operator.DISTINCT,
            Operator.DISTINCT_BY,
            Operator.INTERSECT,
            Operator.INTERSECT_BY,
            Operator.EXCEPT,
            Operator.EXCEPT_BY,
            Operator.MIN_ITEMS_BY,
            Operator.MAX_ITEMS_BY);
    private static final Set<Operator> STARTING_A_SORT = EnumSet.of(Operator.ORDER_BY, Operator.ORDER_BY_DESCENDING);
    private static final Set<Operator> EXTENDING_A_SORT = EnumSet.of(Operator.THEN_BY, Operator.THEN_BY_DESCENDING);
    private static final Set<Operator> JOINS = EnumSet.of(Operator.JOIN, Operator.LEFT_JOIN, Operator.FULL_JOIN);

    private final Scope scope;
    private final Map<Node, WrittenTerm> rows = new IdentityHashMap<>();
    private final Map<Node, Long> stages = new IdentityHashMap<>();
    private final CapturedValues captured = new CapturedValues();
    private final long fingerprint;

    WrittenOrder(Closure query) {
        scope = Scope.of(query, captured);
        fingerprint = order(Inclusion.skip(query.shape().template()));
    }

    long fingerprint() {
        return fingerprint;
    }

    /** Whether every query of the same shape has this order, as no value took part. */
    boolean isFixed() {
        return !captured.wereRead();
    }

    static @Nullable Operator operatorOf(Node node) {
        return node instanceof Extension call && Extension.detailOf(call) instanceof Operator operator
                ? operator
                : null;
    }

    private static boolean sorts(@Nullable Operator operator) {
        return STARTING_A_SORT.contains(operator) || EXTENDING_A_SORT.contains(operator);
    }

    private static Node input(Node call) {
        return Inclusion.skip(call.children().get(0));
    }

    private long order(Node query) {
        Operator operator = operatorOf(query);
        if (operator == null) {
            return row(query).fingerprint();
        }
        List<Long> keys = sorts(operator) ? keys(query) : List.of();
        if (!keys.isEmpty()) {
            return Fingerprint.of("sort", keys.stream().mapToLong(key -> key).toArray());
        }
        boolean keepsOrder = sorts(operator) || operator == Operator.SELECT || DROPPING_ROWS.contains(operator);
        return keepsOrder ? order(input(query)) : stage(query, operator);
    }

    /** The keys of a sort and of those that it extends, alike whether they came as lambdas, an ordering or text. */
    private List<Long> keys(Node sort) {
        Operator operator = operatorOf(sort);
        List<Long> keys = new ArrayList<>();
        if (EXTENDING_A_SORT.contains(operator) && sorts(operatorOf(input(sort)))) {
            keys.addAll(keys(input(sort)));
        }
        boolean descending = operator == Operator.ORDER_BY_DESCENDING || operator == Operator.THEN_BY_DESCENDING;
        Node operand = sort.children().get(1);
        SortKeys written = operand instanceof SortKeys ordering
                ? ordering
                : new SortKeys(List.of(operand), List.of(descending ? Direction.DESCENDING : Direction.ASCENDING));
        for (int i = 0; i < written.children().size(); i++) {
            WrittenTerm key = scope.apply(written.children().get(i), List.of(row(input(sort))));
            keys.add(Fingerprint.of(ReleasedSignature.of(written.directions().get(i)), key.fingerprint()));
        }
        return keys;
    }

    private WrittenTerm row(Node query) {
        WrittenTerm row = rows.get(query);
        if (row == null) {
            row = findRow(query);
            rows.put(query, row);
        }
        return row;
    }

    private WrittenTerm findRow(Node query) {
        Operator operator = operatorOf(query);
        if (operator == null) {
            return scope.term(query);
        } else if (sorts(operator) || DROPPING_ROWS.contains(operator)) {
            return row(input(query));
        }
        Lambda result = resultOf(query);
        if (result == null) {
            return scope.opaque(() -> stage(query, operator));
        }
        List<WrittenTerm> arguments = result.parameters().size() == 1
                ? List.of(row(input(query)))
                : IntStream.range(0, result.parameters().size())
                        .mapToObj(i -> scope.opaque(() -> Fingerprint.of("argument", i, stage(query, operator))))
                        .toList();
        return scope.apply(result, arguments).asRow();
    }

    /** The function that makes an operator's rows, if it has one. */
    private static @Nullable Lambda resultOf(Node call) {
        return call.children().get(call.children().size() - 1) instanceof Lambda last
                        && (operatorOf(call) == Operator.SELECT
                                || last.parameters().size() > 1)
                ? last
                : null;
    }

    /** An operator that makes new rows, without its result function and without a join's condition. */
    private long stage(Node call, Operator operator) {
        Long known = stages.get(call);
        if (known != null) {
            return known;
        }
        int count = JOINS.contains(operator) ? 2 : call.children().size() - (resultOf(call) == null ? 0 : 1);
        long[] operands = new long[count];
        for (int i = 0; i < count; i++) {
            Node operand = Inclusion.skip(call.children().get(i));
            operands[i] = operatorOf(operand) == null
                    ? scope.term(operand).fingerprint()
                    : Fingerprint.of("rows", row(operand).fingerprint(), order(operand));
        }
        long stage = Fingerprint.of(operator.name(), operands);
        stages.put(call, stage);
        return stage;
    }
}
