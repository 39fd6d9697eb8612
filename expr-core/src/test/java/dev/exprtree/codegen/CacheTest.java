package dev.exprtree.codegen;

import static dev.exprtree.codegen.Build.add;
import static dev.exprtree.codegen.Build.function;
import static dev.exprtree.codegen.Build.value;
import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CacheTest {
    /** Compiles and calls functions that each need a class of their own, and prints the sum of their answers. */
    static final class ManyShapes {
        private ManyShapes() {}

        public static void main(String[] arguments) {
            Parameter x = Nodes.parameter("x", int.class);
            long sum = 0;
            for (int i = 0; i < 100_000; i++) {
                sum += (Integer) function(x, add(x, constant(i))).apply(1);
            }
            System.out.print(sum);
        }
    }

    @Test
    void aHundredThousandShapesFitSmallCaps() throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:MaxMetaspaceSize=48m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ManyShapes.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(output).endsWith(Long.toString(100_000L * 100_001 / 2));
        assertThat(child.waitFor()).isZero();
    }

    @Test
    void racingThreadsShareAClassAndKeepTheirOwnValues() throws Exception {
        int threads = 4;
        CyclicBarrier start = new CyclicBarrier(threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (int round = 0; round < 100; round++) {
                Node literal = constant(-round);
                List<Callable<Function<Object, Object>>> tasks = new ArrayList<>();
                for (int i = 0; i < threads; i++) {
                    Parameter x = Nodes.parameter("x", int.class);
                    Node body = add(add(x, literal), value(i));
                    tasks.add(() -> {
                        start.await();
                        return function(x, body);
                    });
                }
                List<Future<Function<Object, Object>>> results = pool.invokeAll(tasks);
                for (int i = 0; i < threads; i++) {
                    assertThat(results.get(i).get().apply(round)).isEqualTo(i);
                    assertThat(results.get(i).get())
                            .hasSameClassAs(results.get(0).get());
                }
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
