package dev.exprtree.conformance.statements;

import dev.exprtree.function.Pred;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Generates and compiles the lambdas of a test. {@code -Dexprtree.statements} says how many, and {@code -Dexprtree.seed}
 * gives the seed of the first, so that a failure can be run alone.
 */
public final class Specimens {
    private static final int COUNT = Integer.getInteger("exprtree.statements", 200);
    private static final long FIRST_SEED = Long.getLong("exprtree.seed", 1);

    /** One method of a class deserializes all its lambdas, and outgrows the JVM's limit at about 400. */
    private static final int IN_A_CLASS = 50;

    private static final int IN_A_COMPILATION = 1_000;
    private static final String IMPORTS = """
            import static dev.exprtree.conformance.statements.UserMethods.*;
            import dev.exprtree.conformance.statements.UserTypes.*;
            import dev.exprtree.function.*;
            import java.math.BigDecimal;
            import java.util.*;
            import java.util.regex.Matcher;
            import java.util.stream.Stream;
            """;

    private Specimens() {}

    /** The row's class is named {@code Item}, and has the accessors of {@link Goods.Item}. */
    public static List<Specimen> compile(Class<?> row, List<Usage> usages, Path directory)
            throws IOException, ReflectiveOperationException, URISyntaxException {
        StringJoiner classPath = new StringJoiner(File.pathSeparator);
        for (Class<?> type : List.of(row, Specimens.class, Pred.class, Nullable.class)) {
            URL location = type.getProtectionDomain().getCodeSource().getLocation();
            classPath.add(Path.of(location.toURI()).toString());
        }
        List<Specimen> specimens = new ArrayList<>();
        for (int done = 0; done < COUNT; done += IN_A_COMPILATION) {
            Map<Long, String> sources = new LinkedHashMap<>();
            for (int i = done; i < Math.min(COUNT, done + IN_A_COMPILATION); i++) {
                long seed = FIRST_SEED + i;
                sources.put(seed, new LambdaWriter(seed).write(usageOf(seed, usages)));
            }
            Path classes = Files.createDirectory(directory.resolve("from" + done));
            javac(sources, row, classPath.toString(), classes);
            // Left open, as capture reads the class files later. A directory holds no handle.
            ClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, row.getClassLoader());
            for (Map.Entry<Long, String> source : sources.entrySet()) {
                long seed = source.getKey();
                specimens.add(new Specimen(
                        seed,
                        usageOf(seed, usages),
                        source.getValue(),
                        loader.loadClass(classOf(seed)).getMethod("seed" + seed, int.class, String.class)));
            }
        }
        return specimens;
    }

    private static Usage usageOf(long seed, List<Usage> usages) {
        return usages.get(Math.floorMod(seed, usages.size()));
    }

    private static String classOf(long seed) {
        return "Lambdas" + seed / IN_A_CLASS;
    }

    private static void javac(Map<Long, String> sources, Class<?> row, String classPath, Path directory)
            throws IOException {
        Map<String, String> members = new LinkedHashMap<>();
        sources.forEach((seed, source) -> members.merge(classOf(seed), source, String::concat));
        List<String> arguments =
                new ArrayList<>(List.of("-g", "-nowarn", "-proc:none", "-cp", classPath, "-d", directory.toString()));
        for (Map.Entry<String, String> type : members.entrySet()) {
            String source = IMPORTS + "import " + row.getCanonicalName() + ";\npublic class " + type.getKey() + " {\n"
                    + type.getValue() + "}\n";
            arguments.add(Files.writeString(directory.resolve(type.getKey() + ".java"), source)
                    .toString());
        }
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages);
        if (ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The grammar wrote what does not compile:\n" + messages);
        }
    }
}
