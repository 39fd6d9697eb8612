package dev.exprtree.text;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.plan.Schemas;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Structure;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.types.Arguments;
import dev.exprtree.types.Types;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a row that text may name, and the way from such text to expressions. Text reaches only these fields and
 * a short list of methods, and its values become bind parameters, so it may come from strangers. Bad text gets a
 * {@link TextException}. An instance is immutable and remembers the texts that it has read, so keep it.
 *
 * @param <T> the row
 */
public final class Fields<T> {
    private static final Object[] NO_ARGUMENTS = {};

    private final Class<?> type;
    private final FieldSet fields;
    private final TextLimits limits;
    private final TemplateCache cache = new TemplateCache();

    private Fields(Class<?> type, FieldSet fields, TextLimits limits) {
        this.type = type;
        this.fields = fields;
        this.limits = limits;
    }

    /** Lists properties of a class, or paths such as {@code customer.country} and, through a list, {@code lines.price}. */
    public static <T> Fields<T> of(Class<T> type, String... paths) {
        return listed(ClassStructure.of(Arguments.required(type, "type")), paths);
    }

    /** Lists columns of a query's rows, whose schema may be known only at run time. */
    public static <T> Fields<T> of(Query<T> query, String... paths) {
        return listed(structureOf(query), paths);
    }

    /** Lists every property of a class, and every property of the objects that those lead to. */
    public static <T> Fields<T> all(Class<T> type) {
        return all(ClassStructure.of(Arguments.required(type, "type")));
    }

    /** Lists every column of a query's rows, whose schema may be known only at run time. */
    public static <T> Fields<T> all(Query<T> query) {
        return all(structureOf(query));
    }

    private static Structure structureOf(Query<?> query) {
        Structure structure =
                Schemas.structureOf(Arguments.required(query, "query").closure());
        if (structure.type() == Object.class) {
            throw new ExprException("The query does not know the class of its rows. Give Fields the class instead.");
        }
        return structure;
    }

    private static <T> Fields<T> listed(Structure structure, String[] paths) {
        FieldSet listed = FieldSet.listed(structure, Arrays.asList(Arguments.required(paths, "paths")));
        return new Fields<>(structure.type(), listed, TextLimits.DEFAULT);
    }

    private static <T> Fields<T> all(Structure structure) {
        return new Fields<>(structure.type(), FieldSet.all(structure), TextLimits.DEFAULT);
    }

    /** Adds an alias or a computed field, in place of any field of that name. */
    public <V> Fields<T> with(String name, Fn<? super T, V> value) {
        return with(name, Expr.function(Arguments.required(value, "value")));
    }

    /** As the overload that takes a lambda. */
    public Fields<T> with(String name, Expr<? extends Function<? super T, ?>> value) {
        return withComputed(name, Arguments.required(value, "value"));
    }

    /** Adds a condition as a field that is true or false. */
    public Fields<T> withCondition(String name, Pred<? super T> condition) {
        return withCondition(name, Expr.predicate(Arguments.required(condition, "condition")));
    }

    /** As the overload that takes a lambda. */
    public Fields<T> withCondition(String name, Expr<? extends Predicate<? super T>> condition) {
        return withComputed(name, Arguments.required(condition, "condition"));
    }

    private Fields<T> withComputed(String name, Expr<?> function) {
        if (Lexer.strip(Arguments.required(name, "name")).isEmpty() || name.contains(".")) {
            throw new ExprException("A field's name must not be blank or hold a dot, but is '" + name + "'");
        }
        return new Fields<>(type, fields.with(ListedField.computed(name, function.closure())), limits);
    }

    /** Returns the same fields with other limits. */
    public Fields<T> withLimits(TextLimits others) {
        return new Fields<>(type, fields, Arguments.required(others, "limits"));
    }

    /** Returns the names with which a path may start, in the order in which they were listed. */
    public List<String> names() {
        return List.copyOf(fields.names());
    }

    /** Reads a condition, in which {@code ?1} or {@code ?} is an argument. Null or blank text matches everything. */
    public Expr<Predicate<T>> filter(@Nullable String text, @Nullable Object... arguments) {
        String source = text == null ? "" : text;
        // Java passes a lone null as the array itself.
        @Nullable Object[] given = arguments == null ? new Object[1] : arguments;
        List<Class<?>> types = given.length == 0 ? List.of() : typesOf(given);
        Object key = given.length == 0 ? source : new Request("filter", source, types);
        Template template = cache.get(key, source.length());
        if (template == null) {
            template = translation().filter(source, types);
            keep(key, source.length(), types, template);
        }
        return Expr.ofClosure(template.bind(given));
    }

