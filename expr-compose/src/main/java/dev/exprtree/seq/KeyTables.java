package dev.exprtree.seq;

import dev.exprtree.relation.KeyMap;
import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hash tables of the operators, which stay quick when many keys have one hash. */
final class KeyTables {
    private KeyTables() {}

    static <K extends @Nullable Object, V extends @Nullable Object> KeyMap<K, V> map() {
        return new KeyMap<>(false, Equivalence::identityOf);
    }

    static <K extends @Nullable Object, V extends @Nullable Object> KeyMap<K, V> linkedMap() {
        return new KeyMap<>(true, Equivalence::identityOf);
    }

    static <K extends @Nullable Object> Set<K> set() {
        return Collections.newSetFromMap(map());
    }
}
