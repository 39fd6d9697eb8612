package dev.exprtree.benchmarks;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Checks that every way to do a piece of work gives the same answer. */
final class Answers {
    static final List<Class<? extends Comparison>> COMPARISONS = List.of(
            PredicateBenchmark.class,
            PipelineBenchmark.class,
            SmallPipelineBenchmark.class,
            SortBenchmark.class,
            GroupBenchmark.class,
            FirstCallBenchmark.class,
            RenderBenchmark.class,
            LookupBenchmark.class,
            FetchBenchmark.class,
            TpchBenchmark.class,
            TermsBenchmark.class,
            ManyShapesBenchmark.class,
            TwoThreadsBenchmark.class,
            ColdStartBenchmark.class,
            SeqDistinctBenchmark.class,
            SeqWindowBenchmark.class,
            SeqPartialSortBenchmark.class,
            SeqJoinBenchmark.class);

    private Answers() {}

    static Method baselineOf(Class<?> comparison) {
        return Arrays.stream(comparison.getMethods())
                .filter(method -> method.isAnnotationPresent(Baseline.class))
                .findFirst()
                .orElseThrow();
    }

    /** Checks each value of the class's parameter, if it has one. Returns a line for each disagreement. */
    static List<String> disagreements(Class<? extends Comparison> type) throws Exception {
        Field parameter = Arrays.stream(type.getFields())
                .filter(field -> field.isAnnotationPresent(Param.class))
                .findFirst()
                .orElse(null);
        List<String> disagreements = new ArrayList<>();
        for (String value : parameter == null
                ? new String[] {""}
                : parameter.getAnnotation(Param.class).value()) {
            Comparison comparison = type.getConstructor().newInstance();
            if (parameter != null) {
                parameter.setInt(comparison, Integer.parseInt(value));
            }
            comparison.prepare();
            Object expected = baselineOf(type).invoke(comparison);
            for (Method method : type.getMethods()) {
                if (method.isAnnotationPresent(Benchmark.class)
                        && !comparison.agrees(expected, method.invoke(comparison))) {
                    disagreements.add(type.getSimpleName() + "." + method.getName() + " " + value);
                }
            }
        }
        return disagreements;
    }
}
