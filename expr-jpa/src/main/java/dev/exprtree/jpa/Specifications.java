package dev.exprtree.jpa;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.translate.SpecificationOrder;
import dev.exprtree.text.Fields;
import dev.exprtree.types.Arguments;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;

/** Makes Spring Data specifications from predicates and orderings. This is the only class that needs Spring. */
@SuppressWarnings("exports") // An application that uses this class requires Spring itself.
public final class Specifications {
    private Specifications() {}

    /** Keeps the entities that match. */
    public static <T> Specification<T> where(Pred<T> condition) {
        return where(Expr.predicate(Arguments.required(condition, "condition")));
    }

    /** As the overload that takes a lambda. */
    public static <T> Specification<T> where(Expr<? extends Predicate<? super T>> condition) {
        Arguments.required(condition, "condition");
        return (root, query, builder) -> JpaCriteria.predicate(condition, root, query, builder);
    }

    /**
     * Matches every entity and sorts by the ordering, and then by primary key. Spring replaces this order by the sort of
     * a {@code Pageable} that has one, so pass that through {@link #unsorted}. A keyset scroll always has a sort, and is
     * refused. A query that counts is left unsorted.
     */
    public static <T> Specification<T> orderBy(Ordering<? super T> ordering) {
        Arguments.required(ordering, "ordering");
        return (root, query, builder) -> {
            // A delete has no query, and no order.
            if (query != null) {
                new SpecificationOrder(ordering.closure(), root, query, builder).apply();
            }
            return null;
        };
    }

    /** Reads a sort whose properties are among the fields. Nulls come last unless it asks for them first. */
    public static <T> Ordering<T> ordering(Fields<T> fields, Sort sort) {
        return Arguments.required(fields, "fields")
                .ordering(Arguments.required(sort, "sort").stream()
                        .map(Specifications::asText)
                        .collect(Collectors.joining(", ")));
    }

    /** As the overload that takes a sort. */
    public static <T> Ordering<T> ordering(Fields<T> fields, Pageable pageable) {
        return ordering(fields, Arguments.required(pageable, "pageable").getSort());
    }

    /** Returns the same page without its sort, to go with {@link #orderBy}. */
    public static Pageable unsorted(Pageable pageable) {
        if (Arguments.required(pageable, "pageable").isUnpaged()) {
            return Pageable.unpaged();
        }
        PageRequest page = PageRequest.of(pageable.getPageNumber(), pageable.getPageSize());
        if (page.getOffset() != pageable.getOffset()) {
            throw new ExprException("The offset " + pageable.getOffset() + " is not the start of a page of "
                    + pageable.getPageSize() + ". Make this Pageable without a sort yourself.");
        }
        return page;
    }

    /** Quoted, a property stays a path, whatever it holds. */
    private static String asText(Sort.Order order) {
        if (order.getProperty().contains("`")) {
            throw new ExprException("A sort property has a backtick in its name. Sort by one of the listed fields.");
        }
        if (order.getProperty().startsWith("-")) {
            // Fields overlooks hyphens in a name, so this would quietly sort upwards.
            throw new ExprException("A sort property starts with a minus sign. Write the direction as in price,desc.");
        }
        return "`" + order.getProperty().replace(".", "`.`") + "`"
                + (order.isDescending() ? " desc" : " asc")
                + (order.getNullHandling() == Sort.NullHandling.NULLS_FIRST ? " nulls first" : "")
                + (order.isIgnoreCase() ? " ignorecase" : "");
    }
}
