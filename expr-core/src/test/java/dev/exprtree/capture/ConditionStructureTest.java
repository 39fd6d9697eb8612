package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.capture.harness.Cases;
import dev.exprtree.capture.harness.SourceCompiler;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Under three-valued logic only the condition as it was written gives the right answer, not one equivalent in Java. */
class ConditionStructureTest {
    private static final int CONDITIONS = 40;
    private static final List<String> TERMS = List.of(
            "in.z",
            "!in.z",
            "in.i > 1",
            "in.boxed <= 0",
            "in.text != null",
            "!in.text.isEmpty()",
            "in.d < 1.0",
            "!(in.f >= 1.0f)");

    /** A lambda as it is written, and as its tree must read. */
    private static final Map<String, String> CONTEXTS = new TreeMap<>(Map.of(
            "#", "#",
            "in.seen(#)", "in.seen(#)",
            "# ? in.i : 7", "# ? in.i : 7",
            "{ if (#) return in.text; return null; }", "# ? in.text : null",
            "{ int n = 7; if (#) n = in.i; return n + 1; }", "(# ? in.i : 7) + 1"));

    private final Random random = new Random(1);

    @TempDir
    Path directory;

    private String condition(boolean isAnd, int depth) {
        return Stream.generate(() -> depth == 0 || random.nextBoolean()
                        ? TERMS.get(random.nextInt(TERMS.size()))
                        : "(" + condition(!isAnd, depth - 1) + ")")
                .limit(2 + random.nextInt(2))
                .collect(Collectors.joining(isAnd ? " && " : " || "));
    }

    @ParameterizedTest
    @EnumSource
    void randomConditionsComeBackAsTheyWereWritten(SourceCompiler compiler) throws Exception {
        StringBuilder source = new StringBuilder(
                "import dev.exprtree.capture.harness.Cases; "
                        + "public class Conditions implements java.util.function.Consumer<Cases> { public void accept(Cases cases) {\n");
        for (int i = 0; i < CONDITIONS; i++) {
            String condition = condition(random.nextBoolean(), 3);
            CONTEXTS.forEach((written, read) -> source.append(
                    ("cases.printed(\"in -> " + read + "\", in -> " + written + ");\n").replace("#", condition)));
        }
        compiler.compile(directory, Map.of("Conditions.java", source + "} }"), "-g", "-source", "17", "-target", "17");
        Cases cases = new Cases(1);

        try (URLClassLoader loader = SourceCompiler.loaderOf(directory)) {
            cases.run(loader, "Conditions");
        }

        cases.verify();
        assertThat(cases.count()).isEqualTo(CONDITIONS * CONTEXTS.size());
    }
}
