package dev.exprtree.bookshop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@Entity
public class Book {
    @Id
    private long id;

    private String title = "";
    private BigDecimal price = BigDecimal.ZERO;
    private int stock;

    @ManyToOne
    private @Nullable Author author;

    public String getTitle() {
        return title;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public @Nullable Author getAuthor() {
        return author;
    }

    /** An ordinary method, which a query inlines. */
    public boolean isAvailable() {
        return stock > 0;
    }
}
