package dev.exprtree.conformance.release;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The sources of the published modules. They are read as text, so that a module need not be built to be checked. */
final class Project {
    static final Path ROOT = Path.of("..");
    static final List<String> MODULES = List.of("expr-core", "expr-compose", "expr-sql", "expr-jpa", "expr-spark");

    private static final Map<String, List<CompilationUnit>> PARSED = new ConcurrentHashMap<>();

    private Project() {}

    static List<CompilationUnit> sources(String module) {
        return PARSED.computeIfAbsent(module, Project::parse);
    }

    static String packageOf(CompilationUnit source) {
        return source.getPackageDeclaration()
                .map(declaration -> declaration.getNameAsString())
                .orElse("");
    }

    private static List<CompilationUnit> parse(String module) {
        JavaParser parser =
                new JavaParser(new ParserConfiguration().setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_17));
        try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
            List<CompilationUnit> sources = new ArrayList<>();
            for (Path file : files.filter(path -> path.toString().endsWith(".java"))
                    .sorted()
                    .toList()) {
                sources.add(parser.parse(file).getResult().orElseThrow());
            }
            return sources;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
