package dev.exprtree.sql.dialect;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A row of {@link Spellings}: the usual SQL of some operations, and that of the engines that differ. */
final class Spelling {
    private final List<String> names;
    private final Map<String, Optional<String>> exceptions = new TreeMap<>();
    private String usual = "{0}";

    Spelling(List<String> names) {
        this.names = names;
    }

    Spelling is(String template) {
        usual = template;
        return this;
    }

    Spelling on(String engine, String template) {
        exceptions.put(engine, Optional.of(template));
        return this;
    }

    Spelling on(String engine, String another, String template) {
        return on(engine, template).on(another, template);
    }

    Spelling notOn(String engine) {
        exceptions.put(engine, Optional.empty());
        return this;
    }

    List<String> names() {
        return names;
    }

    String usual() {
        return usual;
    }

    /** The template of each engine that differs; empty for one that cannot do it. */
    Map<String, Optional<String>> exceptions() {
        return exceptions;
    }

    @Nullable
    String templateOn(String engine) {
        return exceptions.getOrDefault(engine, Optional.of(usual)).orElse(null);
    }
}
