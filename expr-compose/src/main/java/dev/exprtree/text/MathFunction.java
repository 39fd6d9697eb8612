package dev.exprtree.text;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The functions of {@code Math} that text may call. They take decimals too. */
enum MathFunction {
    ABS(1, null),
    MIN(2, null),
    MAX(2, null),
    FLOOR(1, RoundingMode.FLOOR),
    CEIL(1, RoundingMode.CEILING),
    ROUND(1, RoundingMode.HALF_UP),
    SQRT(1, null);

    static final NameIndex<MathFunction> BY_NAME = new NameIndex<>(
            Arrays.stream(values())
                    .collect(Collectors.toMap(MathFunction::javaName, each -> each, (a, b) -> a, LinkedHashMap::new)),
            "function");

    private final int arity;
    private final @Nullable RoundingMode rounding;

    MathFunction(int arity, @Nullable RoundingMode rounding) {
        this.arity = arity;
        this.rounding = rounding;
    }

    private String javaName() {
        return name().toLowerCase(Locale.ROOT);
    }

    Node call(Typer typer, Token name, List<CheckedOperand> arguments) {
        AllowedMethods.requireCount(name, arguments.size(), arity);
        Class<?> kind = TypedArithmetic.numberType(typer, arguments.get(0), arguments.get(arity - 1));
        Class<?> type = this == SQRT || (rounding != null && kind == float.class) ? double.class : kind;
        List<Node> values =
                arguments.stream().map(argument -> typer.as(argument, type)).toList();
        Node first = values.get(0);
        if (rounding != null && Numbers.isWhole(type)) {
            return first;
        } else if (type.isPrimitive()) {
            Class<?>[] parameters = Collections.nCopies(arity, type).toArray(new Class<?>[0]);
            return Nodes.call(null, Types.method(Math.class, javaName(), parameters), values);
        } else if (rounding != null) {
            Method setScale = Types.method(type, "setScale", int.class, RoundingMode.class);
            return Nodes.call(first, setScale, Nodes.constant(0), Nodes.constant(rounding));
        }
        return arity == 1
                ? Nodes.call(first, Types.method(type, javaName()))
                : Nodes.call(first, Types.method(type, javaName(), type), values.get(1));
    }
}
