package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Arguments;
import java.lang.reflect.Method;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Checks the overrides that an application gives to a back end, and adds them to a mapping. */
public final class Overrides {
    private static final Pattern FUNCTION_NAME = Pattern.compile("[A-Za-z_]\\w*+(?:\\.[A-Za-z_]\\w*+){0,2}");

    private Overrides() {}

    public static Mapping column(Mapping mapping, Fn<?, ?> property, String column) {
        PropertyPath path =
                PropertyPath.of((Lambda) Lambdas.capture(property, "property").tree());
        return mapping.withColumn(path.owner(), path.path(), Arguments.required(column, "column"));
    }

    public static <V, C> Mapping converter(
            Mapping mapping, Class<V> type, Class<C> columnType, Function<V, C> toColumn, Function<C, V> fromColumn) {
        Codec codec = Codec.converted(
                Arguments.required(type, "type"),
                Arguments.required(columnType, "columnType"),
                untyped(Arguments.required(toColumn, "toColumn")),
                untyped(Arguments.required(fromColumn, "fromColumn")));
        return mapping.withCodec(codec, columnType, toColumn.getClass(), fromColumn.getClass());
    }

    public static Mapping converter(Mapping mapping, Class<?> converter) {
        // Fails now, and not in some later query, if the class is no converter or cannot be created.
        Annotations.codecOf(Arguments.required(converter, "converter"), Object.class);
        return mapping.withConverter(converter);
    }

    @SuppressWarnings("unchecked") // A codec is given only values of its classes.
    private static <A> UnaryOperator<Object> untyped(Function<A, ?> function) {
        return value -> function.apply((A) value);
    }

    public static Mapping function(Mapping mapping, Method method, String function) {
        Arguments.required(method, "method");
        if (SqlFragment.isTemplate(Arguments.required(function, "function"))) {
            SqlFragment.ofCall(function, method);
        } else if (!FUNCTION_NAME.matcher(function).matches()) {
            throw new ExprException("'" + function + "' is not a function's name. Use letters, digits and underscores, "
                    + "after a schema and a dot if need be, or write a template with {0} for the first argument.");
        }
        return mapping.withFunction(method, function);
    }

    /** The method that a method reference names. */
    public static Method methodOf(Object reference) {
        Lambda lambda = (Lambda)
                Lambdas.captureBody(Arguments.required(reference, "method")).tree();
        if (unconverted(lambda.body()) instanceof Call call
                && call.children().stream().map(Overrides::unconverted).toList().equals(lambda.parameters())) {
            return call.method();
        }
        throw Refusals.refuse(lambda, "This is not a reference to a method", "Write it as Type::method.");
    }

    static Node unconverted(Node node) {
        return node instanceof Convert convert ? unconverted(convert.operand()) : node;
    }
}
