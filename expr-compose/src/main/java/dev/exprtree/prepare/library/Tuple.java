package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Construct;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code List.of(a, b)} or {@code Map.entry(a, b)} as a row, so that a database can select it and group by it. */
public record Tuple(Method factory, List<Part> properties) implements Structure {
    private static final List<String> ENTRY_PARTS = List.of("getKey", "getValue");

    /** An element, named by its position. */
    public record Part(Class<?> owner, int position, Class<?> type) implements Property {
        @Override
        public String name() {
            return owner == List.class ? "get(" + position + ")" : ENTRY_PARTS.get(position);
        }

        @Override
        public Node read(Node target) {
            Node tuple = Nodes.coerce(target, owner);
            Node value = owner == List.class
                    ? Nodes.call(tuple, Types.method(owner, "get", int.class), Nodes.constant(position))
                    : Nodes.call(tuple, Types.method(owner, name()));
            return Nodes.convert(value, type);
        }
    }

    /** The construction that a call with forced operands stands for; null if it makes no tuple. */
    public static @Nullable Node from(Node node) {
        if (!(node instanceof Call call)) {
            return null;
        }
        boolean isEntry = call.method().getDeclaringClass() == Map.class
                && call.method().getName().equals("entry");
        List<Node> values = isEntry ? call.children() : call.type() == List.class ? Chains.listed(call) : null;
        if (values == null) {
            return null;
        }
        List<Part> parts = IntStream.range(0, values.size())
                .mapToObj(i -> new Part(call.type(), i, values.get(i).type()))
                .toList();
        return new Construct(new Tuple(call.method(), parts), values).at(call.location());
    }

    /** The part that a call reads from a tuple; null for any other call. */
    public static @Nullable Node read(Evaluator evaluator, Call call) {
        Node target = call.target();
        Part part = (target != null
                        && evaluator.rows.originOf(target) instanceof Construct origin
                        && origin.structure() instanceof Tuple tuple)
                ? tuple.partReadBy(call)
                : null;
        return (target == null || part == null) ? null : evaluator.rows.read(target, part, call);
    }

    private @Nullable Part partReadBy(Call call) {
        String name = call.method().getName()
                + (call.children().get(call.children().size() - 1) instanceof Constant position
                        ? "(" + position.value() + ")"
                        : "");
        return indexOf(name) < 0 ? null : properties.get(indexOf(name));
    }

    @Override
    public Class<?> type() {
        return factory.getReturnType();
    }

    @Override
    public Node build(List<Node> values) {
        return Nodes.call(null, factory, factory.isVarArgs() ? List.of(Nodes.array(Object[].class, values)) : values);
    }
}
