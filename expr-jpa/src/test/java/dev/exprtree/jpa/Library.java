package dev.exprtree.jpa;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.SoftDeleteType;
import org.hibernate.annotations.TenantId;
import org.hibernate.type.YesNoConverter;

/** Entities with the annotations by which Hibernate hides rows and changes values. */
final class Library {
    static final List<Class<?>> CLASSES = List.of(
            Shelf.class,
            Book.class,
            Loan.class,
            Note.class,
            Badge.class,
            Stamp.class,
            Flyer.class,
            Poster.class,
            Memo.class);

    static final List<String> ROWS = List.of(
            "INSERT INTO Shelf (id, state) VALUES (1, 'open'), (2, 'shut'), (3, '{1}'), (4, NULL), (5, 'open')",
            "INSERT INTO Book (id, shelf_id, pages, title, grams, printed, deleted) VALUES"
                    + " (1, 1, 50, 'EMMA', 1500, DATE '2001-02-03', FALSE), (2, 1, 500, 'ULYSSES', 250, NULL, FALSE),"
                    + " (3, 1, 600, 'GONE', 1, NULL, TRUE), (4, 2, 700, NULL, NULL, DATE '1999-12-31', FALSE),"
                    + " (5, 3, 101, 'KIM', 2000, DATE '2020-01-01', FALSE)",
            "INSERT INTO Loan (id, book_id, shelf_id) VALUES (1, 1, 1), (2, 3, 2), (3, 5, 3), (4, 1, 4), (5, NULL, NULL)",
            "INSERT INTO Note (id, active) VALUES (1, TRUE), (2, FALSE)",
            "INSERT INTO Badge (id, live) VALUES (1, 'N'), (2, 'Y')",
            "INSERT INTO Stamp (id, deleted) VALUES (1, NULL), (2, TIMESTAMP '2020-01-01 00:00:00')",
            "INSERT INTO Flyer (id, copies) VALUES (1, 0), (2, 5), (3, 50)",
            "INSERT INTO Poster (id, copies) VALUES (1, 0), (2, 5), (3, 50)",
            "INSERT INTO Memo (id) VALUES (1), (2)");

    private Library() {}

    @Entity(name = "Shelf")
    @SQLRestriction("state = 'open' or state = '{1}'")
    public static class Shelf {
        @Id
        public int id;

        public String state;

        @OneToMany
        @JoinColumn(name = "shelf_id")
        @SQLRestriction("pages > 100")
        public List<Book> thickBooks;
    }

    @Entity(name = "Book")
    @SoftDelete
    public static class Book {
        @Id
        public int id;

        public int pages;
        public LocalDate printed;

        @ColumnTransformer(read = "lower(title)", write = "upper(?)")
        public String title;

        @ColumnTransformer(read = "grams / 1000.0")
        public Double grams;

        @Formula("(select count(*) from Loan t0 where t0.book_id = id)")
        public Long loans;

        @Formula("coalesce(extract(year from printed), 0)")
        public Integer printYear;

        @Formula("pages * 0.25")
        public BigDecimal price;

        @Formula("pages > 100")
        public Boolean thick;
    }

    @Entity(name = "Loan")
    public static class Loan {
        @Id
        public int id;

        @ManyToOne
        public Book book;

        @ManyToOne
        public Shelf shelf;
    }

    @Entity(name = "Note")
    @SoftDelete(strategy = SoftDeleteType.ACTIVE)
    public static class Note {
        @Id
        public int id;
    }

    @Entity(name = "Badge")
    @SoftDelete(strategy = SoftDeleteType.ACTIVE, columnName = "live", converter = YesNoConverter.class)
    public static class Badge {
        @Id
        public int id;
    }

    @Entity(name = "Stamp")
    @SoftDelete(strategy = SoftDeleteType.TIMESTAMP)
    public static class Stamp {
        @Id
        public int id;
    }

    @MappedSuperclass
    @SQLRestriction("copies > 0")
    public static class Print {
        @Id
        public int id;

        public int copies;
    }

    @Entity(name = "Flyer")
    public static class Flyer extends Print {}

    @Entity(name = "Poster")
    @SQLRestriction("copies < 10")
    public static class Poster extends Print {}

    @Entity(name = "Memo")
    @FilterDef(name = "first")
    @Filter(name = "first", condition = "id = 1")
    public static class Memo {
        @Id
        public int id;
    }

    @MappedSuperclass
    public static class Owned {
        @Id
        public int id;

        @TenantId
        public String tenant;
    }

    @Entity(name = "Diary")
    public static class Diary extends Owned {}

    @Entity(name = "Draft")
    @FilterDef(name = "late", autoEnabled = true)
    @Filter(name = "late", condition = "id > 1")
    public static class Draft {
        @Id
        public int id;
    }
}
