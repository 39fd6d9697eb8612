package dev.exprtree.prepare;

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
record Tuple(Method factory, List<Part> properties) implements Structure {
    private static final List<String> ENTRY_PARTS = List.of("getKey", "getValue");

    /** An element, named by its position. */
    record Part(Class<?> owner, int position, Class<?> type) implements Property {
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

    /** The construction that a call with forced operands stands for; the call itself if it makes no tuple. */
    static Node from(Call call) {
        boolean isEntry = call.method().getDeclaringClass() == Map.class
                && call.method().getName().equals("entry");
        List<Node> values = isEntry ? call.children() : call.type() == List.class ? CollectionCalls.listed(call) : null;
        if (values == null) {
            return call;
        }
        List<Part> parts = IntStream.range(0, values.size())
                .mapToObj(i -> new Part(call.type(), i, values.get(i).type()))
                .toList();
        return new Construct(new Tuple(call.method(), parts), values).at(call.location());
    }

    /** The part that a call with forced operands reads, or null. */
    @Nullable
    Part partReadBy(Call call) {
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
