package dev.exprtree.conformance.statements;

import dev.exprtree.conformance.statements.UserTypes.Cart;
import dev.exprtree.conformance.statements.UserTypes.Draft;
import dev.exprtree.conformance.statements.UserTypes.Shelf;
import dev.exprtree.conformance.statements.UserTypes.Token;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The methods of an application, beside those that are generated. No lambda changes what is shared here. */
public final class UserMethods {
    public static final Pattern CODE = Pattern.compile("([a-z]+)-?(\\d*)");
    public static final Pattern LETTER = Pattern.compile("([abn])");
    public static final Set<String> KNOWN = Set.of("a", "ab", "Tin", "cab");

    private static final List<String> SHARED = new ArrayList<>(List.of("ab", "tin", "A"));
    private static final Token TOKEN = new Token("a");

    private UserMethods() {}

    public static List<String> defaults() {
        return new ArrayList<>(List.of("a", "tin"));
    }

    public static List<String> shared() {
        return SHARED;
    }

    public static Token sharedToken() {
        return TOKEN;
    }

    public static Token newToken() {
        return new Token("a");
    }

    public static Draft draft() {
        return new Draft();
    }

    public static Cart emptyCart() {
        return new Cart(new ArrayList<>());
    }

    public static List<String> letters(String text) {
        List<String> letters = new ArrayList<>();
        for (int i = 0; i < text.length(); i++) {
            letters.add(text.substring(i, i + 1));
        }
        return letters;
    }

    public static Set<String> caseBlind(String... words) {
        Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Collections.addAll(set, words);
        return set;
    }

    /** The loop keeps it from being inlined, so that only the declared type of its collection is known. */
    public static Shelf shelf(String... words) {
        Set<String> set = caseBlind();
        for (String word : words) {
            set.add(word.strip());
        }
        return new Shelf(set);
    }

    public static <C extends Collection<String>> C with(C words, String word) {
        words.add(word);
        return words;
    }

    public static Optional<String> sorted(String text) {
        char[] letters = text.toCharArray();
        Arrays.sort(letters);
        return Optional.of(new String(letters));
    }

    public static int bump(int[] numbers, int amount) {
        numbers[0] += amount;
        return numbers[0];
    }

    public static String initial(String text) {
        return text.isEmpty() ? "" : text.substring(0, 1);
    }

    public static int atMost(int limit, int number) {
        if (number > limit) {
            throw new IllegalArgumentException("over " + limit);
        }
        return number;
    }

    public static void require(boolean condition) {
        if (!condition) {
            throw new IllegalStateException("required");
        }
    }

    @SuppressWarnings("DoNotCallSuggester") // Lambdas call it behind a guard.
    public static String unreachable() {
        throw new AssertionError("unreachable");
    }

    @SuppressWarnings("DoNotCallSuggester") // Lambdas call it behind a guard.
    public static int unsupported() {
        throw new UnsupportedOperationException("unsupported");
    }

    public static String money(BigDecimal amount) {
        return String.format("%.2f", amount);
    }

    @SuppressWarnings("StringCaseLocaleUsage") // The default locale is what is tested.
    public static String upper(String text) {
        return text.toUpperCase();
    }

    /** The loop keeps it from being inlined, so it runs in the default locale. */
    public static String shout(String text) {
        StringBuilder loud = new StringBuilder();
        for (String letter : letters(text)) {
            loud.append(upper(letter));
        }
        return loud.toString();
    }
}
