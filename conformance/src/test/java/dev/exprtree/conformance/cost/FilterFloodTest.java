package dev.exprtree.conformance.cost;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** Short filters from strangers cannot fill a small heap. {@code -Dexprtree.filters} is the number for each database. */
class FilterFloodTest {
    /** The caches are full after about half as many. */
    private static final int IN_ALL = 4_000;

    @Test
    void eachFilterIsTranslatedOrRefusedAndTheHeapLevelsOff() throws Exception {
        List<String> engines = Engines.selected().stream()
                .filter(engine -> engine instanceof JdbcEngine && isAtHand(engine))
                .map(Engine::name)
                .toList();
        assumeFalse(engines.isEmpty());
        int count = Integer.getInteger("exprtree.filters", IN_ALL / engines.size());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                FilterFlood.class.getName(),
                Integer.toString(count)));
        command.addAll(engines);
        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            String output = new String(child.getInputStream().readAllBytes(), UTF_8);
            assertThat(child.waitFor()).as(output).isZero();
            assertThat(numbersAfter("translated", output.substring(output.lastIndexOf("after "))))
                    .as(output)
                    .hasSameSizeAs(engines)
                    .allMatch(translated -> translated > count / 2);

            // The caches drop a generation at a time, so the heap rises and falls below its level.
            List<Integer> heap = numbersAfter("heap", output);
            int level = Collections.max(heap.subList(0, heap.size() * 3 / 5));
            assertThat(Collections.max(heap))
                    .as(output)
                    .isLessThan(level * 5 / 4)
                    .isLessThan(48 * 1024);
        } finally {
            child.destroy();
        }
    }

    private static boolean isAtHand(Engine engine) {
        try {
            engine.store(Gauge.DATA);
            return true;
        } catch (TestAbortedException missing) {
            return false;
        }
    }

    private static List<Integer> numbersAfter(String word, String output) {
        return Pattern.compile(word + " (\\d+)")
                .matcher(output)
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .toList();
    }
}
