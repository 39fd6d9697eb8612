package dev.exprtree.relation;

import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;

/** The names and types of a {@link Row}'s values. */
public record RowStructure(List<Column> properties) implements Structure {
    private static final Method GET = Types.method(Row.class, "get", String.class);
    private static final Method ROW = Types.method(Row.Layout.class, "row", Object[].class);

    /** One named value; its type is never a primitive, and is {@code Object} if nothing tells. */
    public record Column(String name, Class<?> type) implements Property {
        @Override
        public Node read(Node target) {
            return Nodes.convert(Nodes.call(Nodes.coerce(target, Row.class), GET, Nodes.constant(name)), type);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    @Override
    public Class<?> type() {
        return Row.class;
    }

    @Override
    public Node build(List<Node> values) {
        Row.Layout layout = Row.layout(properties.stream().map(Column::name).toList());
        List<Node> boxed =
                values.stream().map(value -> Nodes.coerce(value, Object.class)).toList();
        return Nodes.call(Nodes.captured(layout, Row.Layout.class), ROW, Nodes.array(Object[].class, boxed));
    }
}
