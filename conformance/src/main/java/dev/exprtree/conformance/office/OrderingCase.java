package dev.exprtree.conformance.office;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;
import static java.util.Comparator.nullsLast;
import static java.util.Comparator.reverseOrder;

import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.office.Office.Person;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** An ordering that ends with the id, so that nothing ties, and the ids as a plain comparator sorts them. */
@SuppressWarnings("NullAway") // Keys are null wherever the data is.
public record OrderingCase(String name, Ordering<Person> ordering, List<Integer> ids) {
    public static List<OrderingCase> all() {
        Function<Person, String> city =
                p -> p.address() == null ? null : p.address().city();
        Function<Person, BigDecimal> budget =
                p -> p.team() == null ? null : p.team().budget();
        Function<Person, String> filledNick = p -> "".equals(p.nick()) ? null : p.nick();
        return List.of(
                of("no keys", Ordering.none(), up(Person::id)),
                of("nulls are last going up", Ordering.by(Person::age), up(Person::age)),
                of("nulls are last going down", Ordering.byDescending(Person::age), down(Person::age)),
                of(
                        "nulls first going up",
                        Ordering.<Person, Integer>by(Person::age).nullsFirst(),
                        comparing(Person::age, nullsFirst(naturalOrder()))),
                of(
                        "nulls first going down",
                        Ordering.<Person, Integer>byDescending(Person::age).nullsFirst(),
                        comparing(Person::age, nullsFirst(reverseOrder()))),
                of("text is in compareTo order", Ordering.by(Person::name), up(Person::name)),
                of("text going down", Ordering.byDescending(Person::nick), down(Person::nick)),
                of(
                        "case is ignored on request",
                        Ordering.by(Person::nick).ignoreCase(),
                        up(p -> p.nick() == null ? null : p.nick().toLowerCase(Locale.ROOT))),
                of("null and empty text last", Ordering.by(Person::nick).nullsOrEmptyLast(), up(filledNick)),
                of(
                        "null and empty text last going down",
                        Ordering.byDescending(Person::nick).nullsOrEmptyLast(),
                        down(filledNick)),
                of("decimals", Ordering.byDescending(Person::salary), down(Person::salary)),
                of("dates", Ordering.by(Person::hired), up(Person::hired)),
                of("booleans", Ordering.by(Person::active), up(Person::active)),
                of("enums are in declaration order", Ordering.by(Person::role), up(Person::role)),
                of(
                        "mixed directions",
                        Ordering.byDescending(Person::level).thenBy(Person::age).thenByDescending(Person::name),
                        down(Person::level).thenComparing(up(Person::age)).thenComparing(down(Person::name))),
                of(
                        "reversing leaves nulls last",
                        Ordering.by(Person::age).thenByDescending(Person::level).reversed(),
                        down(Person::age).thenComparing(Person::level)),
                of(
                        "a computed key",
                        Ordering.by((Person p) -> p.id() % 4 - p.level()),
                        up(p -> p.id() % 4 - p.level())),
                of(
                        "a condition as a key",
                        Ordering.byDescending((Person p) -> p.age() > 35),
                        down(p -> p.age() == null ? null : (Boolean) (p.age() > 35))),
                of(
                        "a path through a null reference loses no row",
                        Ordering.by((Person p) -> p.address().city()),
                        up(city)),
                of(
                        "two paths",
                        Ordering.byDescending((Person p) -> p.team().budget())
                                .thenBy(p -> p.address().city()),
                        down(budget).thenComparing(up(city))));
    }

    private static OrderingCase of(String name, Ordering<Person> ordering, Comparator<Person> meaning) {
        List<Integer> ids =
                Office.all(Person.class).sorted(meaning).map(Person::id).toList();
        return new OrderingCase(name, ordering.thenBy(Person::id), ids);
    }

    public static <T, K extends Comparable<? super K>> Comparator<T> up(Function<T, K> key) {
        return comparing(key, nullsLast(naturalOrder()));
    }

    public static <T, K extends Comparable<? super K>> Comparator<T> down(Function<T, K> key) {
        return comparing(key, nullsLast(reverseOrder()));
    }

    @Override
    public String toString() {
        return name;
    }
}
