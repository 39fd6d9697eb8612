package dev.exprtree.capture;

import dev.exprtree.capture.harness.Cases;
import dev.exprtree.capture.harness.Jvm;
import dev.exprtree.capture.harness.SourceCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jacoco.agent.rt.RT;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The lambdas in the test resources do the same as their trees, and read the same, whatever produced their classes. */
class CompilersTest {
    private static final String[] CORPUS = {"Java8Lambdas", "Java17Lambdas"};

    @TempDir
    Path directory;

    /** Compiles and checks every lambda on JDK 25. */
    static final class OnJava25 {
        public static void main(String[] arguments) throws Exception {
            for (SourceCompiler compiler : SourceCompiler.values()) {
                compiler.check(
                        Path.of(arguments[0], compiler.name()),
                        List.of(CORPUS[0], CORPUS[1], "Java25Lambdas"),
                        "-g",
                        "-source",
                        "25",
                        "-target",
                        "25");
            }
        }

        private OnJava25() {}
    }

    @ParameterizedTest
    @EnumSource
    void classesForJava17GiveTheSameTrees(SourceCompiler compiler) throws Exception {
        compiler.check(directory, List.of(CORPUS), "-g", "-source", "17", "-target", "17");
    }

    @ParameterizedTest
    @EnumSource
    void classesForJava8GiveTheSameTrees(SourceCompiler compiler) throws Exception {
        compiler.check(directory, List.of("Java8Lambdas"), "-g", "-source", "8", "-target", "8");
    }

    @Test
    void classesForJava25GiveTheSameTrees() throws Exception {
        Jvm.java25().run("-cp", System.getProperty("java.class.path"), OnJava25.class.getName(), directory.toString());
    }

    @Test
    void theCoverageAgentChangesNoTree() throws Exception {
        compileCorpus();

        runCorpusWith("-javaagent:" + Jvm.pathOf(RT.class) + "=output=none");
    }

    @Test
    void coverageProbesInTheClassFilesChangeNoTree() throws Exception {
        compileCorpus();
        Instrumenter instrumenter = new Instrumenter(new OfflineInstrumentationAccessGenerator());
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                Files.write(file, instrumenter.instrument(Files.readAllBytes(file), file.toString()));
            }
        }

        runCorpusWith("-Djacoco-agent.output=none");
    }

    private void compileCorpus() throws IOException {
        SourceCompiler.JAVAC.compile(directory, SourceCompiler.corpus(CORPUS[0]), "-g", "-source", "8", "-target", "8");
        SourceCompiler.JAVAC.compile(directory, SourceCompiler.corpus(CORPUS[1]), "-g");
    }

    private void runCorpusWith(String option) throws Exception {
        Jvm.current()
                .run(option, "-ea", "-cp", Jvm.classPathWith(directory), Cases.class.getName(), CORPUS[0], CORPUS[1]);
    }
}
