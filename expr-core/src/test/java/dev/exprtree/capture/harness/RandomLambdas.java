package dev.exprtree.capture.harness;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes random lambdas, compiles them, and compares each with its compiled tree. */
public final class RandomLambdas {
    private static final int PER_CLASS = 50;
    private static final boolean WITH_PATTERNS = Runtime.version().feature() >= 25;
    private static final String CLASS = """
            import dev.exprtree.capture.harness.*;
            import dev.exprtree.capture.harness.Input.Color;
            import java.util.function.*;

            public class Generated implements Consumer<Cases> {
                private final String text = new String("BB");

                public void accept(Cases cases) {
                    int capturedInt = text.length();
                    long capturedLong = -capturedInt;
                    dev.exprtree.function.Fn<Input, Object> f;
            %s
                }
            }
            """;

    private final SourceCompiler compiler;
    private final Path directory;
    private final Cases cases;
    private final List<Throwable> compilerFaults = new ArrayList<>();

    private RandomLambdas(SourceCompiler compiler, long seed, Path directory) {
        this.compiler = compiler;
        this.directory = directory;
        this.cases = new Cases(seed);
    }

    /** Uses pattern switches and record patterns too, on a JDK that has them. Returns a summary. */
    public static String check(SourceCompiler compiler, long seed, int count, Path directory)
            throws IOException, ReflectiveOperationException {
        RandomLambdas run = new RandomLambdas(compiler, seed, directory);
        Random random = new Random(seed);
        while (run.cases.count() < count) {
            List<String> lambdas = Stream.generate(() -> new RandomStatements(random, WITH_PATTERNS).lambda())
                    .limit(Math.min(PER_CLASS, count - run.cases.count()))
                    .toList();
            run.check(lambdas, random.nextBoolean() ? "-g" : "-g:none");
            if (run.compilerFaults.size() > 5 + count / 20) {
                throw new AssertionError("The compiler fails on too many lambdas", run.compilerFaults.get(0));
            }
        }
        run.cases.verify();
        return run.cases.count() + " lambdas agree with their trees; " + compiler + " itself failed on "
                + run.compilerFaults.size() + " more";
    }

    /** Both compilers crash, or write wrong code, on a few valid lambdas. Those are left out. */
    private void check(List<String> lambdas, String debugInformation) throws IOException, ReflectiveOperationException {
        try (URLClassLoader loader = SourceCompiler.loaderOf(directory)) {
            Throwable fault = compile(lambdas, debugInformation, loader);
            if (fault == null) {
                cases.run(loader, "Generated");
            } else if (lambdas.size() == 1) {
                compilerFaults.add(fault);
            } else {
                check(lambdas.subList(0, lambdas.size() / 2), debugInformation);
                check(lambdas.subList(lambdas.size() / 2, lambdas.size()), debugInformation);
            }
        }
    }

    private Throwable compile(List<String> lambdas, String debugInformation, ClassLoader loader)
            throws IOException, ClassNotFoundException {
        String calls = lambdas.stream()
                .map(lambda -> "f = " + lambda + ";\ncases.same(\""
                        + lambda.replace("\\", "\\\\").replace("\"", "\\\"") + "\", f);")
                .collect(Collectors.joining("\n"));
        String release = WITH_PATTERNS ? "25" : "17";
        try {
            compiler.compile(
                    directory,
                    Map.of("Generated.java", CLASS.replace("%s", calls)),
                    debugInformation,
                    "-source",
                    release,
                    "-target",
                    release);
            Class.forName("Generated", true, loader);
            boolean isEndless = EndlessRestarts.areIn(Files.readAllBytes(directory.resolve("Generated.class")));
            return isEndless ? new AssertionError("A failed guard restarts at its own case in " + lambdas) : null;
        } catch (IllegalArgumentException | VerifyError | ClassFormatError fault) {
            return fault;
        }
    }

    /** Takes a compiler, a seed, a count and a directory to work in. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        System.out.println(check(
                SourceCompiler.valueOf(arguments[0]),
                Long.parseLong(arguments[1]),
                Integer.parseInt(arguments[2]),
                Path.of(arguments[3])));
    }
}
