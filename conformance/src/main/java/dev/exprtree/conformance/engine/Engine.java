package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.DataSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A back end under test. Another module adds one by naming it in {@code META-INF/services}. */
public abstract class Engine {
    private final String name;
    private final Map<DataSet, Store> stores = new HashMap<>();

    protected Engine(String name) {
        this.name = name;
    }

    /** Returns the name by which {@code -Dexprtree.engines} selects this engine. */
    public final String name() {
        return name;
    }

    public final boolean is(String... names) {
        return List.of(names).contains(name);
    }

    /** Returns the loaded data set, which all tests share and none may change. */
    public final synchronized Store store(DataSet data) {
        return stores.computeIfAbsent(data, this::load);
    }

    /** Loads a fresh copy of the data set. */
    public abstract Store load(DataSet data);

    @Override
    public final String toString() {
        return name;
    }
}
