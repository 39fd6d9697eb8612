package dev.exprtree.conformance.operators;

import static dev.exprtree.conformance.office.Office.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;

/** Lambdas that change an object of their own, or call a helper that does, give Java's answer or are refused by name. */
class LocalObjectsTest extends OfficeSuite {
    private static final Pattern WORD = Pattern.compile("([A-Za-z])(.*)");
    private static final Calendar CALENDAR = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);

    record Cart(List<Integer> ids) {}

    interface Keyed {
        String key();
    }

    record Word(String text) implements Keyed {
        @Override
        public String key() {
            return upper(text);
        }
    }

    private static List<Integer> defaults() {
        return new ArrayList<>(List.of(1, 2));
    }

    private static Optional<String> sorted(String text) {
        char[] letters = text.toCharArray();
        Arrays.sort(letters);
        return Optional.of(new String(letters));
    }

    private static boolean addIf(boolean condition, List<Integer> ids) {
        return condition && ids.add(7);
    }

    private static int yearOfDay(int day) {
        CALENDAR.setTimeInMillis(day * 200L * 86_400_000);
        return CALENDAR.get(Calendar.YEAR);
    }

    private static int atMost(int limit, int number) {
        if (number > limit) {
            throw new IllegalArgumentException("over " + limit);
        }
        return number;
    }

    @SuppressWarnings("DoNotCallSuggester") // It is called behind a guard.
    private static String unreachable() {
        throw new AssertionError("unreachable");
    }

    private static <R> void assertSameAsJava(Query<Person> people, Fn<Person, R> value) {
        assertThat(people.orderBy(Person::id).select(value).toList())
                .isEqualTo(all(Person.class).map(value).toList());
    }

    private static <R> void assertJavasOrRefused(
            Engine engine, Query<Person> people, String call, Fn<Person, R> value) {
        if (engine.is("memory")) {
            assertSameAsJava(people, value);
        } else {
            assertThatThrownBy(() -> people.count(
                            p -> value.apply(p) != null && value.apply(p).equals(p.id())))
                    .isInstanceOf(ExprException.class)
                    .hasMessageContaining(call);
        }
    }

    @TestTemplate
    void aChangeThatDependsOnTheRowIsNotSharedByAll(Query<Person> people, Engine engine) {
        assertJavasOrRefused(engine, people, "List.add(Object)", p -> {
            List<Integer> ids = defaults();
            if (p.active()) {
                ids.add(7);
            }
            return ids.size();
        });
        assertJavasOrRefused(engine, people, "List.add(Object)", p -> {
            List<Integer> ids = defaults();
            return (addIf(p.active(), ids) ? 10 : 0) + ids.size();
        });
        assertJavasOrRefused(engine, people, "List.add(Object)", p -> {
            List<Integer> ids = defaults();
            List<Integer> view = Collections.unmodifiableList(ids);
            return (p.active() && ids.add(7)) ? view.size() : -view.size();
        });
    }

    @TestTemplate
    void aCapturedObjectThatOnlySomeRowsChangeIsNotSharedEither(Query<Person> people, Engine engine) {
        List<Integer> scratch = new ArrayList<>();
        assertJavasOrRefused(engine, people, "List.add(Object)", p -> {
            scratch.clear();
            if (p.active()) {
                scratch.add(7);
            }
            return scratch.size();
        });
    }

    @TestTemplate
    void collectingIntoALocalListIsNotDropped(Query<Person> people, Engine engine) {
        assertJavasOrRefused(engine, people, "Stream.collect", p -> {
            List<Integer> ids = defaults();
            var unused = Stream.of(p.id()).collect(Collectors.toCollection(() -> ids));
            return ids.size();
        });
    }

    @TestTemplate
    void theValuesOfASortedMapAreSearchedByEquals(Query<Person> people) {
        Map<String, Integer> ids = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        ids.put("a", 2);
        assertSameAsJava(people, p -> ids.containsValue(p.id()));
    }

    @TestTemplate
    void aChangeThatIsTheSameForEveryRowReachesADatabase(Query<Person> people) {
        assertSameAsJava(people, p -> {
            List<Integer> ids = defaults();
            boolean before = ids.contains(p.id());
            ids.add(7);
            return before + " " + ids.contains(p.id()) + " " + ids.size();
        });
        assertSameAsJava(people, p -> {
            Matcher matcher = WORD.matcher("ab");
            return matcher.matches() ? matcher.group(2) + p.id() : "";
        });
        assertSameAsJava(people, p -> {
            List<Integer> ids = defaults();
            if (p.active()) {
                return false;
            }
            ids.add(7);
            return ids.contains(p.id());
        });
    }

    @TestTemplate
    void aHelperThatChangesWhatItMadeRunsInOrder(Query<Person> people, Engine engine) {
        assertJavasOrRefused(
                engine,
                people,
                "Arrays.sort(char[])",
                p -> sorted("cab" + p.id()).orElse("").charAt(0) - '0');
        assertJavasOrRefused(engine, people, "Calendar.setTimeInMillis", p -> yearOfDay(p.id()));
    }

    @TestTemplate
    void eachRowGetsItsOwnNewCollection(Query<Person> people) {
        List<Cart> carts = people.select(p -> new Cart(new ArrayList<>())).toList();
        carts.get(0).ids().add(1);
        assertThat(carts.get(1).ids()).isEmpty();
    }

    @TestTemplate
    void anErrorCountsOnlyIfARowReachesIt(Query<Person> people) {
        assertSameAsJava(people, p -> p.id() > 0 ? "ok" : unreachable());
        assertSameAsJava(people, p -> p.id() > 0 ? 1 : new long[Integer.MAX_VALUE].length);
        assertThatThrownBy(() ->
                        people.select(p -> p.id() > 1 ? "ok" : unreachable()).toList())
                .satisfies(thrown -> assertThat(thrown instanceof AssertionError ? thrown : thrown.getCause())
                        .hasMessage("unreachable"));
    }

    @TestTemplate
    void aStatementThatThrowsIsNotDropped(Query<Person> people) {
        Pred<Person> checked = p -> {
            atMost(3, p.id());
            return p.level() > 0;
        };
        assertThatThrownBy(() -> people.count(checked)).hasStackTraceContaining("over 3");
        assertSameAsJava(people, p -> {
            int id = atMost(100, p.id());
            return p.active() && id > 3;
        });
    }

    @TestTemplate
    void aHelperUsesOneLocaleOnTheRowAndOnTheValue(Query<Person> people, Engine engine) {
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr"));
            String wanted = "i3";
            List<String> several = List.of("i3", "i4");
            assertThat(people.count(p -> upper("i" + p.id()).equals(upper(wanted))))
                    .isEqualTo(1);
            assertThat(people.count(p -> several.stream()
                            .map(LocalObjectsTest::upper)
                            .toList()
                            .contains(upper("i" + p.id()))))
                    .isEqualTo(2);
            Fn<String, String> function = LocalObjectsTest::upper;
            Keyed keyed = new Word(wanted);
            assertThat(people.count(p -> several.stream().map(function).toList().contains(upper("i" + p.id()))))
                    .isEqualTo(2);
            assertThat(people.count(p -> upper("i" + p.id()).equals(keyed.key())))
                    .isEqualTo(1);
            if (engine.is("memory")) {
                Locale.setDefault(Locale.GERMANY);
                assertThat(people.count(p -> money(p.id() / 2.0).equals(money(1.5))))
                        .isEqualTo(1);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @SuppressWarnings("StringCaseLocaleUsage") // The default locale is what is tested.
    private static String upper(String text) {
        return text.toUpperCase();
    }

    private static String money(double amount) {
        return String.format("%.2f", amount);
    }
}
