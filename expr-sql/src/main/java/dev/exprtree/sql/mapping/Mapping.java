package dev.exprtree.sql.mapping;

import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.tree.Call;
import dev.exprtree.types.Types;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The application's overrides. Immutable, and compared by identity: plans are cached for each instance. */
public final class Mapping {
    /** The methods that compare two times, with the operator of each. */
    public static final Map<String, String> TIME_TESTS =
            Map.of("isBefore", "<", "isAfter", ">", "isEqual", "=", "before", "<", "after", ">");

    private final WeakReference<Object> database;
    private final Map<Object, Object> settings;
    private final Scope scope;

    private enum Flag {
        SCHEMA,
        COLUMN_COLLATION,
        FILTERS
    }

    /** A condition on the rows of a class and its subclasses. Its values come with each query. */
    public record ClassFilter(Class<?> type, Shape condition) {}

    private record Filtered(Mapping mapping, ClassFilter filter) {}

    private record TableOf(Class<?> type) {}

    private record ColumnOf(Class<?> type, String path) {}

    private record CodecOf(Class<?> type) {}

    private record AutoConverter(Class<?> type) {}

    /** No overrides, for the database that the given object leads to. The object is not kept alive. */
    public Mapping(Object database) {
        this(new WeakReference<>(database), Map.of(), Scope.LIBRARY);
    }

    private Mapping(WeakReference<Object> database, Map<Object, Object> settings, Scope scope) {
        this.database = database;
        this.settings = settings;
        this.scope = scope;
    }

    private Mapping with(Object key, Object value, Class<?>... mentioned) {
        Map<Object, Object> more = new HashMap<>(settings);
        more.put(key, value);
        Scope wider = scope;
        for (Class<?> type : mentioned) {
            wider = wider.merge(Scope.of(type));
        }
        return new Mapping(database, more, wider);
    }

    /** The same overrides, for another database. */
    public Mapping forDatabase(Object other) {
        return new Mapping(new WeakReference<>(other), settings, scope);
    }

    public Mapping withSchema(String schema) {
        return with(Flag.SCHEMA, schema);
    }

    public Mapping withColumnCollation() {
        return with(Flag.COLUMN_COLLATION, true);
    }

    public Mapping withTable(Class<?> type, String table) {
        return with(new TableOf(type), table, type);
    }

    /** The path is a property's name, after those of the embedded values that hold it, with dots between. */
    public Mapping withColumn(Class<?> type, String path, String column) {
        return with(new ColumnOf(type, path), column, type);
    }

    /** Stores a class's values through a codec, which keeps objects of the other given classes. */
    public Mapping withCodec(Codec codec, Class<?>... mentioned) {
        Class<?>[] all =
                Stream.concat(Stream.of(codec.type()), Stream.of(mentioned)).toArray(Class<?>[]::new);
        return with(new CodecOf(codec.type()), codec, all);
    }

    Mapping withConverter(Class<?> converter) {
        return with(new AutoConverter(converter), true, converter);
    }

    /** The JPA converters that apply to each property of their class. */
    List<Class<?>> converters() {
        return settings.keySet().stream()
                .<Class<?>>flatMap(key -> key instanceof AutoConverter own ? Stream.of(own.type) : Stream.empty())
                .toList();
    }

    public Mapping withFunction(Method method, String function) {
        return with(method, function, method.getDeclaringClass());
    }

    /** Gives the same mapping for the same filter, so that plans are shared whatever values the filter captures. */
    public Mapping withFilter(Class<?> type, Shape condition) {
        Filtered key = new Filtered(this, new ClassFilter(type, condition));
        Scope wider = scope.merge(Scope.of(type)).merge(condition.scope());
        if (wider.get(key) instanceof Mapping known) {
            return known;
        }
        List<ClassFilter> all =
                Stream.concat(filters().stream(), Stream.of(key.filter)).toList();
        return wider.put(key, new Mapping(database, with(Flag.FILTERS, all).settings, wider), settings.size());
    }

    /** The filters, in the order in which they were added. */
    @SuppressWarnings("unchecked") // Only withFilter writes that setting.
    public List<ClassFilter> filters() {
        return (List<ClassFilter>) settings.getOrDefault(Flag.FILTERS, List.of());
    }

    public boolean isOfSameDatabase(Mapping other) {
        Object own = database.get();
        return database == other.database || (own != null && own == other.database.get());
    }

    /** The cache that may hold this mapping without keeping a class loader alive. */
    public Scope scope() {
        return scope;
    }

    public @Nullable String schema() {
        return (String) settings.get(Flag.SCHEMA);
    }

    public boolean usesColumnCollation() {
        return settings.containsKey(Flag.COLUMN_COLLATION);
    }

    public @Nullable String function(Method method) {
        return (String) settings.get(method);
    }

    /** How a class is stored where no column says otherwise; null if it is not a value of one column. */
    public @Nullable Codec codec(Class<?> type) {
        Codec own = (Codec) settings.get(new CodecOf(Types.box(type)));
        own = own != null ? own : Codec.standard(type);
        return own != null ? own : JdkCodecs.of(type);
    }

    /** Whether a method compares two values of a class whose converter, as it must, keeps their order. */
    public boolean ordersConverted(Method method) {
        Class<?> declaring = method.getDeclaringClass();
        Class<?> owner = declaring == ChronoZonedDateTime.class ? ZonedDateTime.class : declaring;
        boolean isTimeTest = Types.isPlatform(owner) && TIME_TESTS.containsKey(method.getName());
        return (isTimeTest || (method.getName().equals("compareTo") && Comparable.class.isAssignableFrom(owner)))
                && method.getParameterCount() == 1
                && isConverted(owner);
    }

    /** As the other overload, also where generic code calls {@code Comparable.compareTo} on such a class. */
    public boolean ordersConverted(Call call) {
        return ordersConverted(call.method())
                || (call.method().getDeclaringClass() == Comparable.class
                        && call.children().stream()
                                .anyMatch(operand -> isConverted(
                                        Overrides.unconverted(operand).type())));
    }

    private boolean isConverted(Class<?> type) {
        return settings.containsKey(new CodecOf(type)) || JdkCodecs.of(type) != null;
    }

    /** Rows are built of exactly their mapped class, so only a type that has no instances of its own is in doubt. */
    public boolean mayHaveSubclasses(Class<?> rowType) {
        return Modifier.isAbstract(rowType.getModifiers()) || rowType.isEnum() || codec(rowType) != null;
    }

    @Nullable
    String table(Class<?> type) {
        return (String) settings.get(new TableOf(type));
    }

    @Nullable
    String column(Class<?> type, String path) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            if (settings.get(new ColumnOf(owner, path)) instanceof String column) {
                return column;
            }
        }
        return null;
    }
}
