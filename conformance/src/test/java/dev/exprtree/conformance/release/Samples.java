package dev.exprtree.conformance.release;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Assertions;

/**
 * Compiles and runs the Java samples of a Markdown page. A page's blocks are the statements of one method, in order; an
 * HTML comment that starts with {@code setup} holds statements that readers need not see. A comment after a
 * {@code System.out.println} is what that line must print.
 */
final class Samples {
    private static final Pattern BLOCK =
            Pattern.compile("^(?:```java\\R(.*?)^```|<!-- setup\\R(.*?)^-->)", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern IMPORT = Pattern.compile("^import .*;$", Pattern.MULTILINE);
    private static final Pattern PRINTED = Pattern.compile("System\\.out\\.println\\(.*\\);\\s*// (.*)");
    private static final List<String> PACKAGES = List.of(
            "dev.exprtree",
            "dev.exprtree.function",
            "dev.exprtree.tree",
            "dev.exprtree.compose",
            "dev.exprtree.query",
            "dev.exprtree.memory",
            "dev.exprtree.row",
            "dev.exprtree.text",
            "dev.exprtree.seq",
            "dev.exprtree.sql",
            "java.util",
            "java.util.function",
            "java.util.stream",
            "java.math",
            "java.time");

    private Samples() {}

    static boolean hasAny(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page)).find();
    }

    static void run(Path page, Path scratch) throws IOException, ReflectiveOperationException {
        String code = BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> Objects.requireNonNullElse(block.group(1), block.group(2)))
                .collect(Collectors.joining());
        Assertions.assertFalse(code.isEmpty(), page + " has no sample");
        compile(page, Files.writeString(scratch.resolve("Sample.java"), asClass(code)));
        Iterator<String> printed = execute(scratch).lines().iterator();
        for (Matcher expected = PRINTED.matcher(code); expected.find(); ) {
            List<String> passed = new ArrayList<>();
            while (!passed.contains(expected.group(1).strip())) {
                Assertions.assertTrue(
                        printed.hasNext(),
                        page + " promises\n" + expected.group(1) + "\nbut prints\n" + String.join("\n", passed));
                passed.add(printed.next());
            }
        }
    }

    private static String asClass(String code) {
        return PACKAGES.stream().map(name -> "import " + name + ".*;\n").collect(Collectors.joining())
                + "import java.sql.Connection;\nimport java.sql.DriverManager;\nimport javax.sql.DataSource;\n"
                + IMPORT.matcher(code)
                        .results()
                        .map(line -> line.group() + "\n")
                        .collect(Collectors.joining())
                + "public class Sample {\npublic void run() throws Exception {\n"
                + IMPORT.matcher(code).replaceAll("") + "}\n}\n";
    }

    private static void compile(Path page, Path source) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter messages = new StringWriter();
        try (var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            List<String> options = List.of("-g", "-proc:none", "-classpath", System.getProperty("java.class.path"));
            boolean compiled = compiler.getTask(messages, files, null, options, null, files.getJavaFileObjects(source))
                    .call();
            Assertions.assertTrue(compiled, page + " does not compile:\n" + messages);
        }
    }

    private static String execute(Path classes) throws IOException, ReflectiveOperationException {
        PrintStream out = System.out;
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, Samples.class.getClassLoader())) {
            System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
            Thread.currentThread().setContextClassLoader(loader);
            Class<?> sample = loader.loadClass("Sample");
            sample.getMethod("run").invoke(sample.getConstructor().newInstance());
        } finally {
            System.setOut(out);
            Thread.currentThread().setContextClassLoader(context);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }
}
