package dev.exprtree.conformance.office;

import static java.util.Arrays.asList;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.function.Pred;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A condition on properties and reference paths, with the ids that plain Java finds, in ascending order. */
// These lambdas test nulls, and compare strings, boxes and decimals, in the very ways that the checks warn of.
@SuppressWarnings({"BoxedPrimitiveEquality", "BigDecimalEquals", "NullAway", "BooleanLiteral"})
public record FilterCase(String name, Expr<Predicate<Person>> filter, List<Integer> ids) {
    public static List<FilterCase> all() {
        return Stream.of(equality(), text(), numbers(), nulls(), paths(), captured(), composed())
                .flatMap(List::stream)
                .toList();
    }

    /** The lambda itself has an answer for every row. */
    private static FilterCase of(String name, Pred<Person> filter) {
        return of(name, filter, filter);
    }

    private static FilterCase of(String name, Pred<Person> filter, Predicate<Person> meaning) {
        return built(name, Expr.predicate(filter), meaning);
    }

    private static FilterCase built(String name, Expr<Predicate<Person>> filter, Predicate<Person> meaning) {
        return new FilterCase(
                name,
                filter,
                Office.all(Person.class).filter(meaning).map(Person::id).toList());
    }

    private static List<FilterCase> equality() {
        String dave = String.join("", "Da", "ve");
        BigDecimal unscaled = new BigDecimal("3200.5");
        return List.of(
                of("equality keeps case", p -> "Dave".equals(p.name())),
                of("equality keeps trailing spaces", p -> "Bob".equals(p.name())),
                of("equality keeps accents", p -> "Emile".equals(p.name())),
                of("a quote is text", p -> "O'Neil".equals(p.name())),
                of("negated equality keeps null rows", p -> !"Dave".equals(p.name())),
                of("two null columns are equal", p -> Objects.equals(p.name(), p.nick())),
                of("== compares strings by value", p -> p.name() == dave, p -> "Dave".equals(p.name())),
                of("!= on strings keeps null rows", p -> p.name() != dave, p -> !"Dave".equals(p.name())),
                of(
                        "decimals are equal at any scale",
                        p -> unscaled.equals(p.salary()),
                        p -> p.id() == 3 || p.id() == 4),
                of("a boolean stands alone", Person::active),
                of("a boolean is compared with true", p -> p.active() == true),
                of("a boolean is compared with false", p -> p.active() == false),
                of("a boolean is compared with a condition", p -> p.active() == (p.level() > 1)),
                of("an enum is compared", p -> p.role() == Office.Role.MANAGER),
                of("an unequal enum keeps null rows", p -> p.role() != Office.Role.MANAGER),
                of("a run of equalities", p -> p.id() == 1 || p.id() == 4 || p.id() == 9 || p.id() == 99),
                of(
                        "a run of equalities with null",
                        p -> "dx".equals(p.nick()) || p.nick() == null || "zed".equals(p.nick())),
                of("a negated run of equalities", p -> !("Bob".equals(p.name()) || "Dave".equals(p.name()))));
    }

    private static List<FilterCase> text() {
        return List.of(
                of(
                        "an underscore is no wildcard",
                        p -> p.nick() != null && p.nick().contains("_")),
                of(
                        "a percent sign is no wildcard",
                        p -> p.nick() != null && p.nick().contains("%")),
                of("a backslash is no escape", p -> p.nick() != null && p.nick().contains("a\\b")),
                of("a prefix keeps case", p -> p.name() != null && p.name().startsWith("D")),
                of("a suffix keeps spaces", p -> p.name() != null && p.name().endsWith(" ")),
                of(
                        "every text contains the empty text",
                        p -> p.nick() != null && p.nick().contains("")),
                of("empty text is not null", p -> p.nick() != null && p.nick().isEmpty()),
                of("case is ignored on request", p -> "DAVE".equalsIgnoreCase(p.name())),
                of("null is concatenated as a word", p -> (p.name() + p.nick()).equals("Davenull")),
                of(
                        "length counts trailing spaces",
                        p -> p.name() != null && p.name().length() == 4));
    }

    private static List<FilterCase> numbers() {
        BigDecimal limit = new BigDecimal("3200.50");
        LocalDate year = LocalDate.of(2020, 1, 1);
        return List.of(
                of("a range", p -> p.level() >= 1 && p.level() < 3),
                of("integer division truncates", p -> p.id() / 2 == 3),
                of("a remainder keeps the dividend's sign", p -> (p.level() - 2) % 2 == -1),
                of("a guarded division does not fail", p -> p.level() != 0 && p.id() / p.level() > 2),
                of("an int is widened to a double", p -> p.level() * 1.5 == 4.5),
                of("a conditional picks a value", p -> (p.active() ? p.level() : p.id()) > 2),
                of(
                        "decimals are compared",
                        p -> p.salary() != null && p.salary().compareTo(limit) >= 0),
                of("dates are compared", p -> p.hired() != null && p.hired().isBefore(year)));
    }

