package dev.exprtree.prepare.evaluate;

import dev.exprtree.Expr;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.Operators;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls that are links of a chain, which is prepared whole when its last link is reached. */
public final class Chains {
    private static final List<Class<?>> LINKS = List.of(
            Operators.class,
            BaseStream.class,
            Optional.class,
            OptionalInt.class,
            OptionalLong.class,
            OptionalDouble.class,
            Expr.class);
    private static final Set<Class<?>> LISTING = Set.of(List.class, Set.class, Arrays.class, Stream.class);

    private Chains() {}

    /** Whether a call that returns this type is usually a link. */
    public static boolean isLink(Class<?> type) {
        return LINKS.stream().anyMatch(kind -> kind.isAssignableFrom(type));
    }

    public static boolean isStream(Class<?> type) {
        return BaseStream.class.isAssignableFrom(type);
    }

    /** Whether a later call may absorb this one, so that its operands are not forced yet. */
    static boolean isOpen(Node node) {
        return node instanceof Call call
                && (isLink(call.type()) || call.method().getDeclaringClass() == Expr.class || listed(call) != null);
    }

    /** Whether this is a query, or an optional that one gives, which only describes a subquery. */
    static boolean isQuery(Node node) {
        return node instanceof Call call
                && isLink(call.type())
                && (Operator.of(call.method()) != null
                        || (call.target() != null && isQuery(call.children().get(0))));
    }

    /** The node without the casts and the marks around it. */
    public static Node asWritten(Node node) {
        Node inner = Trees.uncast(node);
        return (inner instanceof Exposed || inner instanceof EachRow)
                ? asWritten(inner.children().get(0))
                : inner;
    }

    /** The query on which this node calls {@code toList()}; null if it is no such call. */
    public static @Nullable Node listedQuery(Node node) {
        Node object = node instanceof Exposed exposed ? exposed.object() : node;
        return object instanceof Call call
                        && Operators.class.isAssignableFrom(call.method().getDeclaringClass())
                        && call.method().getName().equals("toList")
                ? call.target()
                : null;
    }

    /** The elements of {@code List.of(a, b)} and its kin, or of its stream; null for anything else. */
    public static @Nullable List<Node> listed(Node node) {
        if (!(node instanceof Call call)) {
            return null;
        }
        String name = call.method().getName();
        if (call.target() != null) {
            return name.equals("stream") ? listed(call.children().get(0)) : null;
        } else if (!LISTING.contains(call.method().getDeclaringClass())
                || !(name.equals("of") || name.equals("asList"))) {
            return null;
        } else if (!call.method().isVarArgs()) {
            return call.arguments();
        }
        return (call.children().get(0) instanceof NewArray array && !array.isSized()) ? array.children() : null;
    }
}
