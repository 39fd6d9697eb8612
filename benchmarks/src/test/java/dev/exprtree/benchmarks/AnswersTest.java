package dev.exprtree.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

class AnswersTest {
    static {
        System.setProperty("tpch.scale", "0.01");
    }

    static List<Class<? extends Comparison>> comparisons() {
        return Answers.COMPARISONS;
    }

    @ParameterizedTest
    @MethodSource("comparisons")
    void everyBenchmarkGivesItsBaselinesAnswer(Class<? extends Comparison> comparison) throws Exception {
        assertThat(Answers.disagreements(comparison)).isEmpty();
    }

    @Test
    void everyBenchmarkIsChecked() throws IOException {
        try (var list = Main.class.getResourceAsStream(BenchmarkList.BENCHMARK_LIST)) {
            assertThat(BenchmarkList.readBenchmarkList(list).stream()
                            .map(BenchmarkListEntry::getUserClassQName)
                            .distinct())
                    .containsExactlyInAnyOrderElementsOf(
                            Answers.COMPARISONS.stream().map(Class::getName).toList());
        }
    }
}
