package dev.exprtree.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Checks the answers, runs JMH with the given arguments, and prints each time as a ratio to its baseline. */
public final class Main {
    /** Variants take turns, so that a slow spell of the machine does not fall on one alone. */
    private static final int ROUNDS = Integer.getInteger("rounds", 5);

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        CommandLineOptions options = new CommandLineOptions(arguments);
        for (Class<? extends Comparison> comparison : Answers.COMPARISONS) {
            List<String> disagreements =
                    isSelected(comparison, options.getIncludes()) ? Answers.disagreements(comparison) : List.of();
            if (!disagreements.isEmpty()) {
                throw new IllegalStateException("Wrong answers: " + disagreements);
            }
        }
        Report report = new Report();
        for (int round = 0; round < ROUNDS; round++) {
            new Runner(new OptionsBuilder()
                            .parent(options)
                            .shouldFailOnError(true)
                            .build())
                    .run()
                    .forEach(report::add);
        }
        System.out.println(report.table());
    }

    private static boolean isSelected(Class<?> comparison, List<String> patterns) {
        return patterns.isEmpty()
                || Arrays.stream(comparison.getMethods())
                        .anyMatch(method -> patterns.stream()
                                .anyMatch(pattern -> Pattern.compile(pattern)
                                        .matcher(comparison.getName() + "." + method.getName())
                                        .find()));
    }
}
