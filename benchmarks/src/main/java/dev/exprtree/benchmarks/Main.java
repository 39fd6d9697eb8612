package dev.exprtree.benchmarks;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Checks the answers, runs JMH with the given arguments, and prints each time as a ratio to its baseline. */
public final class Main {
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
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .parent(options)
                        .shouldFailOnError(true)
                        .build())
                .run();
        System.out.println(
                "\n| Benchmark | Parameter | Time | Ratio to baseline | Bytes allocated |\n|---|---|---|---|---|");
        for (RunResult result : results) {
            System.out.println(row(result, results));
        }
    }

    private static boolean isSelected(Class<?> comparison, List<String> patterns) {
        return patterns.isEmpty()
                || Arrays.stream(comparison.getMethods())
                        .anyMatch(method -> patterns.stream()
                                .anyMatch(pattern -> Pattern.compile(pattern)
                                        .matcher(comparison.getName() + "." + method.getName())
                                        .find()));
    }

    private static String row(RunResult run, Collection<RunResult> all) throws ClassNotFoundException {
        String name = run.getParams().getBenchmark();
        Class<?> type = Class.forName(name.substring(0, name.lastIndexOf('.')));
        String baselineName = type.getName() + "." + Answers.baselineOf(type).getName();
        Result<?> time = run.getPrimaryResult();
        String ratio = all.stream()
                .filter(other -> other != run
                        && other.getParams().getBenchmark().equals(baselineName)
                        && parameter(other).equals(parameter(run)))
                .map(baseline -> ratio(time, baseline.getPrimaryResult()))
                .findFirst()
                .orElse("");
        Result<?> allocated = run.getSecondaryResults().get("gc.alloc.rate.norm");
        return String.format(
                Locale.ROOT,
                "| %s | %s | %.3f ± %.3f %s | %s | %s |",
                name.substring(type.getPackageName().length() + 1),
                parameter(run),
                time.getScore(),
                time.getScoreError(),
                time.getScoreUnit(),
                ratio,
                allocated == null ? "" : Math.round(allocated.getScore()));
    }

    private static String parameter(RunResult run) {
        return run.getParams().getParamsKeys().stream()
                .map(run.getParams()::getParam)
                .collect(Collectors.joining(" "));
    }

    /** The two relative errors are independent, so they add in quadrature. */
    private static String ratio(Result<?> time, Result<?> baseline) {
        double ratio = time.getScore() / baseline.getScore();
        double error = ratio
                * Math.hypot(time.getScoreError() / time.getScore(), baseline.getScoreError() / baseline.getScore());
        return String.format(Locale.ROOT, ratio < 0.1 ? "%.4f ± %.4f" : "%.2f ± %.2f", ratio, error);
    }
}
