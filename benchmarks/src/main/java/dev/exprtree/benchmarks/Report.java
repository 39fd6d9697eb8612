package dev.exprtree.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.results.RunResult;

/** The results of several rounds as a table of medians, which a minority of disturbed forks does not move. */
final class Report {
    private record Variant(String comparison, String method, String parameter) {}

    /** A median, and the median distance from it. */
    private record Figure(double value, double deviation) {
        static Figure of(List<RunResult> rounds) {
            double[] times = rounds.stream()
                    .mapToDouble(run -> run.getPrimaryResult().getStatistics().getPercentile(50))
                    .toArray();
            double middle = median(Arrays.stream(times));
            return new Figure(middle, median(Arrays.stream(times).map(time -> Math.abs(time - middle))));
        }

        /** The two relative deviations are independent, so they add in quadrature. */
        Figure over(Figure baseline) {
            double ratio = value / baseline.value;
            return new Figure(ratio, ratio * Math.hypot(deviation / value, baseline.deviation / baseline.value));
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, value < 0.1 ? "%.4f ± %.4f" : "%.2f ± %.2f", value, deviation);
        }
    }

    private final Map<Variant, List<RunResult>> results = new LinkedHashMap<>();

    void add(RunResult run) {
        String name = run.getParams().getBenchmark();
        int dot = name.lastIndexOf('.');
        String parameter = run.getParams().getParamsKeys().stream()
                .map(run.getParams()::getParam)
                .collect(Collectors.joining(" "));
        results.computeIfAbsent(
                        new Variant(name.substring(0, dot), name.substring(dot + 1), parameter),
                        unused -> new ArrayList<>())
                .add(run);
    }

    String table() throws ClassNotFoundException {
        StringJoiner lines = new StringJoiner("\n", "\n", "");
        lines.add("| Benchmark | Parameter | Time | Ratio to baseline | Bytes allocated |")
                .add("|---|---|---|---|---|");
        for (Map.Entry<Variant, List<RunResult>> result : results.entrySet()) {
            lines.add(row(result.getKey(), result.getValue()));
        }
        return lines.toString();
    }

    private String row(Variant variant, List<RunResult> rounds) throws ClassNotFoundException {
        Class<?> type = Class.forName(variant.comparison);
        Variant baseline =
                new Variant(variant.comparison, Answers.baselineOf(type).getName(), variant.parameter);
        List<RunResult> against = baseline.equals(variant) ? null : results.get(baseline);
        Figure time = Figure.of(rounds);
        double allocated = median(rounds.stream()
                .map(run -> run.getSecondaryResults().get("gc.alloc.rate.norm"))
                .filter(Objects::nonNull)
                .mapToDouble(bytes -> bytes.getScore()));
        return "| %s.%s | %s | %s %s | %s | %s |"
                .formatted(
                        type.getSimpleName(),
                        variant.method,
                        variant.parameter,
                        time,
                        rounds.get(0).getPrimaryResult().getScoreUnit(),
                        against == null ? "" : time.over(Figure.of(against)),
                        Double.isNaN(allocated) ? "" : Math.round(allocated));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
