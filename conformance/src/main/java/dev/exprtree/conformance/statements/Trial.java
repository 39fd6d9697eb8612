package dev.exprtree.conformance.statements;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.statements.PlainJava.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares a back end with plain Java on every specimen, and gathers all that differ. */
public final class Trial {
    private static final int RUNS = 2;
    private static final int ENOUGH_FOR_SHARES = 100;
    private static final int LONGEST_SHOWN = 60;
    private static final int SHOWN_OF_A_KIND = 3;

    /** An internal node prints as {@code Name(operands)} or {@code Name[detail]}, which no Java does without a new. */
    private static final Pattern NODE = Pattern.compile(
            "(?<![\\w.$]|new |constructor )([A-Z][a-z]\\w*|isNull|isTrue|equal|in|from(?!\\()|compare[<>=]+)(\\(|\\[(?!]))");

    /** A specimen counts as the last of these that one of its runs gave. */
    private enum Outcome {
        REFUSED,
        BOTH_EMPTY,
        BOTH_FAIL,
        SAME_ROWS,
        DIFFERENT
    }

    private record Expected(List<String> rows, Set<String> thrown) {
        @Override
        public String toString() {
            return thrown.isEmpty() ? rows.toString() : "a failure with one of " + thrown;
        }
    }

    private record Difference(String kind, Specimen specimen, String detail) {}

    private final String name;
    private final Subject subject;
    private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    private final List<Difference> differences = new ArrayList<>();

    private Trial(String name, Subject subject) {
        this.name = name;
        this.subject = subject;
    }

    /** Fails on a difference, or if too little was compared. */
    public static void run(String name, Subject subject, List<Specimen> specimens) {
        Trial trial = new Trial(name, subject);
        Locale general = Locale.getDefault();
        Locale display = Locale.getDefault(Locale.Category.DISPLAY);
        Locale format = Locale.getDefault(Locale.Category.FORMAT);
        try {
            for (Specimen specimen : specimens) {
                Locale.setDefault(specimen.locale());
                trial.counts.merge(trial.compare(specimen), 1, Integer::sum);
            }
        } finally {
            Locale.setDefault(general);
            Locale.setDefault(Locale.Category.DISPLAY, display);
            Locale.setDefault(Locale.Category.FORMAT, format);
        }
        trial.verify(specimens.size());
    }

    private Outcome compare(Specimen specimen) {
        Outcome outcome = Outcome.REFUSED;
        for (int run = 0; run < RUNS && outcome != Outcome.DIFFERENT; run++) {
            Outcome next = compare(specimen, run);
            outcome = next.compareTo(outcome) > 0 ? next : outcome;
        }
        return outcome;
    }

    private Outcome compare(Specimen specimen, int run) {
        Object lambda = specimen.lambda(run);
        List<Expected> allowed = new ArrayList<>();
        boolean anyOrder = !subject.isMemory() && (specimen.usage() == Usage.ANY || specimen.usage() == Usage.SUBQUERY);
        for (Search search : anyOrder ? List.of(Search.values()) : List.of(Search.IN_ORDER)) {
            PlainJava java = new PlainJava(search);
            allowed.add(new Expected(texts(subject.expected(specimen.usage(), lambda, java)), java.thrown()));
        }
        int sent = subject.statementsSent();
        String kind;
        Object got;
        try {
            List<String> rows = texts(subject.actual(specimen.usage(), lambda));
            if (allowed.contains(new Expected(rows, Set.of()))) {
                return rows.isEmpty() ? Outcome.BOTH_EMPTY : Outcome.SAME_ROWS;
            }
            kind = allowed.get(0).thrown().isEmpty() ? "other rows" : "rows where Java throws";
            got = rows.stream()
                    .map(row -> row.substring(0, Math.min(row.length(), LONGEST_SHOWN)))
                    .toList();
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError failure) {
            // An object that rows wrongly share can double with each, until the heap is full.
            List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                    .toList();
            List<String> thrown =
                    allowed.stream().flatMap(e -> e.thrown().stream()).toList();
            boolean nothingSent = subject.statementsSent() == sent;
            if (causes.stream().map(Throwable::toString).anyMatch(thrown::contains)
                    || (!thrown.isEmpty() && !nothingSent && subject.isDatabaseError(failure))) {
                return Outcome.BOTH_FAIL;
            }
            if (subject.isMemory()
                    || !(failure instanceof ExprException)
                    || causes.stream().anyMatch(Trial::isSlip)) {
                kind = "fails with " + causes.get(causes.size() - 1).getClass().getSimpleName();
            } else if (!nothingSent) {
                kind = "fails after a statement was sent";
            } else if (specimen.usage() == Usage.SELECT) {
                kind = "a last select is refused";
            } else if (printsNode(String.valueOf(failure.getMessage()))) {
                kind = "the refusal prints an internal node";
            } else {
                return Outcome.REFUSED;
            }
            got = failure;
        }
        differences.add(new Difference(
                kind,
                specimen,
                "k = " + specimen.number(run) + ", w = \"" + specimen.word(run) + "\"\nexpected " + allowed.get(0)
                        + "\nbut got  " + got));
        return Outcome.DIFFERENT;
    }

    /** No specimen throws these, so a refusal that one caused is a crash. */
    private static boolean isSlip(Throwable cause) {
        return cause instanceof NullPointerException
                || cause instanceof ClassCastException
                || cause instanceof LinkageError;
    }

    private static boolean printsNode(String message) {
        return NODE.matcher(message)
                .results()
                .anyMatch(node -> Stream.of(UserTypes.class.getClasses())
                        .noneMatch(type -> type.getSimpleName().equals(node.group(1))));
    }

    /** Objects are read only when the whole answer is there, so one that rows wrongly share shows. */
    private static List<String> texts(List<?> rows) {
        return rows.stream()
                .map(row -> row instanceof int[] numbers ? Arrays.toString(numbers) : String.valueOf(row))
                .toList();
    }

    private void verify(int total) {
        String summary = name + ": " + total + " statement lambdas: " + counts;
        System.out.println(summary);
        if (!differences.isEmpty()) {
            Map<String, List<Difference>> kinds = differences.stream()
                    .collect(Collectors.groupingBy(Difference::kind, TreeMap::new, Collectors.toList()));
            throw new AssertionError(
                    summary + kinds.values().stream().map(Trial::report).collect(Collectors.joining()));
        }
        int answered = total - counts.getOrDefault(Outcome.REFUSED, 0);
        if (total >= ENOUGH_FOR_SHARES && answered < 0.3 * total) {
            throw new AssertionError("Fewer than 30% were answered. " + summary);
        }
        if (total >= ENOUGH_FOR_SHARES && counts.getOrDefault(Outcome.SAME_ROWS, 0) < 0.8 * answered) {
            throw new AssertionError("Fewer than 80% of the answers had rows to compare. " + summary);
        }
    }

    /** Lists every seed of one kind of difference, and shows the shortest. */
    private static String report(List<Difference> alike) {
        return "\n\n== " + alike.get(0).kind() + ", " + alike.size() + " seeds: "
                + alike.stream().map(d -> d.specimen().seed()).toList()
                + alike.stream()
                        .sorted(Comparator.comparing(d -> d.specimen().source().length()))
                        .limit(SHOWN_OF_A_KIND)
                        .map(d -> "\n\nSeed " + d.specimen().seed() + ", "
                                + d.specimen().usage() + ", " + d.specimen().locale() + ", " + d.detail() + "\n"
                                + d.specimen().source())
                        .collect(Collectors.joining());
    }
}
