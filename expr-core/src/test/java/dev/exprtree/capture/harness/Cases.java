package dev.exprtree.capture.harness;

import dev.exprtree.Expr;
import dev.exprtree.function.Fn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks lambdas against their compiled trees: the same result or exception, after the same calls in the same order. */
public final class Cases {
    private static final int INPUTS = 60;

    private final List<Input> inputs;
    private final List<String> failures = new ArrayList<>();
    private int count;

    private record Outcome(Class<?> type, String value, List<Object> trace) {}

    public Cases(long seed) {
        Random random = new Random(seed);
        inputs = Stream.generate(() -> new Input(random)).limit(INPUTS).toList();
    }

    /** Checks what the lambda does. */
    public <R> void same(Fn<Input, R> lambda) {
        same("lambda " + count, lambda);
    }

    public <R> void same(String label, Fn<Input, R> lambda) {
        count++;
        try {
            Expr<Function<Input, R>> tree = Expr.function(lambda);
            Function<Input, R> compiled = tree.compile();
            for (Input input : inputs) {
                Outcome expected = outcome(lambda, input);
                Outcome actual = outcome(compiled, input);
                if (!expected.equals(actual)) {
                    failures.add("%s%n  tree %s%n  on %s%n  gave %s%n  and not %s"
                            .formatted(label, tree, input, actual, expected));
                    return;
                }
            }
        } catch (RuntimeException | LinkageError e) {
            failures.add(label + "\n  failed with " + e + " at "
                    + Arrays.stream(e.getStackTrace()).limit(4).toList());
        }
    }

    /** Checks what the lambda does, and how its tree reads. */
    public <R> void printed(String expected, Fn<Input, R> lambda) {
        int known = failures.size();
        same(expected, lambda);
        if (failures.size() == known && !Expr.function(lambda).toString().equals(expected)) {
            failures.add(expected + "\n  was printed as\n" + Expr.function(lambda));
        }
    }

    private static Outcome outcome(Function<Input, ?> function, Input input) {
        try {
            Object result = function.apply(input);
            return new Outcome(
                    result == null ? null : result.getClass(),
                    Arrays.deepToString(new Object[] {result}),
                    input.takeTrace());
        } catch (RuntimeException | AssertionError e) {
            return new Outcome(e.getClass(), "thrown", input.takeTrace());
        }
    }

    /** Runs a class that is a {@code Consumer<Cases>}. */
    public void run(ClassLoader loader, String className) throws ReflectiveOperationException {
        Object corpus = loader.loadClass(className).getConstructor().newInstance();
        Consumer.class.getMethod("accept", Object.class).invoke(corpus, this);
    }

    public int count() {
        return count;
    }

    /** Fails with the shortest of the differences. */
    public void verify() {
        if (count == 0 || !failures.isEmpty()) {
            throw new AssertionError(failures.stream()
                    .sorted(Comparator.comparingInt(String::length))
                    .limit(8)
                    .collect(Collectors.joining("\n\n", failures.size() + " of " + count + " lambdas differ:\n", "")));
        }
    }

    /** Runs the named classes from the class path, in a JVM of their own. */
    public static void main(String[] classNames) throws ReflectiveOperationException {
        Cases cases = new Cases(1);
        for (String name : classNames) {
            cases.run(Cases.class.getClassLoader(), name);
        }
        cases.verify();
    }
}
