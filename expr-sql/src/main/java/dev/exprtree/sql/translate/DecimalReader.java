package dev.exprtree.sql.translate;

import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Builds the Java that reads a computed decimal and gives it its {@link JavaScale}. */
final class DecimalReader {
    private static final Method STRIP = Types.method(BigDecimal.class, "stripTrailingZeros");
    private static final Method APPLY = Types.method(BiFunction.class, "apply", Object.class, Object.class);
    private static final BiFunction<BigDecimal, Integer, BigDecimal> RESCALE = DecimalReader::rescale;

    private final ResultColumns columns;

    DecimalReader(ResultColumns columns) {
        this.columns = columns;
    }

    Node read(Scalar decimal, Class<?> type) {
        return Nodes.coerce(read(decimal.term(), decimal.javaScale()), type);
    }

    private Node read(Term term, JavaScale scale) {
        if (scale instanceof JavaScale.OfSum sum) {
            return columns.read(
                    sum.total(),
                    BigDecimal.class,
                    value -> rescaled(value, Nodes.constant(sum.most())),
                    Nodes.captured(BigDecimal.ZERO, BigDecimal.class));
        }
        UnaryOperator<Node> use = value -> {
            if (scale instanceof JavaScale.PerRow perRow) {
                return columns.read(perRow.term(), Integer.class, digits -> rescaled(value, digits), null);
            } else if (scale instanceof JavaScale.Fixed) {
                return rescaled(value, Nodes.constant(scale.most()));
            }
            return scale instanceof JavaScale.Stripped ? Nodes.call(value, STRIP) : value;
        };
        return columns.read(
                term, BigDecimal.class, use, term.nullable() ? Nodes.constant(null, BigDecimal.class) : null);
    }

    private static Node rescaled(Node value, Node scale) {
        Node call = Nodes.call(
                Nodes.captured(RESCALE, BiFunction.class),
                APPLY,
                Nodes.coerce(value, Object.class),
                Nodes.coerce(scale, Object.class));
        return Nodes.convert(call, BigDecimal.class);
    }

    /** SQLite can hold more digits than its column declares, and none of them is dropped. */
    private static BigDecimal rescale(BigDecimal value, int scale) {
        int needed = value.scale() <= scale || value.signum() == 0
                ? scale
                : value.stripTrailingZeros().scale();
        return value.setScale(Math.max(scale, needed), RoundingMode.UNNECESSARY);
    }
}