    /** Makes the condition of a form's field, converting a text value to the field's type. */
    public Expr<Predicate<T>> condition(String path, String operator, @Nullable Object value) {
        List<ListedField> steps = fields.along(Arguments.required(path, "path"), limits);
        FormCondition condition = FormCondition.of(steps, Arguments.required(operator, "operator"), value);
        return filter(condition.text(), condition.arguments().toArray());
    }

    /** Reads sort keys. Null or blank text gives the ordering that changes nothing. */
    public Ordering<T> ordering(@Nullable String text) {
        String source = text == null ? "" : text;
        return Ordering.ofClosure(
                cached(new Request("ordering", source, List.of()), source.length(), each -> each.ordering(source)));
    }

    /** Reads an expression of any type, such as {@code price * quantity}. */
    public Expr<Function<T, Object>> selector(String text) {
        return selector(text, Object.class);
    }

    /** Reads an expression that must have, or widen to, a type. */
    public <R> Expr<Function<T, R>> selector(String text, Class<R> result) {
        Class<?> boxed = Types.box(Arguments.required(result, "result"));
        Request key = new Request("selector", Arguments.required(text, "text"), List.of(boxed));
        return Expr.ofClosure(cached(key, text.length(), each -> each.selector(text, boxed)));
    }

    /** Selects fields into a {@link Row}, under their listed names. It serves as a group key too. */
    public Expr<Function<T, Row>> projection(List<String> names) {
        List<String> copy = copyOf(names);
        return Expr.ofClosure(cached(new Request("row", copy, List.of()), lengthOf(copy), each -> each.row(copy)));
    }

    /** Selects fields into a record or a bean: {@code customer.city} fills {@code customerCity}, or else {@code city}. */
    public <R> Expr<Function<T, R>> projection(List<String> names, Class<R> result) {
        List<String> copy = copyOf(names);
        Request key = new Request("object", copy, List.of(Arguments.required(result, "result")));
        return Expr.ofClosure(cached(key, lengthOf(copy), each -> each.object(copy, result)));
    }

    /** Returns a selector for each name, as {@code groupByExcept} takes them. */
    public List<Expr<Function<T, Object>>> properties(List<String> names) {
        return copyOf(names).stream()
                .map(name -> Expr.<Function<T, Object>>ofClosure(
                        cached(new Request("property", name, List.of()), name.length(), each -> each.property(name))))
                .toList();
    }

    @Override
    public String toString() {
        return "Fields" + names();
    }

    private TextTranslation translation() {
        return new TextTranslation(type, fields, limits);
    }

    private Closure cached(Request key, int length, Function<TextTranslation, Template> work) {
        Template template = cache.get(key, length);
        if (template == null) {
            template = work.apply(translation());
            keep(key, length, key.types, template);
        }
        return template.bind(NO_ARGUMENTS);
    }

    /** A class of a loader younger than the row's would be pinned by the key. */
    private void keep(Object key, int length, List<Class<?>> types, Template template) {
        Scope scope = Scope.of(type);
        if (types.stream().allMatch(each -> scope.merge(Scope.of(each)) == scope)) {
            cache.put(key, length, template);
        }
    }

    private static List<Class<?>> typesOf(@Nullable Object[] arguments) {
        Class<?>[] types = new Class<?>[arguments.length];
        for (int i = 0; i < types.length; i++) {
            Object argument = arguments[i];
            types[i] = argument == null
                    ? Void.class
                    : argument instanceof Collection<?> ? Collection.class : Types.classOf(argument);
        }
        return Arrays.asList(types);
    }

    private List<String> copyOf(List<String> names) {
        Arguments.required(names, "names").forEach(name -> Arguments.required(name, "names"));
        if (lengthOf(names) > limits.length()) {
            Lexer.requireShort(String.join(",", names), limits);
        }
        return List.copyOf(names);
    }

    private static int lengthOf(List<String> names) {
        long length = names.size() - 1L;
        for (String name : names) {
            length += name.length();
        }
        return (int) Math.min(length, Integer.MAX_VALUE);
    }

    private record Request(String kind, Object text, List<Class<?>> types) {}
}
