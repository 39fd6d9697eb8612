package dev.exprtree.bookshop;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.jpa.Specifications;
import dev.exprtree.text.Fields;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.web.PagedModel;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BookController {
    /** All that a caller may filter and sort by. */
    private static final Fields<Book> FIELDS = Fields.of(Book.class, "title", "price", "author.name");

    private final BookRepository books;

    BookController(BookRepository books) {
        this.books = books;
    }

    /** For example {@code /books?filter=price > 10&search=park&sort=author.name,desc&page=0&size=20}. */
    @GetMapping("/books")
    PagedModel<Book> list(
            @RequestParam(required = false) @Nullable String filter,
            @RequestParam(required = false) @Nullable String search,
            Pageable page) {
        Expr<Predicate<Book>> wanted = PredicateBuilder.of(Book.class)
                .and(Book::isAvailable)
                .andIfPresent(
                        search,
                        (book, word) ->
                                book.getTitle().toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT)))
                .and(FIELDS.filter(filter))
                .build();
        Specification<Book> order = Specifications.orderBy(Specifications.ordering(FIELDS, page));
        return new PagedModel<>(books.findAll(order.and(Specifications.where(wanted)), Specifications.unsorted(page)));
    }

    @ExceptionHandler
    ProblemDetail refused(ExprException refusal) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, refusal.getMessage());
    }
}
