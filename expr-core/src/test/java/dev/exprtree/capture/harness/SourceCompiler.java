package dev.exprtree.capture.harness;

import dev.exprtree.Expr;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.jspecify.annotations.Nullable;

/** The compilers whose output is captured. */
public enum SourceCompiler {
    JAVAC,
    ECLIPSE;

    /** Compiles sources, given by file name, into the directory. */
    public Path compile(Path directory, Map<String, String> sources, String... options) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", directory.toString()));
        arguments.addAll(List.of(options));
        if (!arguments.contains("--module-path")) {
            arguments.addAll(List.of("-cp", Jvm.pathOf(Expr.class, Cases.class, Nullable.class)));
        }
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path file = directory.resolve(source.getKey());
            Files.createDirectories(file.getParent());
            arguments.add(Files.writeString(file, source.getValue()).toString());
        }
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages);
        String[] line = arguments.toArray(String[]::new);
        boolean compiled = this == JAVAC
                ? ToolProvider.findFirst("javac").orElseThrow().run(out, out, line) == 0
                : BatchCompiler.compile(line, out, out, null);
        if (!compiled) {
            throw new IllegalArgumentException(this + " refused the source:\n" + messages);
        }
        return directory;
    }

    /** The sources of classes in the test resources. */
    public static Map<String, String> corpus(String... classNames) throws IOException {
        Map<String, String> sources = new HashMap<>();
        for (String name : classNames) {
            try (InputStream in = SourceCompiler.class.getResourceAsStream("/capture/" + name + ".java")) {
                sources.put(name + ".java", new String(in.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return sources;
    }

    public static URLClassLoader loaderOf(Path classes) throws IOException {
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, SourceCompiler.class.getClassLoader());
    }

    /** Compiles classes from the test resources and checks their lambdas. */
    public void check(Path directory, List<String> classNames, String... options)
            throws IOException, ReflectiveOperationException {
        Cases cases = new Cases(1);
        try (URLClassLoader loader = loaderOf(compile(directory, corpus(classNames.toArray(String[]::new)), options))) {
            for (String name : classNames) {
                cases.run(loader, name);
            }
        }
        cases.verify();
    }
}
