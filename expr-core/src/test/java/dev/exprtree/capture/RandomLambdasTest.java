package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.capture.harness.Jvm;
import dev.exprtree.capture.harness.RandomLambdas;
import dev.exprtree.capture.harness.SourceCompiler;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Run it at length with {@code -Dexprtree.lambdas=100000}, and on other lambdas with {@code -Dexprtree.seed=7}. */
class RandomLambdasTest {
    private static final int COUNT = Integer.getInteger("exprtree.lambdas", 200);
    private static final long SEED = Long.getLong("exprtree.seed", 1);

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void randomLambdasDoWhatTheirCompiledTreesDo(SourceCompiler compiler) throws Exception {
        assertThat(RandomLambdas.check(compiler, SEED, COUNT, directory)).startsWith(COUNT + " lambdas agree");
    }

    @ParameterizedTest
    @EnumSource
    void soDoThoseWithThePatternsOfJava25(SourceCompiler compiler) throws Exception {
        String output = Jvm.java25()
                .run(
                        "-cp",
                        Jvm.classPathWith(directory.resolve("none")),
                        RandomLambdas.class.getName(),
                        compiler.name(),
                        String.valueOf(SEED + 1),
                        String.valueOf(COUNT / 2),
                        directory.toString());

        assertThat(output).contains(COUNT / 2 + " lambdas agree");
    }
}
