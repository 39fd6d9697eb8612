package dev.exprtree.shape;

import dev.exprtree.rewrite.Parameters;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The bounded cache of one class loader. An entry goes to the scope of the youngest loader that it mentions, and only
 * that loader's classes hold the scope, so the cache never keeps a loader alive.
 */
public final class Scope {
    /** For entries that mention only the library and the loaders above it. */
    public static final Scope LIBRARY = new Scope(Scope.class.getClassLoader());

    /** For entries that mention unrelated loaders. It keeps nothing, as either could pin the other. */
    private static final Scope NONE = new Scope(null);

    /** In nodes, for each of two generations. */
    private static final int BUDGET = 250_000;

    /** What an entry weighs besides its nodes; it may hold a generated class. */
    private static final int ENTRY_WEIGHT = 100;

    private static final Map<ClassLoader, WeakReference<Scope>> BY_LOADER = new WeakHashMap<>();
    private static final ClassValue<Scope> BY_CLASS = new ClassValue<>() {
        @Override
        protected Scope computeValue(Class<?> type) {
            synchronized (BY_LOADER) {
                WeakReference<Scope> reference = BY_LOADER.get(type.getClassLoader());
                Scope scope = reference == null ? null : reference.get();
                if (scope == null) {
                    scope = new Scope(type.getClassLoader());
                    BY_LOADER.put(type.getClassLoader(), new WeakReference<>(scope));
                }
                return scope;
            }
        }
    };

    private final @Nullable ClassLoader loader;
    private volatile Map<Object, Entry> young = new ConcurrentHashMap<>();
    private volatile Map<Object, Entry> old = Map.of();
    private long youngWeight;

    private Scope(@Nullable ClassLoader loader) {
        this.loader = loader;
    }

    public static Scope of(Class<?> type) {
        return LIBRARY.descendsFrom(type.getClassLoader()) ? LIBRARY : BY_CLASS.get(type);
    }

    /** The scope that covers every class a tree mentions. */
    public static Scope of(Node tree) {
        Scope scope = of(tree.type());
        if (tree instanceof Call call) {
            scope = scope.merge(of(call.method().getDeclaringClass()));
        } else if (tree instanceof FieldRead read) {
            scope = scope.merge(of(read.field().getDeclaringClass()));
        } else if (tree instanceof InstanceOf test) {
            scope = scope.merge(of(test.testedType()));
        } else if (tree instanceof Constant constant && constant.value() != null) {
            scope = scope.merge(of(
                    constant.value() instanceof Class<?> type
                            ? type
                            : constant.value().getClass()));
        }
        for (Parameter parameter : Parameters.declaredBy(tree)) {
            scope = scope.merge(of(parameter.type()));
        }
        for (Node child : tree.children()) {
            scope = scope.merge(of(child));
        }
        return scope;
    }

    /** The scope that covers both. */
    public Scope merge(Scope other) {
        if (other == this || other == LIBRARY) {
            return this;
        } else if (this == LIBRARY) {
            return other;
        } else if (this == NONE || other == NONE) {
            return NONE;
        }
        return descendsFrom(other.loader) ? this : other.descendsFrom(loader) ? other : NONE;
    }

    private boolean descendsFrom(@Nullable ClassLoader ancestor) {
        for (ClassLoader current = loader; current != null; current = current.getParent()) {
            if (current == ancestor) {
                return true;
            }
        }
        return ancestor == null;
    }

    public @Nullable Object get(Object key) {
        Entry entry = young.get(key);
        if (entry != null) {
            return entry.value;
        }
        entry = old.get(key);
        return entry == null ? null : put(key, entry.value, entry.nodes);
    }

    /** Keeps a value of about that many nodes, until two generations pass without its use. Returns the value. */
    public synchronized <V> V put(Object key, V value, int nodes) {
        if (this != NONE && nodes < BUDGET) {
            if (youngWeight > BUDGET) {
                old = young;
                young = new ConcurrentHashMap<>();
                youngWeight = 0;
            }
            young.put(key, new Entry(value, nodes));
            youngWeight += ENTRY_WEIGHT + nodes;
        }
        return value;
    }

    private record Entry(Object value, int nodes) {}
}
