package dev.exprtree.paging;

import dev.exprtree.ExprException;
import dev.exprtree.property.Property;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys that the cursors of one plan hold: those of its order, up to the first that has no text. */
final class KeyLayout {
    private final List<Lambda> keys;
    private final List<Lambda> releasedKeys;

    /** The keys that version 1 held with the spaces that fill a CHAR column. */
    private final List<Lambda> paddedKeys;

    private final int releasedSignature;
    private final boolean isUnique;
    private final String tieBreakers;
    private volatile @Nullable Long fixedOrder;

    /** The order ends with the tie-breakers. Version 1 ended it with the whole primary key. */
    KeyLayout(
            Relation query, SortKeys sort, SortKeys tieBreakers, SortKeys primaryKey, Predicate<Lambda> dropsPadding) {
        SortKeys releasedOrder = sort.then(primaryKey);
        this.keys = held(sort.then(tieBreakers));
        this.releasedKeys = held(releasedOrder);
        this.paddedKeys = releasedKeys.stream().filter(dropsPadding).toList();
        this.isUnique = !primaryKey.children().isEmpty()
                && releasedKeys.size() == releasedOrder.children().size();
        this.releasedSignature = ReleasedSignature.of(query, releasedOrder);
        this.tieBreakers = tieBreakers.children().stream()
                .map(key -> propertyOf((Lambda) key).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(","));
    }

    private static List<Lambda> held(SortKeys order) {
        return IntStream.range(0, order.children().size())
                .mapToObj(order::key)
                .takeWhile(key -> KeyText.canHold(Keyset.typeOf(key)))
                .toList();
    }

    /** The name of the row's own property that the key is; empty if it is anything else. */
    static String propertyOf(Lambda key) {
        List<Property> path = pathOf(key);
        return path.size() == 1 ? path.get(0).name() : "";
    }

    /** The properties that lead from the row to the key; empty if it is computed. */
    static List<Property> pathOf(Lambda key) {
        Node node = key.body();
        while (node instanceof Convert cast
                && Types.box(cast.type()) == Types.box(cast.operand().type())) {
            node = cast.operand();
        }
        List<Property> path = new ArrayList<>();
        while (node instanceof PropertyRead read) {
            path.add(0, read.property());
            node = read.target();
            while (node instanceof Convert cast) {
                node = cast.operand();
            }
        }
        return node == key.parameters().get(0) ? path : List.of();
    }

    int size() {
        return keys.size();
    }

    /** Whether the keys are known to differ from row to row. */
    boolean isUnique() {
        return isUnique;
    }

    boolean hasText() {
        return keys.stream().anyMatch(key -> Keyset.typeOf(key) == String.class);
    }

    /** What a cursor of this query carries to name its order. */
    long order(Closure query) {
        Long fixed = fixedOrder;
        if (fixed != null) {
            return fixed;
        }
        WrittenOrder written = new WrittenOrder(query);
        long order = Fingerprint.of(tieBreakers, written.fingerprint());
        if (written.isFixed()) {
            fixedOrder = order;
        }
        return order;
    }

    /** The values of a cursor's keys, if it belongs to this order. */
    List<@Nullable Object> open(PageCursor cursor, long order, boolean inMemory) {
        boolean isReleased = cursor.version() == PageCursor.RELEASED;
        List<Lambda> written = isReleased ? releasedKeys : keys;
        boolean onlyCounts = !isReleased && cursor.keys().isEmpty();
        if (cursor.order() != (isReleased ? releasedSignature : order)
                || (cursor.keys().size() != written.size() && !onlyCounts)) {
            throw new ExprException("The cursor belongs to another query or another order, or a value that a sort key "
                    + "captures has changed. Start again from the first page.");
        }
        List<@Nullable Object> values = new ArrayList<>();
        try {
            for (int i = 0; i < cursor.keys().size(); i++) {
                String text = cursor.keys().get(i);
                if (text != null && isReleased && paddedKeys.contains(written.get(i))) {
                    text = KeyText.unpadded(text);
                }
                if (values.size() < keys.size() && written.get(i) == keys.get(values.size())) {
                    values.add(
                            text == null
                                    ? null
                                    : KeyText.parse(text, Keyset.typeOf(written.get(i)), inMemory, isReleased));
                }
            }
        } catch (RuntimeException e) {
            throw PageCursor.damaged(e);
        }
        return values;
    }

    @Override
    public String toString() {
        return keys.stream().map(key -> key.body().toString()).collect(Collectors.joining(", "));
    }
}
