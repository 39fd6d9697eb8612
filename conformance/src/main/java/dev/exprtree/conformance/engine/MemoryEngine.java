package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

final class MemoryEngine extends Engine {
    MemoryEngine() {
        super("memory");
    }

    @Override
    public Store load(DataSet data) {
        return new Store() {
            private final Map<Class<?>, List<?>> lists = new ConcurrentHashMap<>();

            @Override
            @SuppressWarnings("unchecked") // Each list is kept under the class of its elements.
            public <T> Query<T> from(Class<T> type) {
                return InMemory.from((List<T>) lists.computeIfAbsent(type, data::objects));
            }
        };
    }
}
