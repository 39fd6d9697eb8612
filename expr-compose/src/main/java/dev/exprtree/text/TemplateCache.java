package dev.exprtree.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps checked texts for two generations of a fixed weight, so that strangers cannot fill the heap with them. */
final class TemplateCache {
    /** In characters and nodes, for each generation. */
    static final int BUDGET = 250_000;

    private static final int ENTRY_WEIGHT = 100;

    private volatile Map<Object, Template> young = new ConcurrentHashMap<>();
    private volatile Map<Object, Template> old = Map.of();
    private long weight;

    @Nullable
    Template get(Object key, int length) {
        Template template = young.get(key);
        if (template != null) {
            return template;
        }
        template = old.get(key);
        return template == null ? null : put(key, length, template);
    }

    synchronized Template put(Object key, int length, Template template) {
        long added = (long) ENTRY_WEIGHT
                + length
                + template.closure().shape().template().size();
        if (added <= BUDGET) {
            if (weight + added > BUDGET) {
                old = young;
                young = new ConcurrentHashMap<>();
                weight = 0;
            }
            young.put(key, template);
            weight += added;
        }
        return template;
    }
}