    private static List<FilterCase> nulls() {
        return List.of(
                of("is null", p -> p.age() == null),
                of("is not null", p -> Objects.nonNull(p.age())),
                of("unboxed null does not match", p -> p.age() > 35, p -> p.age() != null && p.age() > 35),
                of("negated unboxed null does not match", p -> !(p.age() > 35), p -> p.age() != null && p.age() <= 35),
                of(
                        "a call on null does not match",
                        p -> !p.name().equals("Dave"),
                        p -> p.name() != null && !p.name().equals("Dave")),
                of(
                        "null or true is true",
                        p -> p.name().contains("x") || p.nick().contains("x"),
                        p -> p.nick() != null && p.nick().contains("x")),
                of(
                        "null and false is false",
                        p -> !(p.age() > 35 && p.active()),
                        p -> !p.active() || (p.age() != null && p.age() <= 35)),
                of("a null condition makes a conditional null", p -> (p.age() > 35 ? 1 : 2) > 0, p -> p.age() != null),
                of("a default replaces null", p -> (p.age() == null ? 0 : p.age()) < 30));
    }

    private static List<FilterCase> paths() {
        return List.of(
                of("a null reference", p -> p.address() == null),
                of(
                        "a guarded path",
                        p -> p.address() != null && "UK".equals(p.address().country())),
                of(
                        "a row with no reference survives an or",
                        p -> p.address().city().equals("X") || p.id() == 1,
                        p -> Set.of(1, 4, 8).contains(p.id())),
                of(
                        "a path through null is null",
                        p -> p.address().city() == null,
                        p -> p.address() == null || p.address().city() == null),
                of(
                        "a negated path keeps rows with no reference",
                        p -> !"UK".equals(p.address().country()),
                        p -> p.address() == null || !"UK".equals(p.address().country())),
                of(
                        "the key of a reference",
                        p -> p.team().id() != 2,
                        p -> p.team() != null && p.team().id() != 2),
                of(
                        "one path is read twice",
                        p -> p.address().city().equals("London")
                                && p.address().country().equals("UK"),
                        p -> p.address() != null && p.address().id() == 1),
                of(
                        "two paths",
                        p -> p.team().name().equals("Core")
                                || p.address().country().equals("DE"),
                        p -> Set.of(1, 2, 4, 6, 8, 10).contains(p.id())),
                of(
                        "and within or keeps its structure",
                        p -> (p.address().country().equals("UK") && p.name().equals("Dave"))
                                || p.name().equals("Bob"),
                        p -> p.id() == 2 || p.id() == 3));
    }

    private static List<FilterCase> captured() {
        String nobody = null;
        Integer noMinimum = null;
        Integer minimum = 2;
        List<String> names = asList("Bob", "Zoe", null);
        Set<Integer> ages = Set.of(29, 64);
        List<Integer> none = List.of();
        return List.of(
                of("a captured null matches null", p -> Objects.equals(p.name(), nobody)),
                of("an absent bound matches everything", p -> noMinimum == null || p.level() >= noMinimum),
                of("a present bound applies", p -> minimum == null || p.level() >= minimum),
                of(
                        "a skipped part cannot fail",
                        p -> nobody != null ? nobody.trim().equals(p.name()) : p.active()),
                of("a list with a null", p -> names.contains(p.name())),
                of("not in a list with a null", p -> !names.contains(p.name())),
                of(
                        "not in a set keeps null rows",
                        p -> !ages.contains(p.age()),
                        p -> p.age() == null || !ages.contains(p.age())),
                of("not in an empty list", p -> !none.contains(p.id())));
    }

    private static List<FilterCase> composed() {
        PredicateBuilder<Person> empty = PredicateBuilder.of(Person.class);
        Expr<Predicate<Office.Address>> british = Expr.predicate(a -> "UK".equals(a.country()));
        return List.of(
                built("an empty builder matches everything", empty.build(), p -> true),
                built(
                        "a builder folds left to right",
                        empty.or(p -> p.level() == 1)
                                .or(p -> p.level() == 0)
                                .and(Person::active)
                                .build(),
                        p -> p.level() <= 1 && p.active()),
                built(
                        "a negated builder",
                        empty.and(Person::active)
                                .and(p -> p.level() > 1)
                                .negate()
                                .build(),
                        p -> !p.active() || p.level() <= 1),
                built(
                        "two instances of one lambda keep their values",
                        empty.or(named("Bob")).or(named("Zoe")).build(),
                        p -> p.id() == 2 || p.id() == 10),
                built(
                        "absent terms are left out",
                        empty.andIfPresent(" ", (p, name) -> name.equals(p.name()))
                                .andIfPresent(3, (p, level) -> p.level() == level)
                                .build(),
                        p -> p.level() == 3),
                built(
                        "a condition on a part",
                        Compose.on(Expr.function(Person::address), british),
                        p -> p.address() != null && "UK".equals(p.address().country())));
    }

    private static Pred<Person> named(String name) {
        return p -> name.equals(p.name());
    }

    @Override
    public String toString() {
        return name;
    }
}
