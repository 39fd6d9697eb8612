package dev.exprtree.jpa.translate;

import dev.exprtree.ExprException;
import dev.exprtree.jpa.provider.Provider;
import dev.exprtree.shape.Closure;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.List;

/** Sorts a query that someone else is building, and that may turn out to be a count, or to have another order. */
public final class SpecificationOrder {
    private final Closure ordering;
    private final CriteriaQuery<?> query;
    private final JpaTranslator translator;
    private final Provider provider;

    /** The orders that were set, until they are checked. */
    private List<Order> orders = List.of();

    public SpecificationOrder(Closure ordering, Root<?> root, CriteriaQuery<?> query, CriteriaBuilder builder) {
        this.ordering = ordering;
        this.query = query;
        this.translator = new JpaTranslator(root, query, builder);
        this.provider = translator.provider();
    }

    public void apply() {
        // A number that is not chosen yet may be a key, or a count, which needs neither the order nor its joins.
        boolean isUndecided = query.getSelection() == null && Number.class.isAssignableFrom(query.getResultType());
        if (!isUndecided || !provider.whenComplete(query, this::sortUnlessSorted)) {
            sort();
        }
    }

    private void sortUnlessSorted() {
        if (query.getOrderList().isEmpty()) {
            sort();
        }
    }

    private void sort() {
        Selection<?> selection = query.getSelection();
        if (selection == null || !query.getGroupList().isEmpty() || !provider.isSameInAnyOrder(selection)) {
            // Asked first, while the orders are still as they were made.
            provider.whenComplete(query, this::requireKeptByScroll);
            orders = translator.orders(ordering, query);
            query.orderBy(orders);
        }
    }

    /** A keyset scroll always brings a sort, if only the key, so the caller cannot see that it replaces this one. */
    private void requireKeptByScroll() {
        boolean isReplaced = !query.getOrderList().containsAll(orders);
        if (isReplaced && StackWalker.getInstance().walk(frames -> frames.anyMatch(SpecificationOrder::isScroll))) {
            throw new ExprException("Spring's scroll replaces the order of Specifications.orderBy by its own sort. "
                    + "Scroll by offset with no sortBy, or give the order to sortBy alone.");
        }
        orders = List.of();
    }

    private static boolean isScroll(StackWalker.StackFrame frame) {
        return frame.getClassName().startsWith("org.springframework.data.")
                && frame.getMethodName().equals("scroll");
    }
}
