package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual's page to the code: it names every operator, and each example gives the result shown. */
class SeqDocsTest {
    private static final Pattern VALUE = Pattern.compile("(?m)^\\| `(\\w+)` \\| `([^`]+)` \\|$");
    private static final Pattern EXAMPLE = Pattern.compile("(?m)^\\| `([\\w.]+)` \\| `([^`]+)` \\| `([^`]+)` \\|");
    private static final String SOURCE = """
            import dev.exprtree.*;
            import dev.exprtree.seq.*;
            import java.util.*;
            import java.util.concurrent.*;
            import java.util.stream.*;

            public class Examples {
                public static void run(List<Object> results) {
                    STATEMENTS
                }
            }
            """;

    private static String page() throws IOException {
        return Files.readString(Path.of("..", "docs", "sequences.md"));
    }

    @Test
    void everyOperatorHasAnExampleThatUsesIt() throws IOException {
        String page = page();
        List<MatchResult> rows = EXAMPLE.matcher(page).results().toList();
        Set<String> operators = new TreeSet<>(Case.map(Api.methods(), Method::getName));
        operators.removeAll(Api.PASSES);
        assertThat(Case.map(rows, row -> row.group(1))).containsAll(operators);
        assertThat(rows).allSatisfy(row -> assertThat(row.group(2)).contains(row.group(1) + "("));
        assertThat(Api.PASSES).allSatisfy(name -> assertThat(page).contains("`" + name));
    }

    @Test
    void everyExampleGivesTheResultShown(@TempDir Path directory) throws Exception {
        List<MatchResult> rows = EXAMPLE.matcher(page()).results().toList();
        StringBuilder statements = new StringBuilder();
        VALUE.matcher(page())
                .results()
                .forEach(row -> statements.append("var " + row.group(1) + " = " + row.group(2) + ";\n"));
        rows.forEach(row -> statements.append("results.add(" + row.group(2) + ");\n"));
        compile(Files.writeString(directory.resolve("Examples.java"), SOURCE.replace("STATEMENTS", statements)));

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
            List<Object> results = new ArrayList<>();
            loader.loadClass("Examples").getMethod("run", List.class).invoke(null, results);
            assertThat(results).hasSameSizeAs(rows).isNotEmpty();
            for (int i = 0; i < rows.size(); i++) {
                Object result = results.get(i) instanceof Seq<?> seq ? seq.toList() : results.get(i);
                assertThat(result)
                        .as(rows.get(i).group(2))
                        .hasToString(rows.get(i).group(3));
            }
        }
    }

    private static void compile(Path source) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }
}
